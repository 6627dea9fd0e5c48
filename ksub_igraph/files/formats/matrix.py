"""Matrices as tables of text: adjacency or two-mode, with or without labels."""

import re
from array import array
from collections.abc import Iterator
from typing import Any

import igraph as ig
import numpy as np
import scipy

from ...errors import GraphFileError, warn_accuracy
from ..cell_matrix import adjacency_graph, matrix_graph, numbered, two_mode_graph
from ..faults import excerpt, line_error
from ..read_report import ReadReport
from ..request import Request
from ..tables.cells import is_count, is_number
from ..tables.dialect import Preview, preview_table
from ..tables.grid import Grid, are_made_up, cell_value, comparable, find_grid
from ..tables.layout import filled_width
from ..tables.rows import WHITESPACE, Row, read_rows

_MARGIN = re.compile(
    r"(?i)((grand |row |column )?(totals?|sums?)|abundances?|frequency of occurrences?)[:\"]?"
)
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+")


def read_matrix(text: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    preview = preview_table(text)
    grid = find_grid(preview)
    if grid is None:
        raise GraphFileError(
            "this is no matrix: its rows do not have the same two or more columns of numbers",
            advice="Delete any column of text among the numbers, and complete any short row",
        )
    cells, columns = _Cells(grid, preview.delimiter), grid.column_labels()
    for row in _rows(text, preview, grid):
        _require_width(row, len(cells.labels), grid, preview.delimiter)
        cells.add(row)
    matrix, rows = cells.matrix(), cells.labels if grid.label_columns else []
    matrix, rows = _without_margins(matrix, rows)
    transposed, columns = _without_margins(matrix.T.tocsr(), columns)
    matrix = transposed.T.tocsr()
    if cells.are_one_half and _is_one_mode_square(matrix, rows, columns):
        matrix = matrix + matrix.T - scipy.sparse.diags(matrix.diagonal())
    graph = _graph_of(matrix, rows, columns, bool(request.directed))
    title = tuple(row.text for row in grid.title)
    return graph, ReadReport("matrix", delimiter=preview.delimiter, title=title)


class _Cells:
    """Keeps only those that are not 0."""

    def __init__(self, grid: Grid, delimiter: str) -> None:
        self.labels: list[str] = []
        self._has_decimal_commas = delimiter == ";"
        self._grid, self._places, self._values, self._starts = grid, array("q"), array("d"), [0]
        self._only_below = self._only_above = True

    @property
    def are_one_half(self) -> bool:
        """Whether one side of the diagonal is full and the other blank, as if symmetric."""
        return self._only_below or self._only_above

    def add(self, row: Row) -> None:
        cells, at = row.fields[self._grid.first : self._grid.stop], len(self.labels)
        for place in [place for place, cell in enumerate(cells) if cell and cell != "0"]:
            cell = cells[place]
            if "," in cell and not self._has_decimal_commas and _THOUSANDS.fullmatch(cell):
                cell = cell.replace(",", "")
            crosses_out = place == at and cell in ("x", "X") and any(map(is_number, cells))
            if not crosses_out and (value := _value(row, cell)):
                self._places.append(place)
                self._values.append(value)
        below, above = cells[:at], cells[at + 1 :]
        self._only_below &= all(below) and not any(above)
        self._only_above &= all(above) and not any(below)
        self.labels.append(self._grid.row_label(row.fields) or str(at + 1))
        self._starts.append(len(self._places))

    def matrix(self) -> Any:
        shape = len(self.labels), self._grid.stop - self._grid.first
        entries = np.array(self._values), np.array(self._places), self._starts
        return scipy.sparse.csr_matrix(entries, shape)


def _without_margins(matrix: Any, labels: list[str]) -> tuple[Any, list[str]]:
    kept = [at for at, label in enumerate(labels) if not _MARGIN.fullmatch(label)]
    return (matrix[kept], [labels[at] for at in kept]) if kept else (matrix, labels)


def _rows(text: bytes, preview: Preview, grid: Grid) -> Iterator[Row]:
    """A row without cells is a vertex, unless it is among the last and heads no column."""
    start, columns, waiting = grid.rows[0], set(grid.column_labels()), []
    for row in read_rows(text, preview.delimiter, preview.label_marks, start.offset, start.line):
        if row.is_comment:
            continue
        waiting.append(row)
        if any(row.fields[grid.first : grid.stop]) or grid.row_label(row.fields) in columns:
            yield from waiting
            waiting.clear()


def _require_width(row: Row, position: int, grid: Grid, delimiter: str) -> None:
    """Where rows differ, one may end at the diagonal or, after a label and a comma, anywhere."""
    count, width = len(row.fields) - grid.first, grid.stop - grid.first
    may_be_short = count in (position, position + 1) or (delimiter != WHITESPACE and grid.first)
    is_short = count < width and not (grid.is_ragged and may_be_short)
    if is_short or filled_width(row.fields) > grid.width:
        raise line_error(
            row.line,
            f"{excerpt(row.text)} has {count} cells where the matrix has {width}",
            "Correct the row or, if the file is truncated, download it again",
        )


def _value(row: Row, cell: str) -> float:
    value = cell_value(cell)
    if value is None:
        raise line_error(
            row.line,
            f"the matrix has the cell {excerpt(cell)}, which is no number",
            "Correct it, or put # before a line that is no row",
        )
    return value


def _graph_of(matrix: Any, rows: list[str], columns: list[str], directed: bool) -> ig.Graph:
    if not (rows or columns):
        return matrix_graph(matrix, directed)
    own, others = comparable(rows, columns)
    place = {label: at for at, label in enumerate(others)}
    if own != others and sorted(own) == sorted(place) == sorted(others):
        return adjacency_graph(matrix[:, list(map(place.get, own))], rows)
    if _is_one_mode_square(matrix, rows, columns):
        names = min(filter(None, [rows, columns]), key=are_made_up)
        return adjacency_graph(matrix, names)
    shared = [row for row, label in zip(rows, own, strict=True) if label in place]
    height, width = matrix.shape
    if not all(map(is_count, shared)):
        _doubt_the_sides(f"{len(shared):,} labels are on both sides, such as {excerpt(shared[0])}")
    elif height == width and (are_made_up(rows) or are_made_up(columns)):
        _doubt_the_sides("it is square, and one side's labels only count")
    return two_mode_graph(matrix, rows or numbered(height), columns or numbered(width), directed)


def _doubt_the_sides(reason: str) -> None:
    warn_accuracy(
        f"The matrix is read as two-mode, since its rows and columns differ, but {reason}",
        "If they are the same vertices, give each a row and a column with the same label.",
    )


def _is_one_mode_square(matrix: Any, rows: list[str], columns: list[str]) -> bool:
    """Labels that only count are as good as none, but beside real ones the cells must agree."""
    if matrix.shape[0] != matrix.shape[1]:
        return False
    own, others = comparable(rows, columns)
    if not (rows and columns) or own == others:
        return True
    is_like_adjacency = not matrix.diagonal().any() or not (matrix != matrix.T).nnz
    made_up = are_made_up(rows) + are_made_up(columns)
    return made_up == 2 or (made_up == 1 and is_like_adjacency)
