"""What every kernel is made of: lanes, polynomials on them, and the compiler's cache."""
