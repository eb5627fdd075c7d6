"""[bolts]: a bolt group under loads in its plane."""
