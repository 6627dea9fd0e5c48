"""Counts orbits and participation exactly, at each vertex and edge, by formulas."""
