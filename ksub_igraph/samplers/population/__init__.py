"""Weighted subgraphs that grow a vertex at a time. docs/methods.md derives the weights."""
