"""What every sampling algorithm does, and what the public samplers that hold one share."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import Any, ClassVar, NamedTuple, Protocol

import numpy as np
from numpy.random import Generator

from ..arguments import as_count, as_k
from ..arrays import Bits, Counts, Ids
from ..backends.index import NeighborIndex
from ..backends.indexed import index_of
from ..backends.protocol import GraphBackend
from ..backends.registry import as_backend
from ..batches import DEFAULT_SECONDS, Progress, Run, Seed
from ..limits import MAX_K, require_memory
from ..storage.stored import Fields, Stored
from ..tallies.selection import ClassSelection
from .samples import Samples, samples_of

RARE_ADVICE = "the class is too rare to hit often: ask for fewer, or take a census row's example"

USUAL_BATCHES = 16  # a call's work is cut into about this many, for threads to share

_BYTES_PER_ID = 8
_BEYOND_ANY_MEMORY = 10**100  # and yet within a float


class Target(Protocol):
    """A target is the classes to which a sample is confined, and how common they are."""

    @property
    def selection(self) -> ClassSelection: ...

    @property
    def count(self) -> float:
        """They hold roughly so many subgraphs, and never 0."""

    @property
    def share(self) -> float:
        """They hold roughly this part of all subgraphs."""


class DrawSource(NamedTuple):
    """It gives a method's raw draws to a caller that tallies them instead of keeping them."""

    blocks: Callable[[int, Generator], Iterator[tuple[Ids, Bits]]]  # of so many draws; picklable
    batch_size: Callable[[int], int]  # for so many draws in all
    work_for: Callable[[float], float]  # how much so many draws report
    advice: str  # for when they are too slow


class Algorithm(ABC):
    """It holds the set-up for one graph and one k. It never changes, so threads can share it."""

    method: ClassVar[str]
    k: int
    steps: tuple[int, ...] = ()

    @abstractmethod
    def fill(self, vertices: Counts, run: Run, target: Target | None) -> float | None:
        """Write one sample, ascending, into each row. If they are dependent, say their worth."""


def draw_samples(
    algorithm: Algorithm, backend: GraphBackend, n: int, run: Run, target: Target | None = None
) -> Samples:
    vertices = np.empty((n, algorithm.k), np.int64)
    worth = algorithm.fill(vertices, run, target) if n else None
    return samples_of(backend, vertices, algorithm.method, algorithm.steps, worth)


class Sampler(Stored, ABC):
    """A sampler keeps an algorithm's set-up beside the user's graph, for repeated draws."""

    method: ClassVar[str]
    steps: tuple[int, ...] = ()
    _largest_k: ClassVar[int] = MAX_K

    def __init__(self, graph: Any, k: int) -> None:
        self.k = as_k(k, self._largest_k)
        self._source: GraphBackend = as_backend(graph)

    @abstractmethod
    def _set_up(self) -> Algorithm: ...

    @cached_property
    def _algorithm(self) -> Algorithm:
        """Constructors set it at once. Pickles leave it out, and it is then made on first use."""
        return self._set_up()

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
        """Draw `n` subgraphs.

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
            return draw_samples(self._algorithm, self._source, as_sample_count(n, self.k), run)

    def _to_fields(self) -> Fields:
        return {"backend": self._source, "k": self.k}

    def _from_fields(self, fields: Fields) -> None:
        self._source, self.k = fields["backend"], fields["k"]

    def __repr__(self) -> str:
        steps = f", steps={self.steps}" if self.steps else ""
        return f"<{type(self).__name__} with k={self.k}{steps}>"


class IndexSampler(Sampler):
    """Reads the neighbour lists once, and keeps them, also in a pickle."""

    _own_attributes = ("k", "_source", "_index", "_algorithm")

    def __init__(self, graph: Any, k: int) -> None:
        super().__init__(graph, k)
        self._index = index_of(self._source)
        self._algorithm = self._set_up()

    def _to_fields(self) -> Fields:
        return super()._to_fields() | {"lists": self._index.to_fields()}

    def _from_fields(self, fields: Fields) -> None:
        super()._from_fields(fields)
        self._index = NeighborIndex.from_fields(fields["lists"])


def as_sample_count(n: Any, k: int) -> int:
    count = as_count("n", n)
    require_memory(
        _BYTES_PER_ID * k * min(count, _BEYOND_ANY_MEMORY),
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
    """Yield batch sizes for work of unknown length: small calls end early, and large ones scale."""
    size = min(first, largest)
    while True:
        yield size
        size = min(size + size // 2 + 1, largest)
