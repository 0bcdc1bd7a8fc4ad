"""Running the interpreter under test."""
