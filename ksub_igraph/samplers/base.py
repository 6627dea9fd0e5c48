"""What every sampler shares: the public `sample` call, and filling its result from batches."""

import copy
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from typing import Any, ClassVar, NamedTuple, Protocol, TypeVar

import numpy as np
from numpy.random import Generator

from ..arguments import as_count, as_k
from ..arrays import Bits, Counts, Flags, Ids
from ..backends.protocol import GraphBackend
from ..backends.registry import as_backend
from ..batches import DEFAULT_SECONDS, Progress, Run, Seed
from ..limits import require_memory
from .samples import Samples

RARE_ADVICE = "the class is too rare to hit often: ask for fewer, or take a census row's example"

AnySampler = TypeVar("AnySampler", bound="Sampler")


class Selection(Protocol):
    """Some classes of subgraph, to which a sample is confined."""

    fewest_trees: float
    """The smallest number of spanning trees among them."""

    count: float
    share: float
    """Roughly how many subgraphs they hold, and what part of all: known before any sampling."""

    def matches(self, rows: Ids, bits: Bits) -> Flags: ...


class Draws(NamedTuple):
    """A method's raw draws, for a caller that tallies them instead of keeping them."""

    blocks: Callable[[int, Generator], Iterator[tuple[Ids, Bits]]]  # of so many draws; picklable
    batch_size: Callable[[int], int]  # for so many draws in all
    work_for: Callable[[float], float]  # how much so many draws report
    advice: str  # for when they are too slow


class Sampler(ABC):
    """Holds the set-up for one graph and one k. It never changes, so threads can share it."""

    method: ClassVar[str]
    steps: tuple[int, ...] = ()

    def __init__(self, graph: Any, k: int) -> None:
        self.k = as_k(k)
        self._source: GraphBackend = as_backend(graph)

    def sample(
        self,
        n: int = 1,
        *,
        rng: Seed = None,
        threads: int | None = None,
        executor: Any = None,
        progress: Progress = None,
        max_seconds: float | None = DEFAULT_SECONDS,
    ) -> Samples:
        """Draw `n` independent subgraphs.

        Parameters
        ----------
        n : int
            How many. The cost is linear in it.
        rng, threads, executor, progress, max_seconds
            As in `sample`, which gives the same rows for the same seed.

        Returns
        -------
        Samples
        """
        with Run(rng, threads, executor, progress, max_seconds) as run:
            return self._sample(as_sample_count(n, self.k), run)

    def _sample(self, n: int, run: Run, selection: Selection | None = None) -> Samples:
        vertices = np.empty((n, self.k), np.int64)
        if n:
            self._fill(vertices, run, selection)
        return Samples(vertices, self.method, self.steps, _source=self._source)

    @abstractmethod
    def _fill(self, vertices: Counts, run: Run, selection: Selection | None) -> None:
        """Write one sample, ascending, into each row."""

    def _portable(self: AnySampler) -> AnySampler:
        """A copy that can travel to a worker without the user's graph."""
        portable = copy.copy(self)
        del portable._source
        return portable

    def __repr__(self) -> str:
        steps = f", steps={self.steps}" if self.steps else ""
        return f"<{type(self).__name__} with k={self.k}{steps}>"


def as_sample_count(n: Any, k: int) -> int:
    count = as_count("n", n)
    require_memory(
        8 * k * min(count, 10**100),
        f"{count:,} samples",
        "draw them in several calls, or take a census, which keeps only tallies",
        "n",
    )
    return count


def fill_from(vertices: Counts, blocks: Iterable[Ids]) -> None:
    """Copy rows from `blocks` until `vertices` is full."""
    filled = 0
    for block in blocks:
        rows = block[: len(vertices) - filled]
        vertices[filled : filled + len(rows)] = rows
        filled += len(rows)
        if filled == len(vertices):
            return


def growing_sizes(first: int, largest: int) -> Iterator[int]:
    """Endless batch sizes for work of unknown length: small calls end early, large ones scale."""
    size = min(first, largest)
    while True:
        yield size
        size = min(size + size // 2 + 1, largest)
