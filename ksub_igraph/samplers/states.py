"""The paper's samplers make these moves in the state graph, using only the backend's protocol."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from ..arrays import Bits, Counts, Flags, Floats, Ids
from ..backends.protocol import GraphBackend
from ..backends.validation import as_ids
from ..batches import kernel_seed, report
from ..errors import BadValueError, KsubError, NoSubgraphError
from ..messages import Message, Phrase, Setting
from . import _draws

_BLOCK = 2**14  # rows a query: enough to hide Python, few enough to stay in cache
_MIN_BLOCK = 16  # a round floor, so that huge hubs do not leave one row for each query
_BLOCK_ENTRIES = 2**27  # list entries that one query may scan, so that Ctrl-C stays prompt
_FEW_ROWS = 256  # below this a query costs the same whatever its size


class SeveralComponentsError(KsubError, ValueError):
    """A walk was asked to cover subgraphs that it cannot reach."""


class StateSpace:
    """A state is a connected vertex set, in a component of k vertices or more.

    Leaving out smaller components ensures that every state of fewer than k vertices has a
    neighbour.
    """

    def __init__(self, backend: GraphBackend, k: int) -> None:
        self.backend, self.k = backend, k
        self.vertex_count = backend.vertex_count
        labels = _checked(backend.components(), np.int32, (self.vertex_count,))
        self.component_sizes, large = large_components(labels, k)
        degrees = _checked(backend.degrees(), np.int64, (self.vertex_count,))
        self.vertex_degrees: Counts = degrees * large
        second_largest = int(np.partition(self.vertex_degrees, -2)[-2])
        entries_per_row = k * second_largest + 1  # the largest member's list is never scanned
        self.block = min(max(_BLOCK_ENTRIES // entries_per_row, _MIN_BLOCK), _BLOCK)

    def require_one_component(self, method: str) -> None:
        if len(self.component_sizes) > 1:
            raise SeveralComponentsError(
                f"{method} cannot leave a component, and {len(self.component_sizes):,} components "
                f"hold subgraphs of {self.k} vertices",
                argument="method",
                advice=Message(
                    "pass ",
                    Phrase.LARGEST_COMPONENT,
                    ", or use ",
                    Setting("method", "tree", "rss+"),
                    ", which cover them all",
                ),
            )

    def edges(self, count: int, rng: Generator) -> Ids:
        """Draw uniform edges, as an array of shape (count, 2)."""
        vertices, positions, _ = self._forks(self._by_degree, count, rng)
        return np.column_stack([vertices, self._neighbor_at(vertices, positions)])

    def wedges(self, count: int, rng: Generator, at_hubs: bool = False) -> tuple[Ids, Floats]:
        """Draw uniform pairs of adjacent edges, and return their 3-sets and `parent_pairs`.

        This is the law of an edge drawn in proportion to its state degree and then joined to a
        uniform neighbour. `at_hubs` instead favours the centres of the most k-vertex stars.
        """
        table = self._hub_table() if at_hubs else self._by_wedges
        centre, first, second = self._forks(table, count, rng)
        ends = self._neighbor_at(centre, first), self._neighbor_at(centre, second)
        closed = self.adjacency(np.column_stack(ends))[:, 1]
        return np.column_stack([centre, *ends]), 1.0 + 2.0 * closed

    def random_states(self, size: int, count: int, rng: Generator) -> Ids:
        """Grow independent states, each from a uniform edge. The states are not uniform."""
        states = self.edges(count, rng)
        for _ in range(size - 2):
            states = self.grow(states, rng)
        return states

    def try_neighbors(self, states: Ids, rows: Counts, rng: Generator) -> tuple[Counts, Ids]:
        """Try to draw a uniform neighbour of each row. Return the rows that got one, and theirs.

        A try draws a slot in one member's list, whose vertex comes in, and another member to drop.
        Exactly one such pair is accepted for each neighbouring state, so those need not be listed.
        The new vertex is in the neighbour's last column.
        """
        origins = rows if len(rows) > _FEW_ROWS else rows.repeat(_FEW_ROWS // len(rows))
        vertices, positions, anchors, dropped = _draws.swaps(
            states, origins, self.vertex_degrees, kernel_seed(rng)
        )
        after = _draws.swapped(states, origins, dropped, self._neighbor_at(vertices, positions))
        valid = _draws.valid_swaps(states, origins, anchors, dropped, after, self.adjacency(after))
        return origins.take(valid), after.take(valid, axis=0)

    def grow(self, states: Ids, rng: Generator) -> Ids:
        """Return the union of each state with a uniform neighbour, which has one vertex more."""
        newcomers = np.full(len(states), -1, np.int32)
        waiting = np.arange(len(states), dtype=np.int64)
        while len(waiting):
            served, neighbors = self.try_neighbors(states, waiting, rng)
            newcomers[served] = neighbors[:, -1]
            waiting = waiting.compress(newcomers[waiting] < 0)
            report()
        return np.column_stack([states, newcomers])

    def parent_pairs(self, states: Ids) -> Floats:
        """Count, for each state, the pairs of neighbouring smaller states whose union it is."""
        return _draws.parent_pairs(self.adjacency(states))

    def degrees(self, states: Ids) -> Floats:
        """Return each state's degree in the state graph."""
        degrees = np.empty(len(states))
        for start in range(0, len(states), self.block):
            part = slice(start, start + self.block)
            degrees[part] = self.backend.state_degrees(states[part])
            report()
        return degrees

    def adjacency(self, states: Ids) -> Bits:
        return _checked(self.backend.adjacency(states), np.uint16, states.shape)

    @cached_property
    def _by_degree(self) -> Ids:
        return vertex_table(self.vertex_degrees.astype(float))

    @cached_property
    def _by_wedges(self) -> Ids:
        return vertex_table(self.vertex_degrees * (self.vertex_degrees - 1.0))

    def _hub_table(self) -> Ids:
        spare_edges = np.maximum(self.vertex_degrees - 1, 0)
        return vertex_table((spare_edges / spare_edges.max()) ** (self.k - 1))

    def _forks(self, table: Ids, count: int, rng: Generator) -> Ids:
        return _draws.forks(table, self.vertex_degrees, count, kernel_seed(rng))

    def _neighbor_at(self, vertices: Ids, positions: Ids) -> Ids:
        found = as_ids(self.backend.neighbor_at(vertices, positions), self.vertex_count)
        return _checked(found, np.int32, vertices.shape)


def vertex_table(weights: Floats) -> Ids:
    """Build an alias table that draws vertices in proportion to `weights`."""
    vertices = np.flatnonzero(weights).astype(np.int32)
    if not len(vertices):
        raise BadValueError(
            "the backend's degrees contradict its components", advice="run check_backend on it"
        )
    table = np.empty((len(vertices), 3), np.int32)
    _draws.alias_tables(np.array([0, len(table)], np.int64), vertices, weights, table, np.empty(1))
    return table


def large_components(labels: Ids, k: int) -> tuple[Counts, Flags]:
    """Return the sizes of the components that hold a k-subgraph, and a mask of their vertices."""
    sizes = np.bincount(labels)
    if sizes.max(initial=0) < k:
        raise NoSubgraphError(
            f"the graph has no connected subgraph of {k} vertices, since its largest component "
            f"has {sizes.max(initial=0)}",
            argument="k",
            advice="use a smaller k or a graph with more edges",
        )
    return sizes[sizes >= k], (sizes >= k)[labels]


def _checked(answer: Any, dtype: Any, shape: tuple[int, ...]) -> NDArray[Any]:
    """Check the shape of a backend's answer and convert it, so that a kernel can read it safely."""
    array = np.ascontiguousarray(answer, dtype)
    if array.shape != shape:
        raise BadValueError(
            f"the backend answered with shape {array.shape} where {shape} was due",
            advice="run check_backend on it",
        )
    return array
