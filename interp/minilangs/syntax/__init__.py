"""From text to tree: the scanner, and the token stream under every parser."""
