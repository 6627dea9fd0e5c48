"""Weigh whether a list's rows with 0 are edges, or the empty cells of a matrix in long form."""

from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from ...arrays import Floats
from . import column_names
from .building import Attributes, IntArray
from .evidence import PLAIN, Evidence, possible
from .labels import means_missing
from .pair_lists import lists_every_pair, lists_most_pairs

_MOST_UNNAMED = 2  # further columns, of which the first is a weight, as in KONECT's files
_LIKE_A_TIME = 10_000  # A typical value above this is more often seconds than a weight.
_HUGE = 1e300  # to which larger integers are cut, so that they fit a float
_TRUTHS = dict.fromkeys(("yes", "y", "true"), 1.0) | dict.fromkeys(("no", "n", "false"), 0.0)


class Zeros(NamedTuple):
    """The rows that would go if zeros were no edges, and the evidence that they are none."""

    column: str
    rows: list[int]
    evidence: Evidence | None
    has_rivals: bool  # whether other columns with zeros could as well be the weights


def find_zeros(ends: IntArray, attributes: Attributes, has_header: bool) -> Zeros | None:
    """Find the column that is most like a weight, unless it has no empty cell."""
    is_full = bool(attributes) and lists_most_pairs(ends)
    columns = {
        name: cells
        for name, cells in attributes.items()
        if column_names.may_name_a_weight(name) and cells and _as_number(cells[0]) is not None
    }
    weights = [name for name in columns if column_names.names_a_weight(name)]
    if "weight" in columns or not has_header:
        weights = ["weight"] if has_header else list(columns)[:1]
    found = {}
    for name in weights or columns:
        values = _as_numbers(columns[name]) if is_full or _may_have_zeros(columns[name]) else None
        if values is not None and 0 < np.count_nonzero(_are_empty(values, is_full)) < len(values):
            found[name] = values
    bits = [name for name, values in found.items() if np.isin(np.nan_to_num(values), (0, 1)).all()]
    presences = list(filter(column_names.names_a_presence, bits))
    if not (candidates := presences or bits or list(found)):
        return None
    name, values = candidates[0], found[candidates[0]]
    if not has_header:
        is_weight = len(attributes) <= _MOST_UNNAMED and not _are_times(values)
    else:
        is_only_flag = bits and len(columns) == 1
        is_weight = len(candidates) == 1 and bool(weights or presences or is_only_flag)
    rows = np.flatnonzero(_are_empty(values, is_full)).tolist()
    evidence = None
    if is_weight and is_full and lists_every_pair(ends):
        evidence = PLAIN
    elif is_weight or (is_full and len(rows) > 1):
        have = "1 row has" if len(rows) == 1 else f"{len(rows):,} rows have"
        nothing = "0 or nothing" if is_full else "0"
        evidence = possible(f"{have} {nothing} in the column {name!r}, which may mean no edge")
    return Zeros(name, rows, evidence, len(candidates) > 1)


def _are_empty(values: Floats, is_full: bool) -> Any:
    """In a matrix a missing value is no edge, but in a list it is an edge of unknown weight."""
    return (np.nan_to_num(values) if is_full else values) == 0


def _as_numbers(cells: list[Any]) -> Floats | None:
    if not isinstance(cells[0], str):
        with suppress(TypeError, ValueError, OverflowError):
            return np.fromiter(cells, float, len(cells))
    numbers = list(map(_as_number, cells))
    return None if None in numbers else np.array(numbers, float)


def _as_number(cell: Any) -> float | None:
    """Return None for text and other objects, and NaN for a missing value."""
    if isinstance(cell, str):
        return np.nan if means_missing(cell) else _TRUTHS.get(cell.lower())
    if isinstance(cell, int | float):
        return min(max(cell, -_HUGE), _HUGE) if cell == cell else np.nan
    return np.nan if cell is None else None


def _may_have_zeros(cells: list[Any]) -> bool:
    return isinstance(cells[0], str) or 0 in cells


def _are_times(values: Floats) -> bool:
    are_rising = (values[1:] >= values[:-1]).all() and len(np.unique(values)) > 2
    return bool(are_rising or np.median(values) > _LIKE_A_TIME)
