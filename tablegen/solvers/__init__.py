"""The methods of analysis. Knows nothing of pandas, files or printing."""
