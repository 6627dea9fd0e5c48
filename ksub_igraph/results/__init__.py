"""The public calls return these classes, which print as tables."""
