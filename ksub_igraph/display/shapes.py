"""Small drawings of motifs, as filled shapes that scale together."""

import math
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from .diagram import Diagram
from .placement import clearance, place_vertices

REACH = 1.25
"""A drawing lies within this distance of the origin, across and up."""

PLAIN_EDGE_OPACITY = 0.7

_RADIUS_FOR_ONE_VERTEX = 0.42  # it shrinks with the root of k
_SHARE_OF_CLEARANCE = 0.6
_RADII_IN_AN_EDGE, _RADII_IN_AN_ARC = 4, 5
# The rest are in radii, and each minimum keeps its part visible where vertices are tiny.
_PLAIN_HALF_WIDTH, _COLORED_HALF_WIDTH, _MIN_RADIUS_FOR_WIDTH = 0.2, 0.28, 0.08
_HEAD_LENGTH, _MIN_HEAD = 2.4, 0.25
_LANE_OFFSET = 0.55
_PLAIN_END = 0.8  # inside its vertex, so that no gap shows
_MIN_SHAFT, _BARB, _MIN_BARB = 0.4, 0.42, 1.6  # in heads, in heads, and in half widths

_MARGIN_POINTS, _POINTS_PER_VERTEX, _POINTS_PER_DIRECTED_VERTEX = 20, 3.5, 5


class Disc(NamedTuple):
    """A vertex. Its colour is the user's value, or None where colours do not count."""

    center: complex
    radius: float
    color: Hashable


class Stroke(NamedTuple):
    """An edge with any arrowheads, as one polygon."""

    outline: list[complex]
    color: Hashable


def shapes_of(diagram: Diagram) -> tuple[list[Stroke], list[Disc]]:
    places = place_vertices(diagram.k, diagram.edges, diagram.directed)
    radius = _radius(diagram, places)
    vertex_colors = diagram.vertex_colors or [None] * diagram.k
    discs = [Disc(place, radius, color) for place, color in zip(places, vertex_colors, strict=True)]
    return list(_strokes(diagram, places, radius)), discs


def side_in_points(diagram: Diagram) -> float:
    """How large a drawing must be for its edges and arrows to be told apart."""
    per_vertex = _POINTS_PER_DIRECTED_VERTEX if diagram.directed else _POINTS_PER_VERTEX
    return _MARGIN_POINTS + per_vertex * diagram.k


def _radius(diagram: Diagram, places: Sequence[complex]) -> float:
    room = float(clearance(np.array(places), np.array(diagram.edges)))
    shortest = min(abs(places[source] - places[target]) for source, target in diagram.edges)
    return min(
        _RADIUS_FOR_ONE_VERTEX / math.sqrt(max(diagram.k, 3)),
        _SHARE_OF_CLEARANCE * room,
        shortest / (_RADII_IN_AN_ARC if diagram.directed else _RADII_IN_AN_EDGE),
    )


def _strokes(diagram: Diagram, places: Sequence[complex], radius: float) -> Iterator[Stroke]:
    thickness = _PLAIN_HALF_WIDTH if diagram.edge_colors is None else _COLORED_HALF_WIDTH
    half_width = max(radius, _MIN_RADIUS_FOR_WIDTH) * thickness
    edge_colors = diagram.edge_colors or [None] * len(diagram.edges)
    colors = dict(zip(diagram.edges, edge_colors, strict=True))
    for (source, target), color in colors.items():
        start, end, heads = places[source], places[target], int(diagram.directed)
        if (target, source) in colors:
            if colors[target, source] != color:  # two lanes, so that each colour shows
                aside = _LANE_OFFSET * 1j * radius * (end - start) / abs(end - start)
                start, end = start + aside, end + aside
            elif source < target:
                heads = 2
            else:
                continue
        yield Stroke(_outline(start, end, radius, half_width, heads), color)


def _outline(
    start: complex, end: complex, radius: float, half_width: float, heads: int
) -> list[complex]:
    length = abs(end - start)
    longest_head = (length - 2 * radius) / (heads + _MIN_SHAFT)
    head = min(max(_HEAD_LENGTH * radius, _MIN_HEAD), longest_head)
    barb = max(_BARB * head, _MIN_BARB * half_width)

    def tip(pointed: bool) -> list[complex]:
        """One end, around a vertex at 0, for an edge that leaves along the real axis."""
        if not pointed:
            corner = complex(_PLAIN_END * radius, half_width)
            return [corner, corner.conjugate()]
        side = [complex(radius + head, half_width), complex(radius + head, barb)]
        return [*side, radius, *(corner.conjugate() for corner in reversed(side))]

    corners = [*tip(heads == 2), *(length - corner for corner in tip(heads > 0))]
    return [start + corner * (end - start) / length for corner in corners]
