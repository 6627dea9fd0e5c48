"""What a picture needs to know of a class."""

from collections.abc import Hashable
from typing import NamedTuple, TypeAlias

Edges: TypeAlias = tuple[tuple[int, int], ...]
Colors: TypeAlias = tuple[Hashable, ...] | None


class Diagram(NamedTuple):
    """Colours are the user's values, or None where they do not count."""

    k: int
    directed: bool
    edges: Edges
    vertex_colors: Colors = None
    edge_colors: Colors = None
    name: str = ""
    shape_name: str = ""  # without the colours, for where a drawing shows them
