"""Deciding each case, and counting the results."""
