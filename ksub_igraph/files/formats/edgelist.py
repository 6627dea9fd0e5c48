"""Edge lists: one edge a row, in whichever dialect."""

import re
from dataclasses import replace

import igraph as ig

from ...backends.tables.pair_lists import keep_ends_apart
from ...errors import GraphFileError
from ..directions import doubt_dropped_directions
from ..edges import Edges
from ..read_report import ReadReport
from ..request import Request
from ..tables.body import read_table
from ..tables.dialect import Preview, preview_table
from ..tables.layout import Layout, find_layout
from ..tables.plausibility import (
    warn_if_implausible,
    warn_of_listed_ends,
    warn_of_missing_ends,
    warn_of_two_spellings,
)
from ..tables.rows import filled_width
from ..tables.size_line import counts_in, is_size_line
from ..zeros import empty_rows

_KONECT_BANNER = re.compile(r"%\s*(sym|asym|bip)\b")
_DIRECTION_COMMENT = re.compile(r"(?i)[#%\s]+(?:kind: )?(un)?directed\b")


def read_edgelist(text: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    preview = preview_table(text)
    if not preview.rows:
        raise GraphFileError("the file has no edges: every line is blank or a # or % comment")
    banner = _KONECT_BANNER.match(preview.comments[0].text) if preview.comments else None
    layout = find_layout(text, preview, request, bool(banner))
    edges, size_line = _read_edges(text, preview, layout, request.columns is not None)
    if layout.endpoints_are_assumed:
        warn_if_implausible(edges)
    for check in warn_of_missing_ends, warn_of_listed_ends, warn_of_two_spellings:
        check(edges)
    edges, two_mode = edges.labelled(), request.two_mode
    if two_mode is None:
        two_mode = banner[1] == "bip" if banner else _has_two_modes(edges, layout)
    if banner[1] == "asym" if banner else _says_directed(preview, edges):
        doubt_dropped_directions(edges.ends, request, "the file says that it is directed")
    zero_rows = empty_rows(edges, bool(layout.header), request.keep_zeros)
    graph = edges.to_graph(bool(request.directed), two_mode)
    if zero_rows:
        graph.delete_edges(zero_rows)
    return graph, ReadReport(
        "edgelist",
        delimiter=preview.delimiter,
        header=tuple(layout.header) if layout.header else None,
        columns=layout.endpoints,
        skipped_times=layout.skips_times,
        title=tuple(row.text for row in layout.title),
        size_line=size_line,
        zero_rows=len(zero_rows),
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


def _has_two_modes(edges: Edges, layout: Layout) -> bool:
    if not (layout.header or edges.attributes):
        return False  # nothing could tell
    source, target = ("".join((layout.header or [])[at : at + 1]) for at in layout.endpoints)
    return keep_ends_apart(edges.labels or [], edges.ends, (source, target))


def _says_directed(preview: Preview, edges: Edges) -> bool:
    for comment in preview.comments:
        if match := _DIRECTION_COMMENT.match(comment.text):
            return not match[1]
    for name, values in edges.attributes.items():
        if name.lower() == "type":  # Gephi's column
            kinds = {str(value).lower() for value in set(values)}
            return "directed" in kinds and kinds <= {"directed", "undirected"}
    return False
