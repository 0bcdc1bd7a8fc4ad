"""Putting things into words for a student: errors, hints, help and trees."""
