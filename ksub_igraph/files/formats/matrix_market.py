"""Matrix Market files, as adjacency matrices."""

import io
import re

import igraph as ig
import numpy as np
import scipy

from ...backends.tables.building import ROWS_AND_COLUMNS
from ...backends.tables.labels import excerpt
from ...errors import GraphFileError
from ..directions import doubt_mutual_arcs
from ..edges import Edges
from ..faults import line_error
from ..read_report import ReadReport
from ..request import Request
from ..size_limits import check_declared_vertices
from ..tables.body import read_table
from ..tables.dialect import Preview, preview_table
from ..tables.layout import Layout
from ..tables.rows import Row, read_rows
from ..tables.size_line import counts_in
from ..zeros import drop_zeros, refuse_to_keep_zeros
from .edgelist import read_edgelist

_BANNER = re.compile(rb"(?i)\s*%+ *matrix ?market(.*)")
_MIRRORED = ("symmetric", "skew-symmetric", "hermitian")


def read_matrix_market(text: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    graph, report = _read_entries(text, request)
    if not request.keep_zeros:
        drop_zeros(graph)
    doubt_mutual_arcs(graph, request)
    return graph, report


def _read_entries(text: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    """Read the entries, with any stored zeros."""
    banner = _BANNER.match(text)
    words = banner[1].decode().lower().split() if banner else []
    symmetry = next((word for word in words if word in _MIRRORED), "general")
    directed = symmetry == "general"
    preview = preview_table(text)
    if not preview.rows:
        raise GraphFileError("the file has no size line and no entries")
    first = preview.rows[0]
    if "array" in words:
        refuse_to_keep_zeros(request)
    read = _read_dense(text, preview, symmetry) if "array" in words else _read_sparse(text, preview)
    if read is None:
        graph, report = read_edgelist(
            text, Request(directed, two_mode=request.two_mode, keep_zeros=True)
        )
        if len(graph.es.attributes()) == 1:
            [name] = graph.es.attributes()
            graph.es["weight"] = graph.es[name]
            if name != "weight":
                del graph.es[name]
        return graph, ReadReport("mtx", size_line=report.size_line)

    edges, (rows, columns) = read
    base = _first_index(edges, rows, columns, text, preview)
    two_mode = rows != columns if request.two_mode is None else request.two_mode
    if two_mode and not directed:
        edges = _with_other_half(edges)
    edges.lone = range(base, base + rows), range(base, base + columns)
    directed = bool(request.directed) if two_mode else directed
    graph = edges.to_graph(directed, two_mode, ROWS_AND_COLUMNS)
    return graph, ReadReport("mtx", size_line=first.text)


def _with_other_half(edges: Edges) -> Edges:
    mirrored = np.flatnonzero(edges.ends[:, 0] != edges.ends[:, 1]).tolist()
    values = {name: own + [own[at] for at in mirrored] for name, own in edges.attributes.items()}
    return Edges(np.vstack([edges.ends, edges.ends[mirrored, ::-1]]), None, values)


def _read_sparse(text: bytes, preview: Preview) -> tuple[Edges, tuple[int, int]] | None:
    """The entries and the shape, or None if there is no size line.

    The table reader does this, not SciPy, which names no line in its older versions and reads
    past faults such as a weight that the banner does not announce.
    """
    first, below = preview.rows[0], preview.rows[1:]
    if len(size := counts_in(first)) != 3:
        return None
    rows, columns, declared = size
    edges = Edges(np.empty((0, 2), np.int64))
    width = len(below[0].fields) if below else 2
    if below:
        header = ["row", "column", "weight", "imaginary"][:width]
        edges = read_table(text, preview, Layout([], header, below, max(width, 2), (0, 1)))
    if edges.labels is not None:
        raise _bad_entry(text, preview, "does not begin with two whole numbers", None)
    if declared != len(edges.ends):
        could_be_an_entry = width == 3 and (rows != columns or rows < edges.ends.max())
        if could_be_an_entry and np.any(edges.ends.max(axis=0) > [rows, columns]):
            return None
        raise line_error(
            first.line,
            f"the size line {excerpt(first.text)} declares {declared:,} entries, but "
            f"{len(edges.ends):,} follow",
            "Download the file again, or correct or delete that line",
        )
    check_declared_vertices(rows if rows == columns else rows + columns, text, first.line)
    return edges, (rows, columns)


def _read_dense(text: bytes, preview: Preview, symmetry: str) -> tuple[Edges, tuple[int, int]]:
    first = preview.rows[0]
    size = counts_in(first)
    values = text[text.index(b"\n", first.offset) :].split()
    rows, columns = size if len(size) == 2 else (0, 0)
    triangle = rows * (rows + (-1 if symmetry == "skew-symmetric" else 1)) // 2
    expected = rows * columns if symmetry == "general" else triangle
    if not rows * columns or len(values) != expected or (symmetry != "general" and rows != columns):
        raise line_error(
            first.line,
            f"{excerpt(first.text)} is not the size of the {len(values):,} real values below it",
        )
    banner = f"%%MatrixMarket matrix array real {symmetry}\n{rows} {columns}\n".encode()
    try:
        cleaned = "".join(f"{float(value)!r}\n" for value in values).encode()
        matrix = scipy.io.mmread(io.BytesIO(banner + cleaned))
    except ValueError as error:
        raise line_error(first.line, f"the matrix below cannot be read ({error})") from error
    at = np.nonzero(matrix if symmetry == "general" else np.tril(matrix))
    return Edges(np.column_stack(at) + 1, None, {"weight": matrix[at].tolist()}), (rows, columns)


def _first_index(edges: Edges, rows: int, columns: int, text: bytes, preview: Preview) -> int:
    """The format counts from 1, but a file that uses 0 plainly counts from 0."""
    base = 0 if edges.ends.size and edges.ends.min() == 0 else 1
    bounds = (rows + base, columns + base)
    if np.any(edges.ends >= bounds):
        cause = f"lies outside the {rows} by {columns} matrix, counting from {base}"
        raise _bad_entry(text, preview, cause, bounds)
    return base


def _bad_entry(
    text: bytes, preview: Preview, cause: str, bounds: tuple[int, int] | None
) -> GraphFileError:
    def is_bad(row: Row) -> bool:
        indices = counts_in(row._replace(fields=row.fields[:2]))
        return not indices or any(
            i >= bound for i, bound in zip(indices, bounds or (), strict=False)
        )

    start = preview.rows[1]
    entries = read_rows(text, preview.delimiter, "", start.offset, start.line)
    row = next((row for row in entries if not row.is_comment and is_bad(row)), start)
    return line_error(row.line, f"the entry {excerpt(row.text)} {cause}", "Correct or delete it")
