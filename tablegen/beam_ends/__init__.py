"""Connections at the end of a beam: what they all share, and a folder for each kind.

A load is rows of px, py and m: the axial force, which pulls; the shear, upward; an end moment. The
support is on the left. Start at joint.py. docs/development.md has the steps to add a kind.
"""
