"""Counts the classes of up to five vertices without visiting their subgraphs."""
