"""Fillet weld groups by the IC method of the Manual's Part 8."""
