"""What BPL says to students: messages, hints, help and drawings."""
