"""[[weld]]: C of fillet weld groups, as in Tables 8-4 to 8-11a, and their strengths."""
