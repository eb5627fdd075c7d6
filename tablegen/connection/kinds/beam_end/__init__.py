"""A whole connection, such as [tab]. This adapter serves every kind in beam_ends/."""
