"""Tell a line that counts the vertices and edges from an edge."""

import numpy as np

from ...backends.tables.evidence import PLAIN, Evidence, Reading, likely, passing, possible, weigh
from ...backends.tables.labels import excerpt
from ...errors import warn_accuracy
from ..edges import Edges
from .cells import is_count
from .rows import Row

_TOO_FEW_EDGES_TO_COUNT = 2


def counts_in(row: Row) -> list[int]:
    """Return the row's numbers, if it has the form of a size line."""
    cells = [cell for cell in row.fields if cell]
    if len(cells) == 1:
        cells = cells[0].split()  # typed with spaces above a table of commas or tabs
    return list(map(int, cells)) if len(cells) <= 3 and all(map(is_count, cells)) else []


def is_size_line(row: Row, rest: Edges, *, fits_table: bool, columns_given: bool) -> bool:
    """Compare the row's numbers with the edges below it."""
    evidence = _evidence(row, rest, fits_table)
    if columns_given:
        return evidence is PLAIN
    as_sizes = Reading(True, "put # before it if it is a size line", evidence)
    as_edge = Reading(False, passing("columns", (0, 1), "it is an edge"))
    return weigh(as_edge, [as_sizes], "It was read as an edge", line=row.line)


def _evidence(row: Row, rest: Edges, fits_table: bool) -> Evidence | None:
    numbers, edge_count = counts_in(row), len(rest.ends)
    if edge_count not in numbers and fits_table:
        return None
    top = int(rest.ends.max()) if rest.labels is None else len(rest.labels)
    vertex_counts = {top, top + 1, len(np.unique(rest.ends))}
    if len(numbers) == 1:
        return PLAIN if numbers[0] in {edge_count, *vertex_counts} else None
    # The edge count comes last ("n m", Matrix Market) or first (KONECT).
    for edges, sizes in ((numbers[-1], numbers[:-1]), (numbers[0], numbers[1:])):
        covers = len(set(sizes)) == 1 and (sizes[0] in vertex_counts or sizes[0] > top)
        if edges != edge_count or not (covers or sizes == rest.ends.max(axis=0).tolist()):
            continue
        is_telling = edge_count > _TOO_FEW_EDGES_TO_COUNT
        if not fits_table or (len(numbers) == 3 and covers) or (is_telling and edges > top + 1):
            return PLAIN
        if is_telling and covers:
            reason = f"{excerpt(row.text)} may be an edge, or the numbers of vertices and edges"
            # A larger number would say that the last vertices have no edges, which is rarer.
            return likely(reason) if sizes[0] in vertex_counts else possible(reason)
    if not fits_table and len(numbers) == 3 and len(set(numbers)) < 3 and numbers[1] >= top:
        warn_accuracy(
            f"line {row.line}: the size line {excerpt(row.text)} does not match the "
            f"{edge_count:,} edges below it. The file may be truncated."
        )
        return PLAIN
    return None
