"""The release that this is."""

__version__ = "1.3.0"
