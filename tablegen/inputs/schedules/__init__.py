"""Loads kept in a CSV or a workbook, as programs export them and as people type them.

Every number is accounted for: it is used, ignored on purpose, or raised with the user. Start at
reader.py, which chooses the sheets, and sheet_loads.py, which takes one through the steps.
"""
