"""A bracket plate on a column's flange, loaded in its own plane."""
