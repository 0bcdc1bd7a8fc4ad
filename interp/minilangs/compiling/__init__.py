"""Writing Python trees. Only the languages' compilers import this."""
