"""Recognising an adjacency matrix, whose first two columns would read as a wrong graph."""

from ...messages import Message, Phrase, Setting
from ..faults import line_error
from .cells import is_missing, is_number
from .dialect import Preview

_MAX_TITLE_ROWS = 3
_WIDER_THAN_EDGE_LISTS = 50
_LARGEST_SQUARE_BY_CHANCE = 8


def refuse_adjacency_matrix(preview: Preview) -> None:
    table = [row.fields for row in preview.rows]
    for top in range(min(_MAX_TITLE_ROWS, len(table)) + 1):
        rows = table[top:]
        above = table[top - 1] if top else []
        if len(rows) > 1 and _is_any_matrix(above, rows, preview.is_whole_file):
            raise line_error(
                preview.rows[top].line,
                "this looks like an adjacency matrix, not a list of edges",
                Message(
                    Phrase.READ_A_MATRIX,
                    ", or pass ",
                    Setting("columns", (0, 1)),
                    " if each row is an edge",
                ),
            )
        if rows and all(map(is_number, rows[0][:2])) and len(rows[0]) == len(rows[-1]):
            return  # the data has begun


def _is_any_matrix(above: list[str], rows: list[list[str]], is_whole_file: bool) -> bool:
    if _repeats_names(above, rows, is_whole_file) or _is_matrix(rows, is_whole_file):
        return True
    has_row_names = not is_number(rows[0][0])
    return has_row_names and _is_matrix([row[1:] for row in rows], is_whole_file, square_only=True)


def _repeats_names(header: list[str], rows: list[list[str]], is_whole_file: bool) -> bool:
    """Whether the column names come again down the first column."""
    names = header[1:] if len(header) == len(rows[0]) else header
    labels = [row[0] for row in rows]
    same = sorted(names) == sorted(labels) if is_whole_file else set(labels) <= set(names)
    numeric = all(is_number(cell) or is_missing(cell) for row in rows for cell in row[1:])
    is_edge = len(header) == len(rows[0]) and is_number(header[0])
    return same and numeric and not is_edge and len(set(labels)) == len(labels) > 2


def _is_matrix(rows: list[list[str]], is_whole_file: bool, square_only: bool = False) -> bool:
    rows = [row[:-1] if row and not row[-1] else row for row in rows]
    size = len(rows[0])
    if size < 3 or any(len(row) != size or not all(map(is_number, row)) for row in rows):
        return False
    matrix = [[float(cell.replace(",", ".")) for cell in row] for row in rows]
    only_bits = len(rows) > 2 and all(cell in (0, 1) for row in matrix for cell in row)
    is_square = (
        len(rows) == size if is_whole_file else size > max(len(rows), _WIDER_THAN_EDGE_LISTS)
    )
    if not is_square:
        return only_bits and not square_only
    # Three weighted edges are a square too, so a small square needs more evidence.
    indices = range(len(rows))
    empty_diagonal = all(matrix[i][i] == 0 for i in indices)
    symmetric = all(matrix[i][j] == matrix[j][i] for i in indices for j in range(i))
    mostly_zero = 2 * sum(row.count(0) for row in matrix) > size * len(rows)
    if only_bits or empty_diagonal or size > _LARGEST_SQUARE_BY_CHANCE:
        return True
    return size > 3 and (symmetric or mostly_zero)
