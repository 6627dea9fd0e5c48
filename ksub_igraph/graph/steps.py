"""Counts the steps that the formulas will take on a graph, without taking them.

The planner turns them into costs.
"""

from ._ranking import clique_work, max_degree, path_work, scan_work

__all__ = ["clique_work", "max_degree", "path_work", "scan_work"]
