"""Decide what a table means, whether it comes from a file or is in memory, and build its graph."""
