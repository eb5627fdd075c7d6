"""Guesses how a schedule is laid out, or takes that from a saved layout. Start at proposal.py."""
