"""Drawings of motifs as inline SVG."""

from collections.abc import Hashable
from html import escape

from .color_scheme import ColorScheme
from .diagram import Diagram
from .notebook import Markup
from .shapes import PLAIN_EDGE_OPACITY, REACH, shapes_of, side_in_points

_PIXELS_PER_POINT = 1.5


def as_svg(diagram: Diagram, scheme: ColorScheme) -> Markup:
    """Uncoloured parts take the text's colour, and so follow the theme."""
    strokes, discs = shapes_of(diagram)
    parts = []
    for outline, color in strokes:
        points = " ".join(f"{corner.real:.3f},{-corner.imag:.3f}" for corner in outline)
        faded = f' opacity="{PLAIN_EDGE_OPACITY}"' if color is None else ""
        parts.append(_element("polygon", f'points="{points}"{faded}', color, scheme.edge))
    for center, radius, color in discs:
        place = f'cx="{center.real:.3f}" cy="{-center.imag:.3f}" r="{radius:.3f}"'
        parts.append(_element("circle", place, color, scheme.vertex))
    pixels = round(_PIXELS_PER_POINT * side_in_points(diagram))
    return Markup(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{pixels}" height="{pixels}" '
        f'viewBox="{-REACH} {-REACH} {2 * REACH} {2 * REACH}" fill="currentColor" role="img" '
        f'style="vertical-align:middle;max-width:none" aria-label="{_escaped(diagram.name)}">'
        f"{''.join(parts)}</svg>"
    )


def _element(tag: str, geometry: str, color: Hashable, fills: dict[Hashable, str]) -> str:
    if color is None:
        return f"<{tag} {geometry}/>"
    return f'<{tag} {geometry} fill="{fills[color]}"><title>{_escaped(color)}</title></{tag}>'


def _escaped(value: object) -> str:
    return escape(str(value))
