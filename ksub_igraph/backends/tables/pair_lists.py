"""Weigh what a list of pairs says of its vertices: one kind or two, and all pairs or some."""

from typing import Any

import numpy as np

from .building import IntArray
from .column_names import name_two_kinds
from .evidence import Evidence, Reading, passing, possible, weigh
from .labels import excerpt

_FEW_PAIRS = 5  # which may be all the pairs by chance, as a triangle's are
_TELLING_LOOPS = 4  # Where chance would give so many loops, it gives none in 2% of lists.


def keep_ends_apart(
    labels: list[Any], ends: IntArray, names: tuple[str, str], *, in_memory: bool = False
) -> bool:
    """Decide whether one label at the two ends is two vertices. `names` head the two columns."""
    evidence = _two_kinds(labels, ends, names)
    apart = Reading(True, passing("two_mode", True, "they are two kinds of vertex"), evidence)
    joined = Reading(False, passing("two_mode", False, "they are one kind"))
    assumed = "Equal labels were read as one vertex"
    return weigh(joined, [apart], assumed, in_memory=in_memory)


def _two_kinds(labels: list[Any], ends: IntArray, names: tuple[str, str]) -> Evidence | None:
    sources, targets = (np.bincount(own, minlength=len(labels)) for own in ends.T)
    shared = [str(labels[at]) for at in np.flatnonzero(sources * targets)[:100].tolist()]
    if not shared:
        return None
    example = f"both ends have the label {excerpt(shared[0])}"
    are_numbers = all(map(str.isdigit, shared))
    has_loops = bool(np.any(ends[:, 0] == ends[:, 1]))
    sizes = np.count_nonzero(sources), np.count_nonzero(targets)
    if are_numbers and has_loops and sizes[0] != sizes[1] and lists_every_pair(ends):
        return possible(f"the rows are the cells of a {sizes[0]} by {sizes[1]} matrix; {example}")
    # Two numberings that start alike meet in some rows by chance. One kind of vertex avoids that.
    if not all(names) or (not has_loops and sources @ targets >= _TELLING_LOOPS * len(ends)):
        return None
    are_two_kinds = name_two_kinds(*names)
    if are_two_kinds is None:
        are_two_kinds = are_numbers and has_loops
    elif not are_numbers and 2 * np.count_nonzero(sources * targets) > min(sizes):
        are_two_kinds = False  # words do not meet so often by chance
    reason = f"{excerpt(names[0])} and {excerpt(names[1])} may be two kinds of vertex, but "
    return possible(reason + example) if are_two_kinds else None


def lists_every_pair(ends: IntArray) -> bool:
    """Say whether the rows are a matrix in long form: each cell once, or each of one half."""
    size = int(ends.max(initial=0)) + 1
    rows, columns = (np.bincount(own, minlength=size) > 0 for own in ends.T)
    cells = int(rows.sum()) * int(columns.sum()) - int(np.sum(rows & columns))
    count = int(np.sum(rows | columns))
    half = count * (count - 1) // 2
    pairs = ends[ends[:, 0] != ends[:, 1]]
    if len(pairs) not in (cells, half) or len(pairs) <= _FEW_PAIRS:
        return False
    pairs = pairs if len(pairs) == cells else np.sort(pairs, axis=1)
    is_star = min(rows.sum(), columns.sum()) == 1
    return not is_star and len(np.unique(pairs[:, 0] * size + pairs[:, 1])) == len(pairs)
