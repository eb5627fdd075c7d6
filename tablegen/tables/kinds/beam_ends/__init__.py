"""Tables of whole connections: [[tab]], [[clip]] and [[bracket_plate]]. One adapter serves all."""
