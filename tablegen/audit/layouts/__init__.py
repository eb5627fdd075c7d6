"""The ways in which a file may lay out its values."""
