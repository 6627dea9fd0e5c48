"""What the adapters that index another library's graph have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Ids
from ..errors import BadValueError, GraphChangedError
from ..storage.stored import Fields, Stored
from .index import NeighborIndex
from .indexed import IndexedBackend
from .validation import as_ids

SNAPSHOT_ATTRIBUTES = ("_index", "directed", "_arcs", "_size")


class SnapshotBackend(IndexedBackend, Stored, ABC):
    """Keeps the edges and their directions as they were. Attributes come from the live graph."""

    def __init__(
        self, vertex_count: int, sources: ArrayLike, targets: ArrayLike, directed: bool
    ) -> None:
        super().__init__(NeighborIndex(vertex_count, sources, targets))
        self.directed = directed
        self._keep_arcs(self._index.as_edges(sources, targets) if directed else None)
        self._size = self._live_size()

    def _keep_arcs(self, arcs: tuple[Ids, Ids] | None) -> None:
        self._arcs = arcs
        for ends in arcs or ():
            ends.flags.writeable = False

    def _to_fields(self) -> Fields:
        return {
            "lists": self._index.to_fields(),
            "directed": self.directed,
            "arcs": self._arcs,
            "size": self._size,
        }

    def _from_fields(self, fields: Fields) -> None:
        self._index = NeighborIndex.from_fields(fields["lists"])
        self.directed, self._size = fields["directed"], fields["size"]
        self._keep_arcs(fields["arcs"])

    @abstractmethod
    def _live_size(self) -> tuple[int, int]:
        """How many vertices and edges the user's graph has now."""

    @abstractmethod
    def _live_edges(self) -> tuple[ArrayLike, ArrayLike]:
        """The edges of the user's graph, in the order of its edge attributes."""

    def _require_unchanged(self) -> None:
        require_same_size(self._size, self._live_size())

    def _require_same_edges(self) -> None:
        """Live edge values are paired with the snapshot's arcs, so those must not have moved."""
        self._require_unchanged()
        if self._arcs and not all(map(np.array_equal, self._arcs, self._live_edges())):
            raise GraphChangedError("the graph's edges have changed", advice="make a new backend")

    def edges(self) -> tuple[ArrayLike, ArrayLike]:
        if self._arcs:
            return self._arcs
        self._require_unchanged()
        return self._live_edges()


def id_list(vertices: ArrayLike, vertex_count: int) -> list[int]:
    return list(as_ids(vertices, vertex_count).tolist())


def members_of(vertices: ArrayLike, vertex_count: int) -> list[int]:
    """A subgraph's vertices, distinct and ascending whichever library builds it."""
    return sorted(set(id_list(vertices, vertex_count)))


def require_same_size(before: tuple[int, int], now: tuple[int, int]) -> None:
    if before != now:
        raise GraphChangedError(
            f"the graph has changed: it had {before[0]:,} vertices and {before[1]:,} edges, and "
            f"now has {now[0]:,} and {now[1]:,}",
            advice="start again from the graph as it is, or work on a copy",
        )


def missing_attribute(
    owner: str, attribute: object, known: Iterable[object], argument: str | None = None
) -> BadValueError:
    listed = ", ".join(sorted(map(repr, known)))
    advice = f"choose one of {listed}, or pass" if listed else "it has none, so pass"
    return BadValueError(
        f"the graph has no {owner} attribute {attribute!r}",
        argument=argument or f"{owner}_color",
        advice=f"{advice} one value for each {owner}",
    )
