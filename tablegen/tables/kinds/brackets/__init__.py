"""[[bracket]]: the available load on a bracket, eccentric normal to the faying surface."""
