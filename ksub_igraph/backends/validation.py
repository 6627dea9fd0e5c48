"""Turns a query's arguments into arrays that compiled code can trust."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Flags, Ids
from ..errors import BadTypeError, BadValueError
from ..limits import MAX_K, MAX_VERTICES
from . import _index


def as_ids(values: ArrayLike, stop: int, *, ndim: int = 1, what: str = "vertex ids") -> Ids:
    """Return a contiguous int32 array whose entries lie in ``range(stop)``."""
    array = np.asarray(values)
    if array.size and array.dtype.kind not in "iu":
        raise BadTypeError(f"{what} must be integers, not {array.dtype}")
    if array.ndim != ndim:
        raise BadValueError(f"{what} must form a {ndim}-dimensional array, not shape {array.shape}")
    if _index.are_ids(array, stop):
        return array
    if array.size and (array.min() < 0 or array.max() >= stop):
        stray = array.min() if array.min() < 0 else array.max()
        raise BadValueError(f"{what} must be at least 0 and below {stop}, and {stray} is not")
    ids = np.ascontiguousarray(array, np.int32)
    return ids if ids.flags.aligned else ids.copy()


def as_rows(rows: ArrayLike, vertex_count: int) -> Ids:
    array = as_ids(rows, vertex_count, ndim=2)
    if not 1 <= array.shape[1] <= MAX_K:
        raise BadValueError(f"a row must hold 1 to {MAX_K} vertices, not {array.shape[1]}")
    return array


def as_slots(vertices: ArrayLike, positions: ArrayLike, vertex_count: int) -> tuple[Ids, Ids]:
    owners = as_ids(vertices, vertex_count)
    places = as_ids(positions, MAX_VERTICES, what="positions")
    if len(owners) != len(places):
        raise BadValueError(f"there are {len(owners)} vertices but {len(places)} positions")
    return owners, places


def require_in_lists(in_list: Flags, vertices: Ids, positions: Ids) -> None:
    if not in_list.all():
        at = in_list.argmin()
        raise BadValueError(f"vertex {vertices[at]} has no neighbour at position {positions[at]}")


def require_states(connected: Flags, rows: Ids) -> None:
    if not connected.all():
        raise BadValueError(
            f"{rows[connected.argmin()].tolist()} is not a connected set of distinct vertices "
            "of this graph"
        )
