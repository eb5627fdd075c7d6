"""Bolts under a load that is eccentric normal to the faying surface. Start at rate.py.

The load is down, so the lower edge is in compression. Heights are measured up from that edge.
"""
