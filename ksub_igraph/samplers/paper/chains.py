"""The paper's four samplers share this code, which sets their steps and runs them in batches."""

import math
import sys
from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import repeat
from typing import Any, ClassVar, TypeAlias

import numpy as np
from numpy.random import Generator

from ...arguments import as_count, as_fraction, is_integer, quoted, wrong_type, wrong_value
from ...arrays import Bits, Counts, Floats, Ids
from ...backends.indexed import structure_of
from ...backends.protocol import GraphBackend
from ...batches import Run, Stream, split
from ...errors import TooSlowError
from ...messages import Argument, Message, Setting
from ...storage.stored import Fields
from ...tallies.selection import ClassSelection
from ..base import RARE_ADVICE, Algorithm, DrawSource, Sampler, Target, fill_from
from ..states import StateSpace

Steps: TypeAlias = str | int | Sequence[int]

_RARE = 1e-3  # a round share, below which a slow call's advice blames the class and not the steps
_MAX_STEPS = 2**48  # years of work for one sample; more would overflow a batch's counters


class Chains(Algorithm):
    """Each sample is the end of its own Markov chains, and nears uniform as their steps grow.

    Where it can, the object holds only the graph's structure, so that little is sent to a worker.
    """

    def __init__(self, backend: GraphBackend, k: int, steps: Steps, epsilon: float) -> None:
        self.k, self._epsilon = k, epsilon
        sizes = self._chain_sizes()
        given = _given_steps(steps, sizes, self.method)
        self._space = StateSpace(structure_of(backend), k)
        self._prepare()
        if given is None:
            rule = self._auto_steps if steps == "auto" else self._bound
            given = tuple(int(np.ceil(rule(size))) for size in sizes)
        self.steps = given
        self._steps_at = dict(zip(sizes, given, strict=True))
        fewer = "a smaller k" if is_auto(steps) else Setting("steps", "auto")
        self._advice = Message("try ", fewer, ", fewer samples, or ", Setting("method", "tree"))

    def fill(self, vertices: Counts, run: Run, target: Target | None) -> None:
        n = len(vertices)
        selection, share = (target.selection, target.share) if target else (None, 1.0)
        work = partial(self._draw_selected, selection)
        size, total = self._batch_size(math.ceil(n / share)), self._work_for(n / share)
        advice = RARE_ADVICE if share < _RARE else self._advice
        with run.stage(
            work, total=total, advice=advice, shown=(n, "samples"), stream=Stream.DRAWS
        ) as stage:

            def selected() -> Iterator[Ids]:
                drawn, kept = 1 / share, 1  # what is known beforehand counts as one hit
                for rows in stage.map(repeat(size)):
                    drawn, kept = drawn + size, kept + len(rows)
                    stage.meter.total = self._work_for(n * drawn / kept)
                    yield rows

            fill_from(vertices, selected() if target else stage.map(split(n, size)))

    def draw_source(self) -> DrawSource:
        return DrawSource(self._blocks, self._batch_size, self._work_for, self._advice)

    @abstractmethod
    def _chain_sizes(self) -> range:
        """Return the number of vertices in a state, for each level of chains."""

    @abstractmethod
    def _prepare(self) -> None:
        """Check and survey the graph."""

    @abstractmethod
    def _auto_steps(self, size: int) -> float:
        """Estimate the steps that bring a chain within epsilon of its target distribution."""

    @abstractmethod
    def _bound(self, size: int) -> float:
        """Return the paper's bound on the steps of a chain on states of `size` vertices."""

    @abstractmethod
    def _draw(self, count: int, rng: Generator) -> Ids:
        """Draw one batch of `count` samples, with a row for each."""

    @abstractmethod
    def _work_per_sample(self) -> float:
        """Return the mean work that `_draw` reports for one sample."""

    @abstractmethod
    def _batch_size(self, count: int) -> int:
        """Return how many of `count` samples go into one batch."""

    def _work_for(self, count: float) -> float:
        if max(self.steps, default=0) > _MAX_STEPS:
            longest = float(min(max(self.steps), sys.float_info.max))
            raise TooSlowError(
                Message(
                    f"a chain of {longest:.3g} steps is projected to take years for each sample, ",
                    "whatever ",
                    Argument("max_seconds"),
                    " is",
                ),
                argument="steps",
                advice=self._advice,
            )
        return count * self._work_per_sample()

    def _blocks(self, count: int, rng: Generator) -> Iterator[tuple[Ids, Bits]]:
        rows = self._draw(count, rng)
        yield rows, self._space.adjacency(rows)

    def _draw_selected(self, selection: ClassSelection | None, count: int, rng: Generator) -> Ids:
        rows = self._draw(count, rng)
        if selection is not None:
            rows = rows[selection.matches(rows, self._space.adjacency(rows))]
        return np.sort(rows)


class ChainSampler(Sampler):
    """The public samplers derive from this class, and each wraps one kind of `Chains`."""

    _chains: ClassVar[type[Chains]]
    _own_attributes = ("k", "steps", "epsilon", "_source", "_algorithm")

    def __init__(self, graph: Any, k: int, *, steps: Steps = "auto", epsilon: float = 0.01) -> None:
        super().__init__(graph, k)
        self.epsilon = as_fraction("epsilon", epsilon)
        self._algorithm = self._chains(self._source, self.k, steps, self.epsilon)
        self.steps = self._algorithm.steps

    def _set_up(self) -> Chains:
        return self._chains(self._source, self.k, self.steps, self.epsilon)

    def _to_fields(self) -> Fields:
        return super()._to_fields() | {"steps": self.steps, "epsilon": self.epsilon}

    def _from_fields(self, fields: Fields) -> None:
        super()._from_fields(fields)
        self.steps, self.epsilon = fields["steps"], fields["epsilon"]


def is_auto(steps: object) -> bool:
    return isinstance(steps, str) and steps == "auto"  # an array would compare entry by entry


def uniform_from_unions(
    unions: Callable[[int], tuple[Ids, Floats]], count: int, acceptance: float, rng: Generator
) -> Ids:
    """Draw `count` uniform states by rejection, as in the paper's Algorithm 2.

    A state drawn in proportion to its degree, and a uniform neighbour of it, form a uniform edge of
    the state graph. `unions` draws the unions of such pairs, and says how many edges have each
    union. Keeping it with one over that number makes it uniform. `acceptance` is the expected share
    that is kept, and only sets how many to draw at once.
    """
    kept = []
    while count:
        states, parent_pairs = unions(int(np.ceil(count / acceptance)))
        kept.append(states[rng.random(len(states)) * parent_pairs < 1][:count])
        count -= len(kept[-1])
    return np.concatenate(kept)


def lazy_moves(steps: int, count: int, rng: Generator) -> Counts:
    """Draw the number of steps in which each lazy chain tries to move, and does not stay put."""
    return rng.binomial(steps, 0.5, count).astype(np.int64)


def _given_steps(steps: Any, sizes: range, method: str) -> tuple[int, ...] | None:
    if isinstance(steps, str) and steps in ("auto", "bound"):
        return None
    if is_integer(steps):
        return (as_count("steps", steps),) * len(sizes)
    if isinstance(steps, str) or not np.iterable(steps):
        refusal = wrong_value if isinstance(steps, str) else wrong_type
        raise refusal(
            "steps",
            f'must be "auto", "bound", an integer or one integer a level, not {quoted(steps)}',
        )
    given = tuple(as_count("steps", level) for level in steps)
    if len(given) != len(sizes):
        raise wrong_value(
            "steps",
            f"has {len(given)} numbers, and at this k {method} has {len(sizes)} chain level(s)",
            "give one number for each, or a single integer for all",
        )
    return given
