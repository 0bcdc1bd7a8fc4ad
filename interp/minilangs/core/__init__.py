"""What the languages share. Nothing here knows which language it serves."""
