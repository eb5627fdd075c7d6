"""The connections that `select` may choose."""
