"""A second opinion on the five languages, written from the handouts and not from `minilangs`.

Each language has a generator of small trees, a writer that lays a tree out as text, and an
evaluator that walks the tree. The engine gets only the text, so its parser is tested too.
"""
