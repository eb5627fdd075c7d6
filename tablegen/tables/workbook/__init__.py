"""The Excel workbook: pages.py decides what is on a page, and the other modules write sheets."""
