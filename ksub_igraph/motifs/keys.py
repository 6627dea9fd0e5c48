"""Finds the one class that a name, an id, a number, a pattern or a graph stands for."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeAlias

import igraph as ig

from ..arguments import as_k, is_integer
from ..errors import BadTypeError, BadValueError, KsubError
from ..limits import MAX_K
from ..messages import Argument, Message, Phrase
from .completions import only_completion
from .family import MotifFamily
from .graph_keys import as_igraph, is_graph, sketch_of_graph, vertex_names
from .motif import Motif, isoclass_count, sketch_of
from .sketch import MotifKeyError, Sketch, renumbered, require_class
from .text_keys import Description, describe_text, means_clique, size_of_text

Key: TypeAlias = str | int | Motif | ig.Graph  # or a NetworkX graph


class Roles(NamedTuple):
    """A class with its vertices in the order that a key gives them."""

    motif: Motif
    sketch: Sketch
    names: tuple[Any, ...] | None  # where the key has any


def resolve(key: Any, family: MotifFamily) -> Motif:
    return resolve_roles(key, family).motif


def resolve_roles(key: Any, family: MotifFamily, argument: str | None = None) -> Roles:
    """`argument` is the one that holds the key, for an error to name."""
    with _blaming(argument):
        given, columns, names = _describe(key, family)
        _require_match(given, family, _shown(key))
        motif, completed = only_completion(given, family, _shown(key))
    sketch = sketch_of(motif) if columns is None else renumbered(completed, columns)
    return Roles(motif, sketch, names)


def resolve_all(argument: str, keys: Any, family: MotifFamily) -> list[Motif]:
    """The distinct classes of an argument's one key or collection of keys, in order."""
    if isinstance(keys, str) or is_graph(keys) or not hasattr(keys, "__iter__"):
        keys = [keys]
    motifs = list(dict.fromkeys(resolve_roles(key, family, argument).motif for key in keys))
    if not motifs:
        raise BadValueError(
            "the list of motifs is empty",
            argument=argument,
            advice="name at least one",
        )
    return motifs


def size_of(key: Any) -> int | None:
    """The k that a key fixes, if it does."""
    if isinstance(key, Motif):
        return key.k
    if isinstance(key, str):
        return size_of_text(key)
    if is_graph(key):
        return key.vcount() if isinstance(key, ig.Graph) else len(key)
    _require_isoclass(key)
    return None


def k_for(key: Any, k: Any, largest: int = MAX_K) -> int:
    """The user's `k`, which the one key in `motif` may stand in for."""
    if k is not None:
        return as_k(k, largest)
    with _blaming("motif"):
        size = size_of(key)
        if size is not None and not 2 <= size <= largest:
            raise MotifKeyError(f"{_shown(key)} must have from 2 to {largest} vertices, not {size}")
    if size is None:
        raise MotifKeyError(
            Message(f"{key!r} needs ", Argument("k"), ", since it means a class at several sizes"),
            argument="k",
            advice="give the number of vertices",
        )
    return size


def require_clique(key: Any, k: int) -> None:
    """Of a key that is too large to be a `Motif`."""
    if isinstance(key, str) and means_clique(key):
        return
    with _blaming("motif"):
        if size_of(key) is not None:
            given = _describe(key, MotifFamily(2)).sketch
            _require_match(given, MotifFamily(k), _shown(key))
            if len(set(map(frozenset, given.edges))) == k * (k - 1) // 2:
                return
        raise MotifKeyError(
            f"only cliques are counted at over {MAX_K} vertices, and {_shown(key)} is none",
            advice="use a smaller pattern",
        )


@contextmanager
def _blaming(argument: str | None) -> Iterator[None]:
    try:
        yield
    except KsubError as error:
        error.argument = argument or error.argument
        raise


def _shown(key: Any) -> str:
    return repr(key) if isinstance(key, str) or is_integer(key) else "the key"


def _describe(key: Any, family: MotifFamily) -> Description:
    if isinstance(key, Motif):
        return Description(sketch_of(key))
    if isinstance(key, str):
        return describe_text(key, family)
    if is_graph(key):
        sketch = sketch_of_graph(as_igraph(key), family)
        return Description(sketch, range(sketch.k), vertex_names(key))
    _require_isoclass(key)
    count = isoclass_count(family.k, family.directed)
    if not 0 <= key < count:
        known = f"isoclasses 0 to {count - 1}" if count else "no isoclasses"
        raise MotifKeyError(
            f"{key} is not an isoclass: igraph has {known} for {family} graphs",
            advice=Message(Phrase.USE_ANOTHER_KEY),
        )
    graph = ig.Graph.Isoclass(family.k, int(key), family.directed)
    return Description(sketch_of_graph(graph, family))


def _require_isoclass(key: Any) -> None:
    if not is_integer(key):
        raise BadTypeError(
            f"a motif is given by its name, id, isoclass, Motif or graph, not by {key!r}",
            advice="give one at a time" if isinstance(key, list | tuple | set) else None,
        )


def _require_match(given: Sketch, family: MotifFamily, shown: str) -> None:
    if given.k != family.k:
        raise MotifKeyError(f"{shown} has {given.k} vertices, and k is {family.k}")
    require_class(given, shown)
    if given.directed and not family.directed:
        raise MotifKeyError(
            f"{shown} is directed and these classes are not",
            advice=Message(Phrase.MATCH_DIRECTIONS),
        )
    for owner, colors, palette in (
        ("vertex", given.vertex_colors, family.vertex_palette),
        ("edge", given.edge_colors, family.edge_palette),
    ):
        if colors is not None and palette is None:
            raise MotifKeyError(
                f"{shown} has {owner} colours",
                advice=Message("pass ", Argument(f"{owner}_color"), " to count them"),
            )
