"""What LE2 says to students: messages, hints, help and drawings."""
