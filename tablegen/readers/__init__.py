"""Configs and spreadsheets to validated values. Knows nothing of solvers."""
