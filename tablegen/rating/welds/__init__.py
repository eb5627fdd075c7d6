"""Groups of fillet welds. Start at rate.py."""
