"""`solve`: reads one connection, rates it, and makes its report."""
