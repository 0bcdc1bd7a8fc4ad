"""What AdvCalc says to students: messages, hints, help and drawings."""
