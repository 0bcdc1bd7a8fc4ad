"""Telling the results, to people and to programs."""
