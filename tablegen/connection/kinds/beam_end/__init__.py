"""[tab]: a whole single-plate shear connection."""
