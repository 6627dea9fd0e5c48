"""From draws to counts and their intervals."""
