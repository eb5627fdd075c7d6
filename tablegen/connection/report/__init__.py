"""A connection's calculation, for the terminal, the HTML page and JSON."""
