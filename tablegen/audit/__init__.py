"""`check` and `diff`: files of values against fresh solutions, or against each other."""
