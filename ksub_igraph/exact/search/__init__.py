"""Finds and counts the occurrences of one pattern."""
