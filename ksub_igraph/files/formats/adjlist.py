"""Adjacency lists: a vertex on each row, and then its neighbours."""

import igraph as ig
import numpy as np

from ...errors import GraphFileError, warn_accuracy
from ..edges import Edges, IntArray
from ..faults import excerpt, line_error
from ..read_report import ReadReport
from ..request import Request
from ..tables.neighbor_rows import neighbor_rows


def read_adjlist(text: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    title, rows = neighbor_rows(text)
    if not rows:
        raise GraphFileError("the file has no vertices: every line is blank or a comment")
    for row in rows:
        if any(label.startswith("{") for label in row.neighbors):
            cause = "NetworkX's lists of several lines a vertex are not supported"
            raise line_error(row.line, cause, "Save the graph with write_adjlist or write_graphml")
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
    # As loops, the vertices without edges get their places among the others.
    loops = np.arange(len(ids)).repeat(2).reshape(-1, 2)
    listed = ends if request.directed else _once_for_both_ends(ends, len(ids))
    edges = Edges.from_labels(np.vstack([listed, loops]), list(ids), {})
    graph = edges.to_graph(bool(request.directed))
    graph.delete_edges(range(len(listed), graph.ecount()))
    return graph, ReadReport("adjlist")


def _once_for_both_ends(ends: IntArray, vertex_count: int) -> IntArray:
    """An edge may be listed from one end or from both. The end that comes first speaks for it."""
    _, firsts, which = np.unique(
        ends.min(axis=1) * vertex_count + ends.max(axis=1), return_index=True, return_inverse=True
    )
    return np.asarray(ends[ends[:, 0] == ends[firsts, 0][which]])
