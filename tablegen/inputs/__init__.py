"""The sections that configs and connection files share. Knows nothing of solving."""
