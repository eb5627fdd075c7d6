"""Bolt groups loaded in their plane. Start at rate.py."""
