"""Exact counts at each vertex and edge: orbits, and participation by formulas."""
