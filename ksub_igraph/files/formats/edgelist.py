"""Edge lists: one edge a row, in whichever dialect."""

import re
from dataclasses import replace

import igraph as ig
import numpy as np

from ...errors import GraphFileError
from ..edges import Edges, build_bipartite
from ..read_report import ReadReport
from ..request import Request
from ..tables.body import read_table
from ..tables.dialect import Preview, preview_table
from ..tables.endpoints import past_leading_columns
from ..tables.layout import Layout, filled_width, find_layout
from ..tables.plausibility import warn_if_implausible
from ..tables.size_line import counts_in, is_size_line

_KONECT_BANNER = re.compile(r"%\s*(sym|asym|bip)\b")
_DIRECTION_COMMENT = re.compile(r"(?i)[#%\s]+(?:kind: )?(un)?directed\b")


def read_edgelist(text: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    directed, columns, preview = request.directed, request.columns, preview_table(text)
    if not preview.rows:
        raise GraphFileError("the file has no edges: every line is blank or a # or % comment")
    banner = _KONECT_BANNER.match(preview.comments[0].text) if preview.comments else None
    first_guess = find_layout(text, preview, columns)
    layout = first_guess if banner else past_leading_columns(text, preview, first_guess)
    edges, size_line = _read_edges(text, preview, layout, columns is not None)
    if layout.endpoints_are_assumed and not banner:
        warn_if_implausible(edges)

    if banner and banner[1] == "bip" and edges.labels is None:
        ids = np.unique(edges.ends[:, 0]), np.unique(edges.ends[:, 1])
        graph = build_bipartite(("left", "right"), ids, edges, bool(directed))
    else:
        graph = edges.to_graph(bool(directed))
    return graph, ReadReport(
        "edgelist",
        delimiter=preview.delimiter,
        header=tuple(layout.header) if layout.header else None,
        columns=layout.endpoints,
        skipped_times=layout is not first_guess,
        title=tuple(row.text for row in layout.title),
        size_line=size_line,
        says_directed=banner[1] == "asym" if banner else _stated_direction(preview, edges),
    )


def _read_edges(
    text: bytes, preview: Preview, layout: Layout, columns_given: bool
) -> tuple[Edges, str | None]:
    first, below = layout.rows[0], layout.rows[1:]
    fits_table = len(first.fields) >= layout.width >= filled_width(first.fields) > 1
    numbers = counts_in(first) if below and not (layout.header and fits_table) else []
    # Counting lines is far cheaper than reading them twice, and rules out nearly every edge.
    if numbers and (not fits_table or _may_count_rows(numbers, text, first.offset)):
        width = min(layout.width, max(filled_width(row.fields) for row in below))
        rest_layout = replace(layout, rows=below, width=max(width, 2))
        rest = read_table(text, preview, rest_layout, columns_given=columns_given)
        if is_size_line(first, rest, fits_table=fits_table, columns_given=columns_given):
            return rest, first.text
    return read_table(text, preview, layout, columns_given=columns_given), None


def _may_count_rows(numbers: list[int], text: bytes, offset: int) -> bool:
    lines = text.count(b"\n", offset) - 1
    irregular = sum(1 for _ in re.compile(rb"\n(?![ \t]*[\w\"])").finditer(text, offset))
    return any(lines - irregular <= number <= lines for number in numbers)


def _stated_direction(preview: Preview, edges: Edges) -> bool | None:
    for comment in preview.comments:
        if match := _DIRECTION_COMMENT.match(comment.text):
            return not match[1]
    for name, values in edges.attributes.items():
        if name.lower() == "type":  # Gephi's column
            kinds = {str(value).lower() for value in set(values)}
            if kinds <= {"directed", "undirected"}:
                return "directed" in kinds
    return None
