"""The [[load]] sections of a connection file."""
