"""Tables of connections at a beam's end, such as [[tab]]. This adapter serves every kind."""
