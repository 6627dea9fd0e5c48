"""What the classes are called. A name is released and stays as it is; a title is for reading."""

from functools import cache
from itertools import combinations, pairwise

from ..display.diagram import Edges
from .graphlets import GRAPHLETS
from .sketch import Sketch, canonical_order, canonical_sketch, parse_edges

# Each word is an arc from its first digit to its second. The digits are the columns of `find`.
_DIRECTED_NAMES = {
    2: {"arc": "01", "mutual": "01 10"},
    3: {
        "021D": "01 02",
        "021U": "02 12",
        "021C": "01 12",
        "111D": "01 12 21",
        "111U": "01 10 12",
        "030T": "01 12 02",
        "030C": "01 12 20",
        "201": "01 10 12 21",
        "120D": "01 02 12 21",
        "120U": "01 10 02 12",
        "120C": "01 12 02 20",
        "210": "01 12 21 02 20",
        "300": "01 10 02 20 12 21",
    },
    4: {"bi-fan": "02 03 12 13"},
}
_DIRECTED_TITLES = {3: {"feed-forward loop": "01 12 02"}, 4: {"bi-parallel": "01 02 13 23"}}
_LARGEST_NAMED_GRAPHLET = 4


@cache
def shapes_called(k: int, directed: bool) -> dict[str, Sketch]:
    """By each name and title that works as a key."""
    return _named(k, directed) | _titled(k, directed)


def columns_by_name(k: int) -> dict[str, list[int]]:
    """For each directed name and title, the column of each vertex of its canonical sketch."""
    shapes = _directed_names(k) | _directed_titles(k)
    return {word: canonical_order(Sketch(k, True, edges)) for word, edges in shapes.items()}


@cache
def names_by_shape(k: int, directed: bool) -> dict[Edges, str]:
    return _by_shape(_named(k, directed))


@cache
def titles_by_shape(k: int, directed: bool) -> dict[Edges, str]:
    return names_by_shape(k, directed) | _by_shape(_titled(k, directed))


def _by_shape(shapes: dict[str, Sketch]) -> dict[Edges, str]:
    """Where two words share a shape, the first is the usual one."""
    return {sketch.edges: word for word, sketch in reversed(shapes.items())}


def _named(k: int, directed: bool) -> dict[str, Sketch]:
    if directed:
        return _canonical(k, True, _directed_names(k))
    shapes = _graphlets(k) if k <= _LARGEST_NAMED_GRAPHLET else {}
    shapes["path"] = tuple(pairwise(range(k)))
    shapes["star"] = tuple((0, leaf) for leaf in range(1, k))
    shapes["cycle"] = _ring(k)
    shapes["clique"] = tuple(combinations(range(k), 2))
    return _canonical(k, False, shapes)


def _titled(k: int, directed: bool) -> dict[str, Sketch]:
    return _canonical(k, directed, _directed_titles(k) if directed else _graphlets(k))


def _directed_names(k: int) -> dict[str, Edges]:
    return _parsed(_DIRECTED_NAMES.get(k, {}))


def _directed_titles(k: int) -> dict[str, Edges]:
    loop = {"feedback loop": _ring(k)} if k > 2 else {}
    return _parsed(_DIRECTED_TITLES.get(k, {})) | loop


def _graphlets(k: int) -> dict[str, Edges]:
    return {graphlet.title: graphlet.edges for graphlet in GRAPHLETS if graphlet.k == k}


def _ring(k: int) -> Edges:
    return (*pairwise(range(k)), (k - 1, 0))


def _parsed(table: dict[str, str]) -> dict[str, Edges]:
    return {word: parse_edges(arcs.split()) for word, arcs in table.items()}


def _canonical(k: int, directed: bool, shapes: dict[str, Edges]) -> dict[str, Sketch]:
    return {word: canonical_sketch(Sketch(k, directed, edges)) for word, edges in shapes.items()}
