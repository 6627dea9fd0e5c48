"""Reads a key that is text: a name, an id, a number or a typed pattern, and then any colours."""

import json
import re
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

from ..display.diagram import Colors
from ..messages import Argument, Message, Phrase
from .colors import Palette, as_text, plain
from .family import MotifFamily
from .graphlets import GRAPHLETS, LARGEST_K
from .notation import looks_typed, read_pattern
from .numberings import LARGEST_MFINDER_K, graphlet_sketch, mfinder_sketches
from .sketch import MotifKeyError, Sketch, parse_edges
from .usual_names import columns_by_name, shapes_called

DISCONNECTED_TRIADS = ("003", "012", "102")

_ID = re.compile(r"([ud])(\d{1,2})-([0-9a-f]{2}(?:\.[0-9a-f]{2})*)")
_GRAPHLET, _MFINDER = re.compile(r"g([0-9]{1,30})"), re.compile(r"mfinder([0-9]{1,30})")
_CHAIN = re.compile(r"\w(\s*-+\s*\w)+")
_NAMED_SIZES = range(2, LARGEST_K + 1)  # larger classes have no names that these lack


class Description(NamedTuple):
    """What a key says, which may lack the directions and colours that a family needs."""

    sketch: Sketch
    columns: Sequence[int] | None = None  # of each vertex, if the key puts its roles in order
    names: tuple[Any, ...] | None = None  # of the columns


def describe_text(text: str, family: MotifFamily) -> Description:
    shape, colon, suffix = text.strip().partition(":")
    described = _describe_shape(shape, family)
    if described is None:
        raise _unknown(shape, family)
    vertex_colors, suffix = _take_colors(colon + suffix, ":v", family.vertex_palette)
    edge_colors, suffix = _take_colors(suffix, ":e", family.edge_palette)
    if suffix:
        raise MotifKeyError(
            f"cannot read the colours in {text!r}", advice='write them like :v["a","b"]:e[1]'
        )
    sketch = described.sketch._replace(vertex_colors=vertex_colors, edge_colors=edge_colors)
    return described._replace(sketch=sketch)


def size_of_text(text: str) -> int | None:
    """None for a name that has a class at every size."""
    shape = text.strip().partition(":")[0]
    if sizes := _sizes_called(shape):
        return sizes[0] if len(sizes) == 1 else None
    if match := _MFINDER.fullmatch(_spelling(shape)):
        *smaller, largest = _mfinder_sketches(int(match[1]))
        if not smaller:
            return largest
        sizes_listed = f"{', '.join(map(str, smaller))} and {largest}"
        raise MotifKeyError(
            Message(
                f"{shape!r} needs ", Argument("k"), f": it is an id at {sizes_listed} vertices"
            ),
            advice="give one of those sizes",
        )
    if described := _describe_unnamed(shape):
        return described.sketch.k
    raise _unknown(shape, None)


def means_clique(text: str) -> bool:
    return _spelling(text) == "clique"


def _describe_shape(shape: str, family: MotifFamily) -> Description | None:
    if named := _by_spelling(family.k).get(_spelling(shape)):
        return named
    if match := _MFINDER.fullmatch(_spelling(shape)):
        return Description(_from_mfinder(int(match[1]), family))
    return None if _sizes_called(shape) else _describe_unnamed(shape)


def _describe_unnamed(shape: str) -> Description | None:
    if match := _ID.fullmatch(shape):
        return Description(Sketch(int(match[2]), match[1] == "d", parse_edges(match[3].split("."))))
    if looks_typed(shape):
        _require_one_key(shape)
        sketch, names = read_pattern(shape)
        return Description(sketch, range(sketch.k), names)
    if match := _GRAPHLET.fullmatch(_spelling(shape)):
        return Description(_graphlet(int(match[1])))
    return None


def _require_one_key(shape: str) -> None:
    """Or "bi-fan, bi-parallel" would be a path through a vertex called bi."""
    for piece in map(str.strip, shape.split(",")):
        if _sizes_called(piece) or _ID.fullmatch(piece) or _MFINDER.fullmatch(_spelling(piece)):
            raise MotifKeyError(
                f"{shape!r} has the class {piece!r} where a pattern has an edge",
                advice="give each class as a key of its own",
            )


def _unknown(shape: str, family: MotifFamily | None) -> MotifKeyError:
    if shape in DISCONNECTED_TRIADS and (family is None or family.k == 3):
        return MotifKeyError(
            f"{shape!r} is a disconnected triad, and disconnected triads are not counted",
            advice="igraph's Graph.triad_census() counts all 16",
        )
    if family and len(sizes := _sizes_called(shape)) == 1:
        return MotifKeyError(f"{shape!r} has {sizes[0]} vertices, and k is {family.k}")
    if _CHAIN.fullmatch(shape):
        return MotifKeyError(
            f"no class is called {shape!r}",
            advice=f"to type a pattern of edges, give it a comma, as in {shape + ','!r}",
        )
    kinds = [(k, directed) for directed in (False, True) for k in _NAMED_SIZES]
    if family:
        kinds = [(family.k, family.directed)]
    known = ", ".join({name: None for kind in kinds for name in shapes_called(*kind)}) or "none"
    return MotifKeyError(
        f"no {f'{family} ' if family else ''}class is called {shape!r} (names: {known})",
        advice=Message(
            "give any other by ", Phrase.KEYS_BESIDES_NAMES, ", or type it like 'a-b, b-c'"
        ),
    )


@cache
def _by_spelling(k: int) -> dict[str, Description]:
    shapes, columns = shapes_called(k, False) | shapes_called(k, True), columns_by_name(k)
    return {
        _spelling(name): Description(sketch, columns.get(name)) for name, sketch in shapes.items()
    }


def _sizes_called(shape: str) -> list[int]:
    spelling = _spelling(shape)
    return [k for k in _NAMED_SIZES if spelling in _by_spelling(k)]


def _graphlet(number: int) -> Sketch:
    if number >= len(GRAPHLETS):
        raise MotifKeyError(f"there is no graphlet G{number}: they run from G0 to G29")
    return graphlet_sketch(number)


def _mfinder_sketches(id: int) -> dict[int, Sketch]:
    if by_size := mfinder_sketches(id):
        return by_size
    raise MotifKeyError(
        f"{id} is not the mfinder id of any connected class of up to {LARGEST_MFINDER_K} vertices",
        advice=Message("give the class by ", Phrase.KEYS_BESIDES_NAMES),
    )


def _from_mfinder(id: int, family: MotifFamily) -> Sketch:
    by_size = _mfinder_sketches(id)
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
