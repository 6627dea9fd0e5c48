"""Telling a line that counts the vertices and edges from an edge."""

import numpy as np

from ...errors import warn_accuracy
from ...messages import Message, Setting
from ..edges import Edges
from ..faults import excerpt, line_error
from .cells import is_count
from .rows import Row

_TOO_FEW_EDGES_TO_COUNT = 2
_SAY_WHICH = Message(
    "Put # before it if it is a size line, or pass ",
    Setting("columns", (0, 1)),
    " if it is an edge",
)


def counts_in(row: Row) -> list[int]:
    """The row's numbers, if it has the form of a size line."""
    cells = [cell for cell in row.fields if cell]
    if len(cells) == 1:
        cells = cells[0].split()  # typed with spaces above a table of commas or tabs
    return list(map(int, cells)) if len(cells) <= 3 and all(map(is_count, cells)) else []


def is_size_line(row: Row, rest: Edges, *, fits_table: bool, columns_given: bool) -> bool:
    """Compare the row's numbers with the edges below it. Raise if both readings are plausible."""
    numbers, edge_count = counts_in(row), len(rest.ends)
    if edge_count not in numbers and fits_table:
        return False
    top = int(rest.ends.max()) if rest.labels is None else len(rest.labels)
    vertex_counts = {top, top + 1, len(np.unique(rest.ends))}
    if len(numbers) == 1:
        return numbers[0] == edge_count or numbers[0] in vertex_counts
    # The edge count comes last ("n m", Matrix Market) or first (KONECT).
    for edges, sizes in ((numbers[-1], numbers[:-1]), (numbers[0], numbers[1:])):
        covers = len(set(sizes)) == 1 and (sizes[0] in vertex_counts or sizes[0] > top)
        if edges != edge_count or not (covers or sizes == rest.ends.max(axis=0).tolist()):
            continue
        if not fits_table or (len(numbers) == 3 and covers):
            return True
        if edge_count <= _TOO_FEW_EDGES_TO_COUNT:
            continue
        if edge_count > top + 1:
            return True
        if columns_given or not covers:
            continue
        ambiguity = f"{excerpt(row.text)} may be an edge, or the numbers of vertices and edges"
        if sizes[0] in vertex_counts:
            raise line_error(row.line, ambiguity, _SAY_WHICH)
        # As a size line, it would say that the last vertices have no edges, which is rarer.
        warn_accuracy(f"line {row.line}: {ambiguity}, and was read as an edge", _SAY_WHICH)
        return False
    if not fits_table and len(numbers) == 3 and len(set(numbers)) < 3 and numbers[1] >= top:
        warn_accuracy(
            f"line {row.line}: the size line {excerpt(row.text)} does not match the "
            f"{edge_count:,} edges below it. The file may be truncated."
        )
        return True
    return False
