"""A base class that makes a backend out of two members."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from functools import cached_property

from ..arguments import as_count
from ..limits import require_vertex_count
from ..storage.stored import Fields, Stored
from .index import NeighborIndex, index_from_lists
from .indexed import IndexedBackend


class SimpleBackend(IndexedBackend, Stored, ABC):
    """Derives the whole protocol from `vertex_count` and `adjacent`.

    The first query calls `adjacent` once for each vertex and keeps a snapshot. From then on it
    is as fast as `IGraphBackend`.

    Examples
    --------
    >>> class Hypercube(ks.SimpleBackend):
    ...     vertex_count = 16
    ...     def adjacent(self, vertex):
    ...         return [vertex ^ (1 << bit) for bit in range(4)]
    >>> ks.census(Hypercube(), 4)["cycle"].count
    24
    """

    vertex_count: int = NotImplemented
    """The number of vertices: a class attribute, an instance attribute or a property."""

    _own_attributes = ("_index",)

    def __init__(self) -> None:
        """A subclass need not call this."""

    @abstractmethod
    def adjacent(self, vertex: int) -> Iterable[int]:
        """The neighbours of `vertex`, in any order. Each edge is listed from both ends."""

    @cached_property
    def _index(self) -> NeighborIndex:  # type: ignore[override]
        count = as_count(f"{type(self).__name__}.vertex_count", self.vertex_count)
        require_vertex_count(count)
        lengths, entries = [], list[int]()
        for vertex in range(count):
            before = len(entries)
            entries.extend(self.adjacent(vertex))
            lengths.append(len(entries) - before)
        return index_from_lists(count, lengths, entries)

    def _to_fields(self) -> Fields:
        return {"lists": self._index.to_fields() if "_index" in vars(self) else None}

    def _from_fields(self, fields: Fields) -> None:
        if fields["lists"]:
            vars(self)["_index"] = NeighborIndex.from_fields(fields["lists"])
