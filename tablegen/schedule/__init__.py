"""`select`: from a schedule of loads to the lightest standard connection for each mark."""
