"""Bolt groups by the IC, elastic and plastic methods."""
