"""Framing angles, two or one, by Manual Parts 9 and 10. Start at rate.py."""
