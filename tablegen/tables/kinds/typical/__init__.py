"""The typical schedule for the drawings: one connection for each family of beams."""
