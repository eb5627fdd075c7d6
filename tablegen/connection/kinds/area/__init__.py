"""[area]: a uniformly fastened rectangle."""
