"""[[tab]]: the available shear of a firm's standard single-plate connections, beam by beam."""
