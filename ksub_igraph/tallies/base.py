"""What passes between an engine that visits or draws subgraphs and the tally that it feeds."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from ..arrays import Bits, Counts, Ids, Patterns


class Block(NamedTuple):
    """A block has a row of vertices for each subgraph, and their adjacency or their one class."""

    rows: Ids
    bits: Bits | None = None
    weights: Counts | None = None  # how many subgraphs of its class each row stands for
    form: Patterns | None = None


class ClassHits(NamedTuple):
    """It holds the classes that were found, how often each was, and one occurrence of each."""

    forms: Patterns
    hits: NDArray[Any]  # int64 or Python integers, or whatever their estimator takes for hits
    examples: Ids

    def take(self, which: NDArray[np.intp]) -> "ClassHits":
        forms, hits, examples = self
        return ClassHits(forms.take(which, 0), hits.take(which, 0), examples.take(which, 0))


class Tally(Protocol):
    """Workers summarize their own blocks, and the calling thread adds up their summaries."""

    @property
    def takes_weights(self) -> bool:
        """If so, one row may stand for several subgraphs that differ in their last vertex."""

    @property
    def summarize(self) -> Callable[[Iterable[Block]], Any]:
        """This function can be pickled for a worker, and holds none of the totals."""

    def add(self, summary: Any) -> None: ...

    def hits(self) -> ClassHits:
        """Return how many subgraphs of each class it has been given."""
