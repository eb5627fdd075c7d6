"""The sweep and the comparisons, as DataFrames. Knows nothing of Excel or the terminal."""
