"""Adds the directions and colours that a key leaves open, where only one class results."""

from collections.abc import Iterator
from itertools import islice, product
from typing import Any

from ..messages import Message, Phrase
from .family import MotifFamily
from .motif import Motif, canonical_motif
from .sketch import MotifKeyError, Sketch

_COMPLETIONS_TRIED, _COMPLETIONS_LISTED = 1024, 16


def only_completion(given: Sketch, family: MotifFamily, shown: str) -> tuple[Motif, Sketch]:
    """The class, and the same in the numbering that was given."""
    found: dict[Motif, Sketch] = {}
    completions = _completions(given, family)
    for completion in islice(completions, _COMPLETIONS_TRIED):
        found.setdefault(canonical_motif(completion), completion)
        if len(found) == _COMPLETIONS_LISTED:
            break
    if len(found) == 1:
        return found.popitem()
    listed = ", ".join(motif.name for motif in found) + (", …" if next(completions, None) else "")
    advice = Message(f"name one of {listed}")
    if family.directed and not given.directed:
        advice = Message(advice, ", or ", Phrase.IGNORE_DIRECTIONS)
    raise MotifKeyError(f"{shown} could mean several {family} classes", advice=advice)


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
