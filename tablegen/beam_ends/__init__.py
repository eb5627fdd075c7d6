"""Connections at the end of a beam."""
