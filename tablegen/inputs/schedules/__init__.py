"""Loads kept in a CSV or a workbook, as programs export them and as people type them.

A plain OK needs every filled cell to be used, or set aside by the user or by a known program.
inputs/layouts guesses a `Layout`; sheet_loads.py reads by it; and unread.py lists whatever is left.
Start at reader.py.
"""
