"""Whole connections: tabs and angles at a beam's end, and bracket plates. Start at whole.py.

Each kind has a folder. Beside them is what tabs and angles share: the beam's web, its copes, its
support and its fit.
"""
