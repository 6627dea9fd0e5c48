"""A conformance check for backends. It needs no test framework."""

from collections.abc import Callable, Iterator
from itertools import combinations, pairwise
from typing import Any

import igraph as ig
import numpy as np

from .backends.protocol import GraphBackend
from .backends.registry import as_backend
from .limits import MAX_K

__all__ = ["check_backend"]

_Edges = list[tuple[int, int]]
_Case = tuple[tuple[Any, ...], Any]  # a query's arguments, and its right answer
_ROWS_TRIED = 40


def check_backend(factory: Callable[[int, _Edges], Any]) -> None:
    """Check every member of the `GraphBackend` protocol against brute force.

    Parameters
    ----------
    factory : callable
        ``factory(vertex_count, edges)`` returns the backend under test, or a graph that
        `as_backend` accepts. `edges` is a list of undirected pairs, and may hold loops and
        repeats, which a backend ignores.

    Raises
    ------
    AssertionError
        With the member that failed, the query, and the smallest graph that shows it.

    Notes
    -----
    It tries some twenty graphs of up to 70 vertices, and takes about a second.

    Examples
    --------
    >>> ks.testing.check_backend(lambda count, edges: ig.Graph(n=count, edges=edges))
    """
    for count, edges in _awkward_graphs():
        member = "the factory"
        try:
            backend = as_backend(factory(count, list(edges)))
            for member, cases in _BruteForce(count, edges).cases():
                for arguments, expected in cases:
                    _compare(backend, member, arguments, expected)
        except Exception as error:
            problem = str(error) if isinstance(error, AssertionError) else f"it raised {error!r}"
            raise AssertionError(
                f"{member} is wrong on the graph with vertex_count={count} and edges={edges}: "
                f"{problem}"
            ) from error


def _compare(backend: GraphBackend, member: str, arguments: tuple[Any, ...], expected: Any) -> None:
    answer = getattr(backend, member)
    copies = [argument.copy() for argument in arguments]
    answer = answer if member == "vertex_count" else answer(*copies)
    if not all(map(np.array_equal, arguments, copies)):
        raise AssertionError("it changed its arguments")
    parts = [np.asarray(part) for part in (answer if member == "neighbors" else [answer])]
    if any(part.size and part.dtype.kind not in "iub" for part in parts):
        raise AssertionError(f"it gave {parts[-1].dtype} values, not integers")
    given = [part.tolist() for part in parts] if member == "neighbors" else parts[0].tolist()
    if member == "components":
        if not all(0 <= label < len(given) for label in given):
            raise AssertionError(f"its labels {given} are not all below vertex_count")
        given = [given.index(label) for label in given]  # any labels will do
    if given == expected:
        return
    if member != "neighbors" and arguments and len(given) == len(expected):
        at = next(at for at, entry in enumerate(given) if entry != expected[at])
        arguments, given, expected = tuple(a[at] for a in arguments), given[at], expected[at]
    query = (
        f"for {', '.join(str(argument.tolist()) for argument in arguments)} " if arguments else ""
    )
    raise AssertionError(f"{query}it gave {given}, not {expected}")


def _awkward_graphs() -> Iterator[tuple[int, _Edges]]:
    """Smallest first, so that a failure shows on a graph that can be read."""
    yield from [(0, []), (1, []), (2, []), (2, [(0, 1)]), (2, [(1, 0)])]
    yield 3, [(0, 1), (1, 2)]
    yield 3, [(2, 1), (2, 0), (1, 0)]
    yield 3, [(0, 1), (1, 0), (0, 1), (1, 1), (2, 2)]
    yield 4, [(3, 0), (3, 2), (3, 1)]
    yield 5, [*pairwise(range(5)), (0, 4)]
    yield 6, list(combinations(range(6), 2))
    yield 8, [(1, 2), (2, 3), (1, 3), (5, 6)]
    yield 18, list(pairwise(range(18)))
    rng = np.random.default_rng(0)
    for count, edge_count in [(7, 9), (9, 25), (12, 16), (20, 45), (24, 150)]:
        yield count, [(u, v) for u, v in rng.integers(count, size=(edge_count, 2)).tolist()]
    yield 70, [(35, leaf) for leaf in range(70)] + [(leaf, leaf + 1) for leaf in range(0, 69, 9)]


class _BruteForce:
    def __init__(self, count: int, edges: _Edges) -> None:
        self.count = count
        self.graph = ig.Graph(n=count, edges=edges).simplify()
        self.around = [set(neighbors) for neighbors in self.graph.get_adjlist()]
        self.rng = np.random.default_rng(0)

    def cases(self) -> Iterator[tuple[str, list[_Case]]]:
        labels = self.graph.connected_components().membership
        order = self.rng.permutation(np.tile(np.arange(self.count), 2)).tolist()
        slots = [(v, at) for v in order for at in range(len(self.around[v]))]
        yield "vertex_count", [((), self.count)]
        yield "degrees", [((), list(map(len, self.around)))]
        yield "neighbors", [((_ids(some),), self.lists(some)) for some in (order[:0], order)]
        yield "components", [((), [labels.index(label) for label in labels])]
        found = [sorted(self.around[v])[at] for v, at in slots]
        yield "neighbor_at", [(tuple(_ids(slots, 2).T), found)]
        for size in range(2, min(self.count, MAX_K) + 1):
            states = self.connected_sets(size)
            rows = states + self.rng.integers(self.count, size=(_ROWS_TRIED, size)).tolist()
            for member, answer, batch in [
                ("adjacency", self.adjacency, rows),
                ("connected", self.connected, rows),
                ("state_degrees", self.state_degree, states[: _ROWS_TRIED // size + 1]),
            ]:
                yield member, [((_ids(b, size),), list(map(answer, b))) for b in (batch, [])]

    def lists(self, vertices: list[int]) -> list[list[int]]:
        offsets = np.cumsum([0] + [len(self.around[v]) for v in vertices]).tolist()
        return [offsets, [w for v in vertices for w in sorted(self.around[v])]]

    def connected_sets(self, size: int) -> list[list[int]]:
        grown = []
        for start in self.rng.integers(self.count, size=_ROWS_TRIED).tolist():
            members = [start]
            while len(members) < size and (frontier := sorted(self.frontier(members))):
                members.append(frontier[self.rng.integers(len(frontier))])
            grown.append(self.rng.permutation(members).tolist())
        return [members for members in grown if len(members) == size]

    def frontier(self, members: list[int]) -> set[int]:
        return {w for v in members for w in self.around[v]} - set(members)

    def adjacency(self, row: list[int]) -> Any:
        return [sum(1 << j for j, w in enumerate(row) if w in self.around[v]) for v in row]

    def connected(self, row: list[int]) -> Any:
        reached, unreached = [row[0]], set(row[1:])
        for vertex in reached:
            reached += self.around[vertex] & unreached
            unreached -= self.around[vertex]
        return len(set(row)) == len(row) and not unreached

    def state_degree(self, row: list[int]) -> Any:
        return sum(
            self.connected([newcomer if member == leaver else member for member in row])
            for newcomer in self.frontier(row)
            for leaver in row
        )


def _ids(values: Any, width: int | None = None) -> Any:
    array = np.array(values, np.int32)
    return array if width is None else array.reshape(-1, width)
