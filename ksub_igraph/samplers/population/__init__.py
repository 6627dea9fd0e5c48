"""Weighted subgraphs that grow a vertex at a time.

docs/internals.md#the-population-method derives the weights.
"""
