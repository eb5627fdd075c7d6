"""[bracket]: bolts under a load that is eccentric normal to the faying surface."""
