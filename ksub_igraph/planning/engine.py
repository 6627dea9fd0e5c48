"""What the planner asks of an engine, and what an engine answers."""

import math
from abc import ABC, abstractmethod
from typing import ClassVar, NamedTuple

from ..batches import Run
from ..estimators.estimator import ClassCounts, Estimator
from ..exact.listings import Listing
from ..limits import MAX_K
from ..samplers.base import Algorithm
from ..tallies.base import Tally
from .query import Output
from .survey import Survey


class Offer(NamedTuple):
    """An offer is one engine's terms for one query."""

    engine: "Engine"
    cost: float  # projected, in the unit of costs.py
    size: float = 0  # about how many subgraphs or patterns it will meet, which sizes its parts
    shared_work: float = 0  # the cost of one pass that threads can share, where that is less
    memory: float = 0  # in bytes, where that may be far more than the graph takes
    has_met_all: bool = False  # whether its pilot has met each of the query's patterns
    allowance: float = math.inf  # set by the planner: the cost at which it stops or gives up


class Engine(ABC):
    """An engine is one way to answer queries. It has no state, and a method for each output.

    An exact engine competes by its cost. One that estimates is taken if no exact one is cheap
    enough, and if it `suits` the graph.
    """

    name: ClassVar[str]  # in the log
    method: ClassVar[str] = "exact"  # as users ask for it, and as results report it
    outputs: ClassVar[set[Output]]
    explodes: ClassVar[bool] = False  # with k, so that it gets only the budget's `brief` part

    def serves(self, survey: Survey) -> bool:
        """Say whether it can answer a query for one of its outputs. It runs no pilot."""
        return survey.k <= MAX_K

    def is_exact(self, output: Output) -> bool:
        return self.method == "exact"

    def suits(self, survey: Survey) -> bool:
        """Say whether its estimate would be a good one on this graph."""
        return True

    def least_cost(self, survey: Survey) -> float:
        """Return a floor under its cost, for which it runs no pilot."""
        return 0

    def pilot_length(self, survey: Survey) -> int:
        """Rank its pilots from 0 to 2. The longer are run later, when they may not be needed."""
        return 0

    @abstractmethod
    def offer(self, survey: Survey, ceiling: float) -> Offer | None:
        """It may return None as soon as it sees that it cannot stay under the ceiling."""

    def total(self, survey: Survey, offer: Offer, run: Run) -> Estimator | None:
        """Count, or return None if the work has outgrown the offer's allowance."""
        raise NotImplementedError

    def classes(self, survey: Survey, offer: Offer, run: Run) -> ClassCounts:
        raise NotImplementedError

    def feed(self, survey: Survey, offer: Offer, tally: Tally, run: Run) -> Estimator:
        """Fill a tally, and return the estimator that turns its hits into counts."""
        raise NotImplementedError

    def listing(self, survey: Survey, offer: Offer) -> Listing:
        raise NotImplementedError

    def sampler(self, survey: Survey, offer: Offer) -> Algorithm:
        raise NotImplementedError
