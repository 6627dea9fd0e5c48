"""Finds the one class that a name, an id, a number or a graph stands for."""

import json
import re
import sys
from collections.abc import Iterator
from itertools import islice, product
from typing import Any, TypeAlias

import igraph as ig

from ..arguments import is_integer
from ..backends.attributes import build_igraph
from ..display.diagram import Colors
from ..errors import BadTypeError, BadValueError, KsubError, warn_accuracy
from ..messages import Argument, Message, Phrase
from .colors import Palette, as_text, plain
from .family import MotifFamily
from .graphlets import GRAPHLETS
from .motif import Motif, canonical_motif, isoclass_count, sketch_of
from .numberings import LARGEST_MFINDER_K, graphlet_sketch, mfinder_sketches
from .sketch import MotifKeyError, Sketch, parse_edges, require_class
from .usual_names import shapes_called

Key: TypeAlias = str | int | Motif | ig.Graph  # or a NetworkX graph

DISCONNECTED_TRIADS = ("003", "012", "102")

_ID = re.compile(r"([ud])(\d{1,2})-([0-9a-f]{2}(?:\.[0-9a-f]{2})*)")
_NUMBERED = re.compile(r"(g|mfinder)([0-9]{1,30})")
_COMPLETIONS_TRIED, _COMPLETIONS_LISTED = 1024, 16


def resolve(key: Any, family: MotifFamily) -> Motif:
    given = _describe(key, family)
    shown = repr(key) if isinstance(key, str) or is_integer(key) else "the key"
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
    return _only_completion(given, family, shown)


def resolve_all(argument: str, keys: Any, family: MotifFamily) -> list[Motif]:
    """The distinct classes of an argument's one key or collection of keys, in order."""
    if isinstance(keys, str | ig.Graph) or _is_networkx(keys) or not hasattr(keys, "__iter__"):
        keys = [keys]
    try:
        motifs = list(dict.fromkeys(resolve(key, family) for key in keys))
    except KsubError as error:
        error.argument = argument
        raise
    if not motifs:
        raise BadValueError(
            "the list of motifs is empty",
            argument=argument,
            advice="name at least one",
        )
    return motifs


def _describe(key: Any, family: MotifFamily) -> Sketch:
    """What a key says, which may lack the directions and colours that `family` needs."""
    if isinstance(key, Motif):
        return sketch_of(key)
    if isinstance(key, str):
        return _from_text(key, family)
    if isinstance(key, ig.Graph):
        return _from_graph(key, family)
    if _is_networkx(key):
        return _from_graph(_as_igraph(key), family)
    if not is_integer(key):
        raise BadTypeError(
            f"a motif is given by its name, id, isoclass, Motif or graph, not by {key!r}"
        )
    count = isoclass_count(family.k, family.directed)
    if not 0 <= key < count:
        known = f"isoclasses 0 to {count - 1}" if count else "no isoclasses"
        raise MotifKeyError(
            f"{key} is not an isoclass: igraph has {known} for {family} graphs",
            advice=Message(Phrase.USE_ANOTHER_KEY),
        )
    return _from_graph(ig.Graph.Isoclass(family.k, int(key), family.directed), family)


def _is_networkx(key: Any) -> bool:
    return isinstance(key, getattr(sys.modules.get("networkx"), "Graph", ()))


def _as_igraph(graph: Any) -> ig.Graph:
    position = {node: at for at, node in enumerate(graph)}
    edges = list(graph.edges(data=True))
    return build_igraph(
        [attributes for _, attributes in graph.nodes(data=True)],
        [(position[source], position[target]) for source, target, _ in edges],
        [attributes for _, _, attributes in edges],
        directed=graph.is_directed(),
    )


def _from_graph(graph: ig.Graph, family: MotifFamily) -> Sketch:
    def colors(sequence: Any, palette: Palette | None, attribute: str | None) -> list[Any] | None:
        names = [name for name in (attribute, "color") if name in sequence.attributes()]
        if palette is None or not names:
            return None
        if None in (values := sequence[names[0]]):
            raise MotifKeyError(f"the key's attribute {names[0]!r} has a missing value")
        return list(map(plain, values))

    vertex_colors = colors(graph.vs, family.vertex_palette, family.vertex_attribute)
    edge_colors = colors(graph.es, family.edge_palette, family.edge_attribute)
    # Parallel edges count once, and those that differ in colour stay, to be refused.
    colored = zip(graph.get_edgelist(), edge_colors or [None] * graph.ecount(), strict=True)
    kept = [(ends, color) for ends, color in dict.fromkeys(colored) if ends[0] != ends[1]]
    if any(graph.is_loop()):
        warn_accuracy(
            "the key has a loop, and classes take no account of loops, so it matches the class "
            "without it",
            "drop the loop or, to tell such vertices apart, give them a colour of their own",
        )
    return Sketch(
        graph.vcount(),
        graph.is_directed(),
        tuple(ends for ends, _ in kept),
        None if vertex_colors is None else tuple(vertex_colors),
        None if edge_colors is None else tuple(color for _, color in kept),
    )


def _from_text(text: str, family: MotifFamily) -> Sketch:
    shape, colon, suffix = text.strip().partition(":")
    names = shapes_called(family.k, False) | shapes_called(family.k, True)
    by_spelling = {_spelling(name): sketch for name, sketch in names.items()}
    if match := _ID.fullmatch(shape):
        sketch = Sketch(int(match[2]), match[1] == "d", parse_edges(match[3].split(".")))
    elif _spelling(shape) in by_spelling:
        sketch = by_spelling[_spelling(shape)]
    elif match := _NUMBERED.fullmatch(_spelling(shape)):
        sketch = (_graphlet if match[1] == "g" else _from_mfinder)(int(match[2]), family)
    elif shape in DISCONNECTED_TRIADS and family.k == 3:
        raise MotifKeyError(
            f"{shape!r} is a disconnected triad, and disconnected triads are not counted",
            advice="igraph's Graph.triad_census() counts all 16",
        )
    else:
        known = ", ".join(shapes_called(family.k, family.directed)) or "none"
        raise MotifKeyError(
            f"no {family} class is called {text!r} (names: {known})",
            advice=Message("give any other by ", Phrase.KEYS_BESIDES_NAMES),
        )
    vertex_colors, suffix = _take_colors(colon + suffix, ":v", family.vertex_palette)
    edge_colors, suffix = _take_colors(suffix, ":e", family.edge_palette)
    if suffix:
        raise MotifKeyError(
            f"cannot read the colours in {text!r}", advice='write them like :v["a","b"]:e[1]'
        )
    return sketch._replace(vertex_colors=vertex_colors, edge_colors=edge_colors)


def _graphlet(number: int, _: MotifFamily) -> Sketch:
    if number >= len(GRAPHLETS):
        raise MotifKeyError(f"there is no graphlet G{number}: they run from G0 to G29")
    return graphlet_sketch(number)


def _from_mfinder(id: int, family: MotifFamily) -> Sketch:
    by_size = mfinder_sketches(id)
    if not by_size:
        raise MotifKeyError(
            f"{id} is not the mfinder id of any connected class of up to {LARGEST_MFINDER_K} "
            "vertices",
            advice=Message("give the class by ", Phrase.KEYS_BESIDES_NAMES),
        )
    sketch = by_size.get(family.k) or by_size[min(by_size)]  # the caller refuses another size
    is_symmetric = all((target, source) in sketch.edges for source, target in sketch.edges)
    if is_symmetric and not family.directed:
        return Sketch(sketch.k, False, tuple((u, v) for u, v in sketch.edges if u < v))
    return sketch


def _spelling(name: str) -> str:
    return re.sub(r"[-_, ]", "", name.lower())


def _take_colors(text: str, tag: str, palette: Palette | None) -> tuple[Colors, str]:
    if not text.startswith(tag + "["):
        return None, text
    try:
        values, end = json.JSONDecoder().raw_decode(text, len(tag))
    except ValueError:
        return None, text
    known = {as_text(color): color for color in palette or ()}
    colors = (plain(tuple(value) if isinstance(value, list) else value) for value in values)
    return tuple(known.get(as_text(color), color) for color in colors), text[end:]


def _only_completion(given: Sketch, family: MotifFamily, shown: str) -> Motif:
    found: dict[Motif, None] = {}
    completions = _completions(given, family)
    for completion in islice(completions, _COMPLETIONS_TRIED):
        found[canonical_motif(completion)] = None
        if len(found) == _COMPLETIONS_LISTED:
            break
    if len(found) == 1:
        return next(iter(found))
    listed = ", ".join(motif.name for motif in found) + (", …" if next(completions, None) else "")
    raise MotifKeyError(
        f"{shown} could mean several {family} classes", advice=f"name one of {listed}"
    )


def _completions(given: Sketch, family: MotifFamily) -> Iterator[Sketch]:
    """Every way to add the directions and colours that `given` leaves open."""
    edge_options = [_arc_options(given, at, family) for at in range(len(given.edges))]
    vertex_options: list[Any] = [(color,) for color in given.vertex_colors or ()]
    vertex_options = vertex_options or [family.vertex_palette or (None,)] * given.k
    has_vertex_colors = family.vertex_palette or given.vertex_colors
    has_edge_colors = family.edge_palette or given.edge_colors
    for choice in product(*edge_options, *vertex_options):
        arcs = [arc for option in choice[: len(edge_options)] for arc in option]
        yield Sketch(
            given.k,
            family.directed,
            tuple(ends for ends, _ in arcs),
            choice[len(edge_options) :] if has_vertex_colors else None,
            tuple(color for _, color in arcs) if has_edge_colors else None,
        )


def _arc_options(given: Sketch, at: int, family: MotifFamily) -> list[Any]:
    """What one edge may stand for: each option is one or two pairs of ends and a colour."""
    forward, backward = given.edges[at], given.edges[at][::-1]
    ways = [[forward]]
    if family.directed and not given.directed:
        ways += [[backward], [forward, backward]]
    colors = (family.edge_palette or (None,))[:_COMPLETIONS_LISTED]
    if given.edge_colors:
        colors = (given.edge_colors[at],)
    return [
        list(zip(arcs, pick, strict=True))
        for arcs in ways
        for pick in product(colors, repeat=len(arcs))
    ]
