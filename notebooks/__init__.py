"""The handouts' sources, and the builder that makes the notebooks in `en/` and `pt/` from them."""
