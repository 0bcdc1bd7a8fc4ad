"""What every phase speaks of: source text, phrases, faults and limits."""
