"""What the user calls the vertices, for messages and for results that outlive their graph."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..arguments import as_switch, is_integer, quoted
from ..errors import BadValueError, warn_accuracy
from ..messages import Message, Setting
from .attributes import has_names, is_directed, names_of, with_member
from .igraph_backend import IGraphAttributes
from .protocol import GraphBackend

_MAX_DIGITS = 40  # Python refuses to convert very long ones


class VertexNames(NamedTuple):
    """The names of some vertices, where they are not the vertices' ids."""

    by_id: dict[int, Any]
    lack: str | None = None  # why they are not known

    @classmethod
    def read(cls, backend: GraphBackend, ids: ArrayLike | None = None) -> "VertexNames":
        """Of these vertices, or else of all."""
        if not has_names(backend):
            return cls({})
        try:
            vertices = range(backend.vertex_count) if ids is None else np.unique(ids).tolist()
            names = names_of(backend, vertices)
            pairs = zip(vertices, names, strict=True)
            if int not in set(map(type, names)):
                return cls(dict(pairs))
            return cls({id: name for id, name in pairs if type(name) is not int or name != id})
        except Exception as error:  # counts need no names, so this waits until they are asked for
            return cls({}, f"they could not be read ({error})")

    def of(self, vertex: int) -> Any:
        return self.by_id.get(vertex, vertex)

    def are_wanted(self, names: Any) -> bool:
        """Apply the `names` argument of a result's ``to_dataframe``."""
        if as_switch("names", names) is None:
            self.warn_if_mistakable()
        elif names and self.lack:
            raise BadValueError(
                f"this result does not know the vertices' names: {self.lack}",
                argument="names",
                advice="compute it again from the graph as it is",
            )
        return bool(names)

    def to_plain(self) -> tuple[dict[int, Any], str | None]:
        """Other objects could be large, unpicklable or unknown to whoever opens the counts."""
        if all(map(_is_plain, self.by_id.values())):
            return self.by_id, self.lack
        return {}, "a pickle keeps only names that are text, numbers or tuples of those"

    def warn_if_mistakable(self) -> None:
        numbers = {vertex: as_whole_number(name) for vertex, name in self.by_id.items()}
        stray = next((vertex for vertex, number in numbers.items() if number != vertex), None)
        if stray is not None and None not in numbers.values():
            warn_accuracy(
                "this table gives the vertices by position, and the graph numbers them otherwise: "
                f"position {stray} is the vertex called {self.of(stray)!r}",
                Message(
                    "pass ", Setting("names", True), " for its labels, or ", Setting("names", False)
                ),
                argument="names",
            )


def mention_vertex(backend: GraphBackend, vertex: int) -> str:
    """Write a vertex for a message, by its name if it has one."""
    return f"vertex {_label(backend, vertex)}"


def mention_ends(backend: GraphBackend, source: int, target: int, directed: bool) -> str:
    """Write where an edge lies, as in "between 'a' and 'b'"."""
    ends = (source, target) if directed else sorted([source, target])
    first, second = (_label(backend, end) for end in ends)
    if not has_names(backend):
        first, second = f"vertex {first}", f"vertex {second}"
    return f"from {first} to {second}" if directed else f"between {first} and {second}"


def mention_edge(backend: GraphBackend, edge: int) -> str:
    """Write an edge by its ends, but by its id in an igraph graph without names."""
    if isinstance(backend, IGraphAttributes) and not has_names(backend):
        return f"edge {edge}"
    ends = with_member(backend, "edges", "edge_color").edges()
    source, target = (int(np.asarray(end)[edge]) for end in ends)
    return f"the edge {mention_ends(backend, source, target, is_directed(backend))}"


def _label(backend: GraphBackend, vertex: int) -> str:
    name = VertexNames.read(backend, [vertex]).of(vertex)
    return f"{vertex} (unnamed)" if name is None else quoted(name)


def _is_plain(name: Any) -> bool:
    if type(name) in (tuple, frozenset):
        return all(map(_is_plain, name))
    return type(name) in (str, bytes, int, float, bool, type(None)) or isinstance(name, np.generic)


def as_whole_number(name: Any) -> int | None:
    """A file's labels are text, also where they are numbers."""
    if isinstance(name, str):
        is_plain = name.removeprefix("-").isdecimal() and len(name) <= _MAX_DIGITS
        return int(name) if is_plain else None
    return (
        int(name) if is_integer(name) or (isinstance(name, float) and name.is_integer()) else None
    )
