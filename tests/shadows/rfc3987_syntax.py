"""Hides an optional checker of addresses, which adds two seconds to each start of Jupyter."""

raise ImportError(__name__)
