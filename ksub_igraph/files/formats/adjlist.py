"""Adjacency lists: a vertex on each row, and then its neighbours."""

import re
from collections import Counter
from itertools import islice

import igraph as ig
import numpy as np

from ...backends.tables.building import IntArray
from ...backends.tables.ends import ROWS_JUDGED
from ...backends.tables.evidence import PLAIN, Evidence, likely, possible
from ...backends.tables.labels import excerpt
from ...errors import GraphFileError, warn_accuracy
from ..edges import Edges
from ..faults import line_error
from ..read_report import ReadReport
from ..request import Request
from ..tables.cells import is_count
from ..tables.rows import read_rows
from ..tables.table import Table
from .neighbor_rows import are_mutual, neighbor_rows

_NETWORKX_STAMP = "# GMT "
_UNSPLIT = re.compile(r"^\d+[,;:]\d|(^| )(--|->|=>)( |$)")
_MANY_LENGTHS = 5  # of rows, more than an edge list with optional columns has


def read_adjlist(text: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    title, rows = neighbor_rows(text)
    if not rows:
        raise GraphFileError("the file has no vertices: every line is blank or a comment")
    for row in rows:
        if any(label.startswith("{") for label in row.neighbors):
            cause = "NetworkX's multiline adjacency list cannot be read"
            raise line_error(row.line, cause, "Save the graph with write_adjlist or write_graphml")
    unsplit = [row for row in rows if any(map(_UNSPLIT.search, (row.vertex, *row.neighbors)))]
    if 2 * len(unsplit) > len(rows):
        cause = "its labels hold further separators or arrows, as lists with weights do"
        raise line_error(unsplit[0].line, cause, "Save it with one edge on each row")
    if title:
        warn_accuracy(
            f"line {title[-1].line}: {excerpt(title[-1].vertex)} and what stands with it are "
            "skipped as a title",
            "Put # before a title or, if they are vertices, move the row to the end.",
        )
    ids: dict[str, int] = {}
    for row in rows:
        for label in (row.vertex, *row.neighbors):
            ids.setdefault(label, len(ids))
    pairs = [(ids[row.vertex], ids[other]) for row in rows for other in row.neighbors]
    ends = np.array(pairs, np.int64).reshape(-1, 2)
    are_arcs = request.directed or request.two_mode
    listed = ends if are_arcs else _once_for_both_ends(ends, len(ids))
    edges = Edges.from_labels(listed, list(ids), {}, ([ids[row.vertex] for row in rows], ()))
    graph = edges.to_graph(bool(request.directed), request.two_mode)
    return graph, ReadReport("adjlist")


def _once_for_both_ends(ends: IntArray, vertex_count: int) -> IntArray:
    """An edge may be listed from one end or from both. The end that comes first speaks for it."""
    _, firsts, which = np.unique(
        ends.min(axis=1) * vertex_count + ends.max(axis=1), return_index=True, return_inverse=True
    )
    return np.asarray(ends[ends[:, 0] == ends[firsts, 0][which]])


def adjlist_evidence(table: Table) -> Evidence | None:
    """An adjacency list has each vertex once in its first column, and vertices in the others."""
    preview = table.preview
    is_named = table.named == "adjlist"
    if (not is_named and _repeats_a_vertex(table)) or table.has_edge_header:
        return None
    is_stamped = any(comment.text.startswith(_NETWORKX_STAMP) for comment in preview.comments)
    if is_named or is_stamped:
        return PLAIN
    if max(len(re.findall(r"[^\s,;]+", row.text)) for row in preview.rows) < 3:
        return None
    rows = neighbor_rows(table.text)[1]
    heads, lengths = {row.vertex for row in rows}, Counter(len(row.neighbors) for row in rows)
    further = [label for row in rows for label in row.neighbors[1:]]
    if len(heads) < len(rows) or not further:
        return None
    known = heads.union(*(filter(is_count, row.neighbors[:1]) for row in rows))
    further_are_known = 2 * sum(label in known for label in further) > len(further)
    is_closed = all(heads.issuperset(row.neighbors) for row in rows)
    is_mutual = is_closed and are_mutual({(row.vertex, v) for row in rows for v in row.neighbors})
    if (is_mutual and len(rows) > 3) or (is_closed and len(lengths) > 2):
        return PLAIN
    has_colons = all(row.fields[0].endswith(":") for row in preview.rows)
    if further_are_known and (has_colons or len(lengths) >= _MANY_LENGTHS):
        return PLAIN
    reason = "no vertex begins two rows, so it may be an adjacency list"
    if len(lengths) > 2 or (further_are_known and len(rows) - max(lengths.values()) > 1):
        return likely(reason)
    is_varied = 2 * len(set(further)) > len(rows) and min(lengths) > 2
    return possible(reason) if is_closed and is_varied else None


def _repeats_a_vertex(table: Table) -> bool:
    """Look for two rows that begin alike. This spares most edge lists a second splitting."""
    preview, seen = table.preview, set()
    rows = read_rows(table.text, preview.delimiter, preview.label_marks)
    for row in islice((row for row in rows if not row.is_comment), ROWS_JUDGED):
        if row.fields[0] in seen:
            return True
        seen.add(row.fields[0])
    return False
