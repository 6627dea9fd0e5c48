"""The classes that the public calls return, and their tables."""
