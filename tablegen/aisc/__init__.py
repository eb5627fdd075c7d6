"""What the AISC Manual and Specification say. Knows nothing of the user's files.

Clause numbers are those of AISC 360-22. Every figure is second-hand: see docs/validation.md.
"""
