"""Hunting with random programs for the bugs that the suite misses. `hunt.py` is the way in."""
