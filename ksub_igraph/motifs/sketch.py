"""A small graph in any numbering, as a key or a user describes it, and its canonical numbering."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from typing import Any, NamedTuple

import igraph as ig
import numpy as np

from ..arguments import as_k, is_integer, is_missing, wrong_type
from ..arrays import Patterns
from ..display.diagram import Colors, Edges
from ..errors import KsubError
from ._canonical import canonical
from .colors import Palette, palette_of, plain


class MotifKeyError(KsubError, KeyError, ValueError):
    """A key that names no class, or several. It is a bad look-up and a bad argument alike."""

    def __str__(self) -> str:
        return str(self.args[0])


class Sketch(NamedTuple):
    """The members of a `Motif`, with none of its guarantees."""

    k: int
    directed: bool
    edges: Edges
    vertex_colors: Colors = None
    edge_colors: Colors = None


def parse_edges(words: Iterable[str]) -> Edges:
    """Each word is an edge from its first hexadecimal digit to its second."""
    return tuple((int(word[0], 16), int(word[1], 16)) for word in words)


def as_sketch(k: Any, directed: Any, edges: Any, vertex_colors: Any, edge_colors: Any) -> Sketch:
    """From what a user has typed."""
    if directed not in (True, False):
        raise wrong_type("directed", f"must be True or False, not {directed!r}")
    try:
        pairs = tuple((source, target) for source, target in edges)
    except (TypeError, ValueError):
        pairs = None
    if pairs is None or not all(is_integer(end) for pair in pairs for end in pair):
        raise wrong_type("edges", f"must be pairs of vertex numbers, not {edges!r}")
    return Sketch(
        as_k(k),
        bool(directed),
        tuple((int(source), int(target)) for source, target in pairs),
        _as_colors("vertex_colors", vertex_colors),
        _as_colors("edge_colors", edge_colors),
    )


def _as_colors(name: str, colors: Any) -> Colors:
    if colors is None:
        return None
    if np.iterable(colors) and not isinstance(colors, Mapping | Set):
        values = tuple(map(plain, colors))
        if all(isinstance(color, Hashable) and not is_missing(color) for color in values):
            return values
    raise wrong_type(
        name, f"must be None or a sequence of values like numbers and text, not {colors!r}"
    )


def require_class(sketch: Sketch, shown: str) -> None:
    """Refuse a sketch that no subgraph could be. `shown` is what the error calls it."""
    for source, target in sketch.edges:
        if source == target or not 0 <= min(source, target) <= max(source, target) < sketch.k:
            raise MotifKeyError(f"{shown} has an edge that does not join two of its vertices")
    if not ig.Graph(n=sketch.k, edges=sketch.edges).is_connected():
        raise MotifKeyError(f"{shown} is not connected, and only connected subgraphs are counted")
    for owner, colors, count in (
        ("vertex", sketch.vertex_colors, sketch.k),
        ("edge", sketch.edge_colors, len(sketch.edges)),
    ):
        if colors is not None and len(colors) != count:
            raise MotifKeyError(f"{shown} needs {count} {owner} colours, not {len(colors)}")
    color_of: dict[Any, Hashable] = {}
    for edge, color in zip(sketch.edges, sketch.edge_colors or (), strict=False):
        if color_of.setdefault(edge if sketch.directed else frozenset(edge), color) != color:
            raise MotifKeyError(
                f"{shown} has parallel edges of different colours", advice="keep one"
            )


def renumbered(sketch: Sketch, numbers: Sequence[int]) -> Sketch:
    """With ``numbers[v]`` in place of each vertex v."""
    edges = tuple((numbers[source], numbers[target]) for source, target in sketch.edges)
    colors = sketch.vertex_colors
    moved = colors and tuple(colors[numbers.index(number)] for number in range(sketch.k))
    return sketch._replace(edges=edges, vertex_colors=moved)


def label_matrix(sketch: Sketch, vertex_palette: Palette, edge_palette: Palette) -> Patterns:
    """The k×k labels of a sketch. Each colour must be in its palette."""
    matrix = np.zeros((sketch.k, sketch.k), np.uint16)
    for at, (source, target) in enumerate(sketch.edges):
        code = 1 if sketch.edge_colors is None else edge_palette.index(sketch.edge_colors[at]) + 1
        matrix[source, target] = code
        if not sketch.directed:
            matrix[target, source] = code
    for vertex, color in enumerate(sketch.vertex_colors or ()):
        matrix[vertex, vertex] = vertex_palette.index(color) + 1
    return matrix


def from_matrix(
    matrix: Sequence[Sequence[int]],
    directed: bool,
    vertex_palette: Palette | None = None,
    edge_palette: Palette | None = None,
) -> Sketch:
    """The reverse of `label_matrix`. It keeps the vertices' numbers."""
    k = len(matrix)
    edges = tuple(
        (u, v) for u in range(k) for v in range(0 if directed else u, k) if u != v and matrix[u][v]
    )
    return Sketch(
        k,
        directed,
        edges,
        vertex_palette and tuple(vertex_palette[matrix[v][v] - 1] for v in range(k)),
        edge_palette and tuple(edge_palette[matrix[u][v] - 1] for u, v in edges),
    )


def canonical_sketch(graph: Sketch) -> Sketch:
    """The one numbering that all sketches of a class come to.

    Only its own colours decide the numbering, so that the id is the same in every census. The
    last renumbering ignores them, so that all colourings of a shape share its `edges`.
    """
    k = graph.k
    palettes = palette_of(graph.vertex_colors or ()), palette_of(graph.edge_colors or ())
    forms, _ = canonical(label_matrix(graph, *palettes).reshape(1, -1), k)
    matrix = forms.reshape(k, k)
    if any(palettes):
        shape = ((matrix > 0) & ~np.eye(k, dtype=bool)).astype(np.uint16)
        _, [order] = canonical(shape.reshape(1, -1), k)
        matrix = matrix[np.ix_(order, order)]
    return from_matrix(matrix.tolist(), graph.directed, palettes[0] or None, palettes[1] or None)


def canonical_order(shape: Sketch) -> list[int]:
    """Of a sketch without colours: its vertices, in the order of `canonical_sketch`."""
    _, [order] = canonical(label_matrix(shape, (), ()).reshape(1, -1), shape.k)
    return list(order.tolist())
