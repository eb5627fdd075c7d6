"""[[table]]: the coefficient C of bolt groups loaded in their plane, and their strengths."""
