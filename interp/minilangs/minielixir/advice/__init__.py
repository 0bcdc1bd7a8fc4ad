"""What miniElixir says to students: messages, hints, help and drawings."""
