"""UCINET's DL. igraph reads neither its two-mode files nor those with several relations."""

import re
from collections.abc import Iterator

import igraph as ig
import numpy as np
import scipy

from ...errors import GraphFileError
from ..cell_matrix import adjacency_graph, told_apart, two_mode_graph, two_mode_names
from ..edges import build_graph
from ..faults import excerpt, line_error
from ..members import pick_last_member
from ..read_report import ReadReport
from ..request import Request
from ..tables.cells import typed_column
from ..tables.grid import cell_value
from .ucinet_header import Header, read_header, words_in

_DATA = re.compile(r"(?im)(?<![\w\"])data[ \t]*(:|$)")

Lines = Iterator[tuple[int, list[str]]]
Cells = dict[tuple[int, int], float]


def read_ucinet(text: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    content, directed = text.decode(), bool(request.directed)
    data = _DATA.search(content)
    if not data:
        raise GraphFileError("not UCINET's DL, or truncated: there is no 'data:'")
    header = read_header(content[: data.start()], text)
    below = enumerate(content[data.end() :].split("\n"), content.count("\n", 0, data.end()) + 1)
    lines = ((number, words) for number, line in below if (words := words_in(line)))
    member = pick_last_member("the file", header.relations, request.member, lambda _: True)
    relation, is_list = header.relations.index(member), "list" in header.layout
    if is_list:
        graph = _read_list(header, lines, relation, directed)
    else:
        graph = _graph_of_cells(header, _read_cells(header, lines, relation), directed)
    named = member if len(header.relations) > 1 else None
    return graph, ReadReport("dl", member=named, says_directed=is_list or None)


def _read_list(header: Header, lines: Lines, relation: int, directed: bool) -> ig.Graph:
    """A line with just ! begins the next relation."""
    rows, is_two_mode = header.rows, header.layout.endswith("2")
    columns = header.columns if is_two_mode else rows
    ends, weights, current = [], [], 0
    for number, (first, *others) in lines:
        if first == "!":
            current += 1
            continue
        source, weight = rows.place_of(number, first), "1"
        if header.layout.startswith("edge") and len(others) > 1:
            others, weight = others[:1], others[1]
        for target in [columns.place_of(number, word) for word in others]:
            if current == relation and cell_value(weight) != 0:
                ends.append((source, target + is_two_mode * rows.size))
                weights.append(weight)
    names = (
        two_mode_names(rows.names(), columns.names()) if is_two_mode else told_apart(rows.names())
    )
    graph = build_graph(names, np.array(ends), {"weight": typed_column(weights, " ")}, directed)
    if is_two_mode:
        graph.vs["type"] = [False] * rows.size + [True] * columns.size
    return graph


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


def _graph_of_cells(header: Header, cells: Cells, directed: bool) -> ig.Graph:
    rows, columns = header.rows, header.columns
    is_square, shape = rows.size == columns.size, (rows.size, columns.size)
    if is_square and header.layout != "fullmatrix":
        cells |= {(column, row): value for (row, column), value in cells.items()}
    places = tuple(np.array(list(cells), np.int64).reshape(-1, 2).T)
    matrix = scipy.sparse.csr_matrix((list(cells.values()), places), shape)
    if is_square and len(rows.places) == rows.size and rows.places.keys() == columns.places.keys():
        return adjacency_graph(matrix[:, list(map(columns.places.get, rows.places))], rows.names())
    labels_differ = rows.labels and columns.labels and rows.labels != columns.labels
    if is_square and header.has_one_size and not labels_differ:
        return adjacency_graph(matrix, (rows if rows.labels else columns).names())
    return two_mode_graph(matrix, rows.names(), columns.names(), directed)
