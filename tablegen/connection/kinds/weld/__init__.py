"""[weld]: a group of fillet welds."""
