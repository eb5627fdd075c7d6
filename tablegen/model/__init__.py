"""Frozen values: groups, loads, solutions and errors. Knows nothing of solvers or files."""
