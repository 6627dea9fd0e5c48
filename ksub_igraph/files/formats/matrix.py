"""Matrices as tables of text: adjacency or two-mode, with or without labels."""

import re
from array import array
from collections.abc import Iterator
from typing import Any

import igraph as ig
import numpy as np
import scipy

from ...backends.tables.evidence import PLAIN
from ...backends.tables.labels import comparable, excerpt
from ...backends.tables.matrices import graph_of_matrix, one_mode_evidence
from ...errors import GraphFileError, warn_accuracy
from ..faults import line_error
from ..read_report import ReadReport
from ..request import Request
from ..tables.cells import cell_value, is_number
from ..tables.dialect import Preview, preview_table
from ..tables.grid import Grid, find_grid
from ..tables.rows import WHITESPACE, Row, filled_width, read_rows
from ..zeros import refuse_to_keep_zeros

_MARGIN = re.compile(
    r"(?i)((grand |row |column )?(totals?|sums?)|abundances?|frequency of occurrences?)[:\"]?"
)
# On both sides of a matrix, these are vertices, such as the questions of a survey.
_ONE_SIDED_MARGIN = re.compile(r"(?i)(in|out)?[ -]?degree|num(\.|bers?) of .+")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+")


def read_matrix(text: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    refuse_to_keep_zeros(request)
    preview = preview_table(text)
    grid = find_grid(preview)
    if grid is None:
        raise GraphFileError(
            "this is no matrix: its rows do not have the same two or more columns of numbers",
            advice="Delete any column of text among the numbers, and complete any short row",
        )
    cells, columns = _Cells(grid, preview.delimiter), grid.column_labels()
    key_column, keys = grid.matching_labels() or (None, [])
    row_keys = []
    for row in _rows(text, preview, grid):
        _require_width(row, len(cells.labels), grid, preview.delimiter)
        cells.add(row)
        row_keys += row.fields[key_column : key_column + 1] if key_column is not None else []
    if keys:  # a column takes the whole label of the row whose id it has
        row_keys, keys = comparable(row_keys, keys)
        label_of = dict(zip(row_keys, cells.labels, strict=False))
        columns = [label_of.get(key, own) for key, own in zip(keys, columns, strict=True)]
    matrix, rows = cells.matrix(), cells.labels if grid.label_columns else []
    matrix, rows = _without_margins(matrix, rows, columns)
    transposed, columns = _without_margins(matrix.T.tocsr(), columns, rows)
    matrix = transposed.T.tocsr()
    is_square = matrix.shape[0] == matrix.shape[1] and not request.two_mode
    if cells.are_one_half and is_square and one_mode_evidence(matrix, rows, columns) is PLAIN:
        matrix = matrix + matrix.T - scipy.sparse.diags(matrix.diagonal())
    if np.isinf(matrix.data).any():
        warn_accuracy(
            "The matrix has infinite cells, which are read as edges", "If they are none, write 0."
        )
    graph = graph_of_matrix(matrix, rows, columns, request.two_mode, bool(request.directed))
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


def _without_margins(matrix: Any, labels: list[str], others: list[str]) -> tuple[Any, list[str]]:
    shared = set(labels).intersection(others)
    kept = [
        at
        for at, label in enumerate(labels)
        if not (
            _MARGIN.fullmatch(label) or (label not in shared and _ONE_SIDED_MARGIN.fullmatch(label))
        )
    ]
    if labels[-1:] == ["All"] and np.allclose(matrix[:-1].sum(axis=0), matrix[-1].toarray()):
        kept.pop()  # pandas's margin
    return (matrix[kept], [labels[at] for at in kept]) if kept else (matrix, labels)


def _rows(text: bytes, preview: Preview, grid: Grid) -> Iterator[Row]:
    """A row without cells is a vertex, unless it is among the last and heads no column."""
    start, columns, waiting = grid.rows[0], set(grid.column_labels()), []
    for row in read_rows(text, preview.delimiter, preview.label_marks, start.offset, start.line):
        if row.is_comment or grid.repeats_a_header(row):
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
