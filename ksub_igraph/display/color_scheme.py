"""The fill that stands for each of the user's colours in a picture."""

import colorsys
from collections.abc import Hashable, Iterable, Sequence
from itertools import chain, count
from typing import NamedTuple

# Mid-tones, which show on white and on black. The first suit colour-blind readers best.
_NAMED_FILLS = {
    "blue": "#2b83d0",
    "orange": "#ee9010",
    "green": "#12a375",
    "pink": "#dd78b4",
    "cyan": "#52c3e0",
    "red": "#dc3d32",
    "purple": "#9063d0",
    "yellow": "#cdb814",
    "brown": "#a06a45",
    "grey": "#8c8c8c",
}
_GOLDEN_TURN = 0.381966
_LIGHTNESSES, _SATURATION = (0.42, 0.54, 0.66), 0.55


class ColorScheme(NamedTuple):
    """One choice for all the motifs shown together, so that a colour looks the same in each."""

    vertex: dict[Hashable, str]
    edge: dict[Hashable, str]


def color_scheme(vertex_colors: Sequence[Hashable], edge_colors: Sequence[Hashable]) -> ColorScheme:
    vertex = _assign(vertex_colors, avoided=())
    return ColorScheme(vertex, _assign(edge_colors, avoided=vertex.values()))


def _assign(colors: Sequence[Hashable], avoided: Iterable[str]) -> dict[Hashable, str]:
    """A colour called "red" is drawn red. The rest take the free fills in turn."""
    own: dict[Hashable, str] = {name: fill for name, fill in _NAMED_FILLS.items() if name in colors}
    taken = {*own.values(), *avoided}
    candidates = chain(_NAMED_FILLS.values(), map(_spare_fill, count()))
    free = (fill for fill in candidates if fill not in taken)
    return {color: own.get(color) or next(free) for color in colors}


def _spare_fill(number: int) -> str:
    hue = number * _GOLDEN_TURN % 1
    channels = colorsys.hls_to_rgb(hue, _LIGHTNESSES[number % len(_LIGHTNESSES)], _SATURATION)
    return "#" + "".join(f"{round(255 * channel):02x}" for channel in channels)
