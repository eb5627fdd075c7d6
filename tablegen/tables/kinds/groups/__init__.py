"""What the tables of bolt groups and of brackets share: swept patterns, and their bolts."""
