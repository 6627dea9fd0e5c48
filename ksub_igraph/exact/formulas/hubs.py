"""Picks the few vertices of highest degree, which the formulas at k=5 treat apart."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...graph.ranked import Lists
from . import _neighborhood

_MAX_HUBS = 64  # a vertex's hubs are the bits of one word
_HUB_DEGREE = 256  # below it, listing a vertex's wedges costs less than its bit does


class Hubs(NamedTuple):
    """The hubs are the last few vertices, through which no wedge is listed."""

    masks: NDArray[np.uint64]  # of the hubs that each vertex is joined to
    first: int


def first_hub(lists: Lists) -> int:
    offsets, _, splits = lists
    highest_degrees = np.diff(offsets[-_MAX_HUBS - 1 :])
    return len(splits) - int((highest_degrees >= _HUB_DEGREE).sum())


def hubs_of(lists: Lists) -> Hubs:
    first = first_hub(lists)
    return Hubs(_neighborhood.hub_masks(*lists[:2], first), first)
