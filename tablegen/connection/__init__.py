"""One connection by every method that applies, as values. Knows nothing of printing."""
