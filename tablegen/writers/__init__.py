"""Workbook, CSV, figures and report. Knows nothing of solving."""
