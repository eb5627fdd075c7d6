"""`tablegen serve`: forms for the files that the commands read. Start at app.py."""
