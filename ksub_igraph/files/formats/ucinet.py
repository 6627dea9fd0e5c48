"""UCINET's DL. igraph reads neither its two-mode files nor those with several relations."""

import re
from collections.abc import Iterator

import igraph as ig
import numpy as np
import scipy

from ...backends.tables.building import ROWS_AND_COLUMNS
from ...backends.tables.evidence import possible
from ...backends.tables.labels import excerpt, told_apart
from ...backends.tables.matrices import graph_of_matrix, one_mode_evidence, weigh_modes
from ...errors import GraphFileError
from ..directions import doubt_dropped_directions
from ..edges import Edges
from ..faults import line_error
from ..members import pick_last_member
from ..read_report import ReadReport
from ..request import Request
from ..tables.cells import cell_value, typed_column
from ..zeros import refuse_to_keep_zeros
from .ucinet_header import Header, read_header, words_in

_DATA = re.compile(r"(?im)(?<![\w\"])data[ \t]*(:|$)")

Lines = Iterator[tuple[int, list[str]]]
Cells = dict[tuple[int, int], float]


def read_ucinet(text: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    content = text.decode()
    data = _DATA.search(content)
    if not data:
        raise GraphFileError("not UCINET's DL, or truncated: there is no 'data:'")
    header = read_header(content[: data.start()], text)
    below = enumerate(content[data.end() :].split("\n"), content.count("\n", 0, data.end()) + 1)
    lines = ((number, words) for number, line in below if (words := words_in(line)))
    member = pick_last_member("the file", header.relations, request.member, lambda _: True)
    relation, is_list = header.relations.index(member), "list" in header.layout
    if is_list:
        graph = _read_list(header, lines, relation, request)
    else:
        graph = _graph_of_cells(header, _read_cells(header, lines, relation), request)
    named = member if len(header.relations) > 1 else None
    return graph, ReadReport("dl", member=named)


def _read_list(header: Header, lines: Lines, relation: int, request: Request) -> ig.Graph:
    """A line with just ! begins the next relation."""
    rows, is_two_mode = header.rows, header.layout.endswith("2")
    columns = header.columns if is_two_mode else rows
    pairs, weights, current = [], [], 0
    for number, (first, *others) in lines:
        if first == "!":
            current += 1
            continue
        source, weight = rows.place_of(number, first), "1"
        if header.layout.startswith("edge") and len(others) > 1:
            others, weight = others[:1], others[1]
        for target in [columns.place_of(number, word) for word in others]:
            if current == relation and (request.keep_zeros or cell_value(weight) != 0):
                pairs.append((source, target))
                weights.append(weight)
    sides = [told_apart(side.names()) for side in (rows, columns)]
    place = {name: at for at, name in enumerate(dict.fromkeys(sides[0] + sides[1]))}
    lone = [[place[name] for name in side] for side in sides]
    ends = np.array([(lone[0][u], lone[1][v]) for u, v in pairs], np.int64).reshape(-1, 2)
    two_mode = is_two_mode if request.two_mode is None else request.two_mode
    if not two_mode:
        doubt_dropped_directions(ends, request, "the ties in a DL list have a direction")
    edges = Edges(ends, list(place), {"weight": typed_column(weights, " ")}, lone)
    return edges.to_graph(bool(request.directed), two_mode, ROWS_AND_COLUMNS)


def _read_cells(header: Header, lines: Lines, relation: int) -> Cells:
    """Rows may be broken over lines anywhere, so the cells are counted."""
    rows, columns = header.rows, header.columns
    words = ((number, word) for number, own in lines for word in own)

    def next_word() -> tuple[int, str]:
        if found := next(words, None):
            return found
        raise GraphFileError(
            f"the data end before the {rows.size} by {columns.size} matrix is full",
            advice="Download the file again, or correct the header",
        )

    cells: Cells = {}
    for current in range(len(header.relations) if rows.size * columns.size > 1 else 1):
        order = list(range(columns.size))
        if columns.is_embedded:
            order = [columns.place_of(*next_word()) for _ in order]
        for at in range(rows.size):
            row = rows.place_of(*next_word()) if rows.is_embedded else at
            for place in _places_in_row(header, at):
                number, word = next_word()
                if (value := cell_value(word)) is None:
                    raise line_error(number, f"{excerpt(word)} is no number", "Correct the cell")
                if value and current == relation:
                    cells[row, order[place]] = value
    if extra := next(words, None):
        raise line_error(extra[0], "there are more cells than the header declares", "Correct it")
    return cells


def _places_in_row(header: Header, row: int) -> list[int]:
    start = row if header.layout == "upperhalf" else 0
    stop = row + 1 if header.layout == "lowerhalf" else header.columns.size
    places = range(start, min(stop, header.columns.size))
    return [place for place in places if header.has_diagonal or place != row]


def _graph_of_cells(header: Header, cells: Cells, request: Request) -> ig.Graph:
    rows, columns = header.rows, header.columns
    is_square, shape = rows.size == columns.size, (rows.size, columns.size)
    if is_square and header.layout != "fullmatrix":
        cells |= {(column, row): value for (row, column), value in cells.items()}
    places = tuple(np.array(list(cells), np.int64).reshape(-1, 2).T)
    matrix = scipy.sparse.csr_matrix((list(cells.values()), places), shape)
    labels_differ = rows.labels and columns.labels and rows.labels != columns.labels
    are_alike = (
        is_square and len(rows.places) == rows.size and rows.places.keys() == columns.places.keys()
    )
    is_one_mode = is_square and (are_alike or (header.has_one_size and not labels_differ))
    if are_alike:  # in any case and order
        matrix, columns = matrix[:, list(map(columns.places.get, rows.places))], rows
    elif is_one_mode:
        rows = columns = rows if rows.labels else columns
    refuse_to_keep_zeros(request)
    two_mode = not is_one_mode if request.two_mode is None else request.two_mode
    if request.two_mode is None and two_mode and is_square:
        evidence = one_mode_evidence(matrix, rows.names(), columns.names())
        weigh_modes(evidence and possible(evidence.reason or "the matrix is square"))
    return graph_of_matrix(matrix, rows.names(), columns.names(), two_mode, bool(request.directed))
