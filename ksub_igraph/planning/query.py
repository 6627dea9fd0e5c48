"""What a call asks of a graph, and how much it may spend on the answer."""

import math
from typing import Literal, NamedTuple, TypeAlias

from ..arrays import Patterns
from ..estimators.stopping import StoppingRule
from ..samplers.methods import Method
from ..tallies.selection import ClassSelection
from . import costs

Output: TypeAlias = Literal[
    "total",  # one number
    "classes",  # a count for each class
    "vertices",  # a count for each class and vertex
    "orbits",  # a count for each role, at each vertex or edge
    "rows",  # every subgraph
    "matches",  # every occurrence of one pattern, with its vertices in their roles
    "samples",  # uniformly random subgraphs
]

AUTO, EXACT = Method("auto"), Method("exact")


class Query(NamedTuple):
    """The graph's `family` says which classes there are, and this says what is wanted of them."""

    output: Output
    method: Method = AUTO
    stop: StoppingRule = StoppingRule()
    patterns: Patterns | None = None  # a k×k matrix of labels for each; None for every class
    induced: bool = True
    examples: bool = False
    wanted: float = math.inf  # samples or matches
    selection: ClassSelection | None = None  # it picks the `patterns` out of all subgraphs

    def of_selection(self, selection: ClassSelection | None) -> "Query":
        if selection is None:
            return self
        patterns = selection.graph.family.matrices(selection.forms)
        return self._replace(patterns=patterns, selection=selection)


class Budget(NamedTuple):
    """It says what one call may spend on one graph, in the unit of `costs.py`."""

    usual: float  # on an exact answer, however quick an estimate would be
    most: float  # that fits the time limit
    brief: float  # it is less than usual under a time limit, or if the user has set the draws

    @classmethod
    def of(cls, query: Query, max_seconds: float | None, graphs: int = 1) -> "Budget":
        usual = costs.BUDGET if graphs == 1 else costs.BUDGET_PER_NULL
        most = (max_seconds or math.inf) * costs.WORK_PER_SECOND_ALLOWED / graphs
        return cls(usual, most, min(costs.SHORT_BUDGET if query.stop.samples else usual, most))
