"""Weigh what a list of pairs says of its vertices: one kind or two, and all pairs or some."""

from typing import Any

import numpy as np

from ...messages import Message, Setting
from .building import IntArray
from .column_names import name_two_kinds
from .evidence import Evidence, Reading, passing, possible, weigh
from .labels import excerpt

_NEARLY_ALL = 0.9
_FEW_PAIRS = 5  # which may be all the pairs by chance, as a triangle's are
_TELLING_LOOPS = 4  # Where chance would give so many loops, it gives none in 2% of lists.


def keep_ends_apart(
    labels: list[Any], ends: IntArray, names: tuple[str, str], *, in_memory: bool = False
) -> bool:
    """Decide whether one label at the two ends is two vertices. `names` head the two columns."""
    evidence = _two_kinds(labels, ends, names)
    advice = passing("two_mode", True, "they are two kinds of vertex")
    if in_memory and not names[0].startswith("level_"):  # or else it may be taken for a matrix
        advice = Message("pass ", Setting("columns", names), " and ", *advice.parts[1:])
    apart = Reading(True, advice, evidence)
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


def lists_most_pairs(ends: IntArray) -> bool:
    """Say whether there is about one row for each cell of a matrix, or of one half of it."""
    count = np.count_nonzero(ends[:, 0] != ends[:, 1])
    return any(_NEARLY_ALL * cells <= count <= cells for cells in _cell_counts(ends))


def lists_every_pair(ends: IntArray) -> bool:
    """Say whether the rows are a matrix in long form: each cell once, or each of one half."""
    pairs, counts = ends[ends[:, 0] != ends[:, 1]], _cell_counts(ends)
    if len(pairs) not in counts:
        return False
    pairs = pairs if len(pairs) == counts[0] else np.sort(pairs, axis=1)
    return len(np.unique(pairs[:, 0] * (ends.max() + 1) + pairs[:, 1])) == len(pairs)


def _cell_counts(ends: IntArray) -> list[int]:
    """Count the cells off the diagonal, and the unordered pairs. A star or a tiny list has none."""
    size = int(ends.max(initial=0)) + 1
    rows, columns = (np.bincount(own, minlength=size) > 0 for own in ends.T)
    height, width, vertices = (int(np.sum(own)) for own in (rows, columns, rows | columns))
    cells = height * width - int(np.sum(rows & columns))
    if min(height, width) < 2 or cells <= _FEW_PAIRS or len(ends) <= _FEW_PAIRS:
        return []
    return [count for count in (cells, vertices * (vertices - 1) // 2) if count > _FEW_PAIRS]
