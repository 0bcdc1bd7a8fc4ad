"""What miniDart says to students: messages, hints, help and drawings."""
