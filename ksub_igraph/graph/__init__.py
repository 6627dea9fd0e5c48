"""Prepares a graph: its labels, degree order and components are each made once."""
