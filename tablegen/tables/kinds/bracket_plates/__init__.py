"""[[bracket_plate]]: the available load on a plate that is loaded in its own plane."""
