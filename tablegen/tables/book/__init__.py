"""The book of tables, as a PDF."""
