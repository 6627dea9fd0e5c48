"""The ink that stands for each of the user's colours."""

import colorsys
from collections.abc import Hashable, Iterable, Sequence
from itertools import chain, count
from typing import NamedTuple

from .colors import Palette, palette_of
from .motif import Motif

# Mid-tones, which show on white and on black. The first suit colour-blind readers best.
_NAMED_INKS = {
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


class Inks(NamedTuple):
    """One choice for all the motifs shown together, so that a colour looks the same in each."""

    vertex: dict[Hashable, str]
    edge: dict[Hashable, str]


def inks_for(motifs: Sequence[Motif]) -> Inks:
    vertex = _assign(palette_of(c for motif in motifs for c in motif.vertex_colors or ()), ())
    edge_palette = palette_of(c for motif in motifs for c in motif.edge_colors or ())
    return Inks(vertex, _assign(edge_palette, vertex.values()))


def _assign(palette: Palette, avoided: Iterable[str]) -> dict[Hashable, str]:
    """A colour called "red" is drawn red. The rest take the free inks in turn."""
    own: dict[Hashable, str] = {name: ink for name, ink in _NAMED_INKS.items() if name in palette}
    taken = {*own.values(), *avoided}
    free = (ink for ink in chain(_NAMED_INKS.values(), map(_spare, count())) if ink not in taken)
    return {color: own.get(color) or next(free) for color in palette}


def _spare(number: int) -> str:
    channels = colorsys.hls_to_rgb(number * _GOLDEN_TURN % 1, 0.42 + 0.12 * (number % 3), 0.55)
    return "#" + "".join(f"{round(255 * channel):02x}" for channel in channels)
