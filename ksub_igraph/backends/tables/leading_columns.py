"""Judge whether a table's first columns are times or record numbers, and not an edge's ends."""

import re
from collections.abc import Hashable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from .column_names import is_generic, names_a_quantity, names_a_record, names_a_time
from .evidence import Strength

_DATE = r"\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d"
_TIME = re.compile(rf"({_DATE})([T ]\d\d?:.*)?|\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[AaPp][Mm])?")
_SERIAL = re.compile(r"\D{0,9}(\d{1,18})")
# These thresholds are round choices. Looser ones catch more leading columns, and also raise more
# doubts about tables whose first two columns are the ends.
_TOO_FEW_ROWS = 8
_ALIKE, _UNLIKE = 0.5, 0.2  # Jaccard overlaps of two columns' values
_RARE_LOOPS = 0.002  # the largest share of rows in which two columns of ends are equal
_REPEATS = 2  # of each value on average, in a column of ends
_FEW_VALUES, _FEW_GRADES, _LARGE_ID = 3, 10, 100

_BY_TIMES = "holds or precedes times"
_BY_OVERLAP = "shares few values with the next two, which share many"
_BY_RISING = "rises as times do, before two columns like ids"
_BY_COUNTING = "counts the rows"
_BY_REPEATS = "never repeats a value, as record numbers do not, and the next two often do"


class Suspicion(NamedTuple):
    skipped: int  # the ends may follow so many columns
    cause: str
    strength: Strength


def suspect_leading_columns(
    columns: Sequence[Sequence[Any]], names: Sequence[str] | None
) -> Suspicion | None:
    """Return a reason to think that the ends are not the first two columns, or None.

    `columns` are the table's first three or four.
    """
    if len(columns) < 3:
        return None
    names = [*(names or ()), *[""] * len(columns)]
    hold_times = list(map(are_times, columns[:-2], names))
    for skipped in range(len(hold_times), 0, -1):
        (sources, targets), own_names = columns[skipped : skipped + 2], names[skipped : skipped + 2]
        if not all(map(may_be_ends, (sources, targets), own_names)):
            continue
        if hold_times[skipped - 1]:
            are_alike = isinstance(sources[0], str) == isinstance(targets[0], str)
            return Suspicion(skipped, _BY_TIMES, Strength.PLAIN if are_alike else Strength.LIKELY)
        if skipped > 1 and len(set(columns[1])) <= _FEW_VALUES < len(set(sources)):
            found = _by_values(columns[0], sources, targets, False, True)
            if found and found.strength is Strength.PLAIN:
                return found._replace(skipped=skipped, strength=Strength.LIKELY)
    is_record = names_a_record(names[0])
    names_a_vertex = is_generic(names[0]) and not is_record
    if names_a_vertex or not all(map(may_be_ends, columns[1:3], names[1:3])):
        return None
    found = _by_values(columns[0], columns[1], columns[2], is_record, any(names))
    counts_rows = is_record and len(set(columns[0])) == len(columns[0]) and are_in_order(columns[0])
    if counts_rows and not (found and found.strength is Strength.PLAIN):
        return Suspicion(1, _BY_COUNTING, Strength.LIKELY)
    return found


def _by_values(
    first: Sequence[Any],
    sources: Sequence[Any],
    targets: Sequence[Any],
    is_record: bool,
    is_named: bool,
) -> Suspicion | None:
    if len(first) < _TOO_FEW_ROWS:
        return None
    own, left, right = (set(map(str, column)) for column in (first, sources, targets))
    rows, in_order = len(first), are_in_order(first)
    loops = sum(str(u) == str(v) for u, v in zip(sources, targets, strict=True))
    shared = overlap(left, right) if len(right) > 2 and loops <= _RARE_LOOPS * rows else 0
    are_one_set = shared >= _ALIKE
    if shared >= _UNLIKE and overlap(own, left) <= _UNLIKE * shared:
        # A few values may also be hubs, beside weights that run like the ids.
        if are_one_set and len(own) > _FEW_VALUES:
            return Suspicion(1, _BY_OVERLAP, Strength.PLAIN if in_order else Strength.LIKELY)
        if in_order and (len(own) < rows or _REPEATS * len(left) > rows):
            return Suspicion(1, _BY_OVERLAP, Strength.POSSIBLE)
    if _REPEATS * max(len(left), len(right)) > rows or len(right) < _FEW_VALUES:
        return None
    if len(own) < rows:
        # A sorted two-mode list looks the same, but its weights begin with small numbers.
        are_large = all(isinstance(cell, int) and cell >= _LARGE_ID for cell in targets)
        if in_order and are_large and len(own) > len(left) and overlap(own, left) <= _UNLIKE:
            return Suspicion(1, _BY_RISING, Strength.POSSIBLE)
        return None
    if is_record and (own.isdisjoint(left) or left <= own or are_one_set):
        return Suspicion(1, _BY_REPEATS, Strength.LIKELY)
    # In a tree each child comes once too, but the parents are children, all but the root.
    if in_order and own.isdisjoint(left) and len(left) > 1:
        are_grades = not is_named and len(right) <= _FEW_GRADES and right <= set("0123456789")
        return Suspicion(1, _BY_REPEATS, Strength.POSSIBLE if are_grades else Strength.LIKELY)
    has_root = not left <= own or any(str(u) == str(v) for u, v in zip(first, sources, strict=True))
    if in_order and (are_one_set or not has_root):
        return Suspicion(1, _BY_REPEATS, Strength.POSSIBLE)
    return None


def are_times(column: Sequence[Any], name: str) -> bool:
    return bool(column) and (
        names_a_time(name) or all(_TIME.fullmatch(str(cell)) for cell in column)
    )


def may_be_ends(column: Sequence[Hashable], name: str) -> bool:
    is_measured = any(isinstance(cell, float) and not cell.is_integer() for cell in column)
    return not (names_a_quantity(name) or is_measured or are_times(column, name))


def are_in_order(column: Sequence[Any]) -> bool:
    try:
        numbers = list(map(float, column))
    except (TypeError, ValueError, OverflowError):
        serials = [_SERIAL.fullmatch(str(cell)) for cell in column]
        numbers = [int(serial[1]) for serial in serials if serial] if all(serials) else []
    return bool(numbers) and numbers[0] < numbers[-1] and all(a <= b for a, b in pairwise(numbers))


def overlap(first: set[str], second: set[str]) -> float:
    """Return the Jaccard index of two sets."""
    return len(first & second) / max(len(first | second), 1)
