"""Small drawings of motifs, as filled shapes that scale together, and as inline SVG."""

from collections.abc import Hashable, Sequence
from html import escape
from typing import NamedTuple

import numpy as np

from ..results import Markup
from .inks import Inks, inks_for
from .layout import clearance, layout
from .motif import Motif

REACH = 1.25
"""A drawing lies within this distance of the origin, across and up."""

PLAIN_EDGE_OPACITY = 0.7


class Disc(NamedTuple):
    """A vertex. Its colour is the user's value, or None where colours do not count."""

    center: complex
    radius: float
    color: Hashable


class Stroke(NamedTuple):
    """An edge with any arrowheads, as one polygon."""

    outline: list[complex]
    color: Hashable


def shapes_of(motif: Motif) -> tuple[list[Stroke], list[Disc]]:
    places = layout(motif.k, motif.edges, motif.directed)
    room = float(clearance(np.array(places), np.array(motif.edges)))
    shortest = min(abs(places[source] - places[target]) for source, target in motif.edges)
    radius = min(0.42 / max(motif.k, 3) ** 0.5, 0.6 * room, shortest / (5 if motif.directed else 4))
    half_width = max(radius, 0.08) * (0.2 if motif.edge_colors is None else 0.28)
    colors = dict(zip(motif.edges, motif.edge_colors or [None] * len(motif.edges), strict=True))
    strokes = []
    for (source, target), color in colors.items():
        start, end, heads = places[source], places[target], int(motif.directed)
        if (target, source) in colors:
            if colors[target, source] != color:  # two lanes, so that each colour shows
                aside = 0.55j * radius * (end - start) / abs(end - start)
                start, end = start + aside, end + aside
            elif source < target:
                heads = 2
            else:
                continue
        strokes.append(Stroke(_outline(start, end, radius, half_width, heads), color))
    vertices = zip(places, motif.vertex_colors or [None] * motif.k, strict=True)
    return strokes, [Disc(place, radius, color) for place, color in vertices]


def side_in_points(motif: Motif) -> float:
    """How large a drawing must be for its edges and arrows to be told apart."""
    return 20 + (5 if motif.directed else 3.5) * motif.k


def motif_svgs(motifs: Sequence[Motif]) -> list[Markup]:
    """One drawing each. Uncoloured parts take the text's colour, and so follow the theme."""
    inks = inks_for(motifs)
    return [_svg(motif, inks) for motif in motifs]


def _outline(
    start: complex, end: complex, radius: float, half_width: float, heads: int
) -> list[complex]:
    length = abs(end - start)
    head = min(max(2.4 * radius, 0.25), (length - 2 * radius) / (heads + 0.4))
    barb = max(0.42 * head, 1.6 * half_width)

    def tip(pointed: bool) -> list[complex]:
        """One end, around a vertex at 0, for an edge that leaves along the real axis."""
        if not pointed:
            return [complex(0.8 * radius, half_width), complex(0.8 * radius, -half_width)]
        side = [complex(radius + head, half_width), complex(radius + head, barb)]
        return [*side, radius, *(corner.conjugate() for corner in reversed(side))]

    corners = [*tip(heads == 2), *(length - corner for corner in tip(heads > 0))]
    return [start + corner * (end - start) / length for corner in corners]


def _svg(motif: Motif, inks: Inks) -> Markup:
    strokes, discs = shapes_of(motif)
    parts = []
    for outline, color in strokes:
        points = " ".join(f"{corner.real:.3f},{-corner.imag:.3f}" for corner in outline)
        faded = f' opacity="{PLAIN_EDGE_OPACITY}"' if color is None else ""
        parts.append(_element("polygon", f'points="{points}"{faded}', color, inks.edge))
    for center, radius, color in discs:
        place = f'cx="{center.real:.3f}" cy="{-center.imag:.3f}" r="{radius:.3f}"'
        parts.append(_element("circle", place, color, inks.vertex))
    pixels = round(1.5 * side_in_points(motif))
    return Markup(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{pixels}" height="{pixels}" '
        f'viewBox="{-REACH} {-REACH} {2 * REACH} {2 * REACH}" fill="currentColor" role="img" '
        f'style="vertical-align:middle;max-width:none" aria-label="{_escaped(motif)}">'
        f"{''.join(parts)}</svg>"
    )


def _element(tag: str, geometry: str, color: Hashable, inks: dict[Hashable, str]) -> str:
    if color is None:
        return f"<{tag} {geometry}/>"
    return f'<{tag} {geometry} fill="{inks[color]}"><title>{_escaped(color)}</title></{tag}>'


def _escaped(value: object) -> str:
    return escape(str(value))
