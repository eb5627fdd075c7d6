"""A connection at a beam's end, such as [tab]. This adapter serves every kind in beam_ends/."""
