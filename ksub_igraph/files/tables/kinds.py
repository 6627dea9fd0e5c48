"""Decides what a table is. Shape alone never does: it takes evidence not to be an edge list."""

import re
from collections import Counter
from typing import NamedTuple

from ...backends.tables.column_names import endpoint_columns, names_a_record
from ...messages import Message, Setting
from .cells import is_count, is_number
from .dialect import MAX_TITLE_ROWS, Preview, preview_table
from .layout import filled_width
from .matrix_evidence import Evidence, matrix_evidence
from .neighbor_rows import metis_top, neighbor_rows

_HEAD_BYTES = 1 << 16
_LGL_HEAD = re.compile(r"#[ \t]*(\S+)")
_NETWORKX_STAMP = "# GMT "
_MANY_LENGTHS = 5
_REGULAR_SHARE, _WIDEST_EDGE_LIST = 0.9, 7


class Kind(NamedTuple):
    format: str
    doubt: str = ""
    advice: str = ""
    is_refused: bool = False


def _doubted(format: str, thing: str, *, is_refused: bool = False, or_edges: bool = True) -> Kind:
    advice = Message("Pass ", Setting("format", format), " if it is one")
    if or_edges:
        advice = Message(advice, ", or ", Setting("columns", (0, 1)), " if each row is one edge")
    return Kind("edgelist", f"it may be {thing}", advice, is_refused)


_EDGES = Kind("edgelist")
_BY_MATRIX_EVIDENCE = {
    Evidence.NONE: _EDGES,
    Evidence.WEAK: _doubted("matrix", "a matrix"),
    Evidence.EVEN: _doubted("matrix", "a matrix", is_refused=True),
    Evidence.STRONG: Kind("matrix"),
}


def kind_of_table(text: bytes, named: str | None) -> Kind:
    """`named` is the format that the file's extension suggests."""
    if _is_lgl(text, named == "lgl"):
        return Kind("lgl")
    preview = preview_table(text)
    if not preview.rows:
        return _EDGES
    if named == "adjlist" and not _has_edge_header(preview):
        return Kind(named)
    if _is_metis(text, preview, named == "metis"):
        return Kind("metis")
    evidence = matrix_evidence(text, preview)
    as_lists = None if evidence is Evidence.STRONG else _as_adjacency_list(text, preview)
    return as_lists or _BY_MATRIX_EVIDENCE[evidence]


def links_labels(preview: Preview) -> bool:
    """Whether this may be an edge list, and is neither prose nor a table of vertices."""
    if _has_edge_header(preview):
        return True
    rows = [row.fields[: filled_width(row.fields)] for row in preview.rows]
    widths = Counter(map(len, rows))
    is_regular = max(widths.values(), default=0) + (len(rows) > 4) >= _REGULAR_SHARE * len(rows)
    if not rows or names_a_record(rows[0][0]):
        return False
    if not (is_regular or all(is_number(row[0]) for row in rows[MAX_TITLE_ROWS:] or rows)):
        return False
    first, second, third = (
        {*filter(None, (row[at] for row in rows if row[at:]))} for at in range(3)
    )
    is_two_mode = (
        1 < len(first) < len(rows) and len(second) > 1 and max(widths) <= _WIDEST_EDGE_LIST
    )
    return is_two_mode or bool(first & second or first & third or second & third)


def _has_edge_header(preview: Preview) -> bool:
    """A row such as "v1 v2" is as likely to be data."""
    top = (row.fields for row in preview.rows[:MAX_TITLE_ROWS])
    return any(endpoint_columns(fields) for fields in top if not fields[-1][-1:].isdigit())


def _is_lgl(text: bytes, is_named: bool) -> bool:
    """Its vertices' lines look like comments. The others have a name, and perhaps a weight."""
    head = text[: text.rfind(b"\n", 0, _HEAD_BYTES) + 1].decode().strip()
    lines = [line.strip() for line in head.split("\n") if line.strip()]
    heads = [_LGL_HEAD.fullmatch(line) for line in lines if line[0] == "#"]
    rows = [line.split() for line in lines if line[0] != "#"]
    if not (head.startswith("#") and rows and all(heads)):
        return False
    if any(len(row) > 2 or not all(map(is_number, row[1:])) for row in rows):
        return False
    if is_named or all(len(row) == 1 and not re.search("[,;|]", row[0]) for row in rows):
        return True
    vertices = {match[1] for match in heads if match}
    return len(vertices) > 1 and not vertices.isdisjoint(row[0] for row in rows)


def _is_metis(text: bytes, preview: Preview, is_named: bool) -> bool:
    """Its first line counts the lines below, and their entries."""
    top = metis_top(text)
    if top is None:
        return False
    is_ragged = len({filled_width(row.fields) for row in preview.rows if row.line > top.line}) > 1
    if is_ragged and is_named:
        return True
    if not is_ragged and abs(text.count(b"\n", top.offset) - top.vertices) > MAX_TITLE_ROWS:
        return False
    lists = [top.neighbors_in(row) for _, row in top.rows(text)]
    if sum(map(len, lists)) != 2 * top.edges or not 2 < sum(map(bool, lists)) <= top.vertices:
        return False
    # With rows of one length, only each edge's two mentions tell it from a size line and edges.
    return is_ragged or _are_mutual({(str(u), v) for u, own in enumerate(lists, 1) for v in own})


def _as_adjacency_list(text: bytes, preview: Preview) -> Kind | None:
    """It has each vertex once in its first column, and vertices in all the others."""
    if len({row.fields[0] for row in preview.rows}) < len(preview.rows) or _has_edge_header(
        preview
    ):
        return None
    if any(comment.text.startswith(_NETWORKX_STAMP) for comment in preview.comments):
        return Kind("adjlist")
    if max(len(re.findall(r"[^\s,;]+", row.text)) for row in preview.rows) < 3:
        return None
    rows = neighbor_rows(text)[1]
    heads, lengths = {row.vertex for row in rows}, Counter(len(row.neighbors) for row in rows)
    further = [label for row in rows for label in row.neighbors[1:]]
    if len(heads) < len(rows) or not further:
        return None
    known = heads.union(*(filter(is_count, row.neighbors[:1]) for row in rows))
    further_are_known = 2 * sum(label in known for label in further) > len(further)
    is_closed = all(heads.issuperset(row.neighbors) for row in rows)
    is_mutual = is_closed and _are_mutual({(row.vertex, v) for row in rows for v in row.neighbors})
    if (is_mutual and len(rows) > 3) or (is_closed and len(lengths) > 2):
        return Kind("adjlist")
    has_colons = all(row.fields[0].endswith(":") for row in preview.rows)
    if further_are_known and (has_colons or len(lengths) >= _MANY_LENGTHS):
        return Kind("adjlist")
    if len(lengths) > 2 or (further_are_known and len(rows) - max(lengths.values()) > 1):
        are_vertices = further_are_known or all(map(is_count, [*heads, *further]))
        return _doubted("adjlist", "an adjacency list", is_refused=True, or_edges=not are_vertices)
    is_varied = 2 * len(set(further)) > len(rows) and min(lengths) > 2
    return _doubted("adjlist", "an adjacency list") if is_closed and is_varied else None


def _are_mutual(pairs: set[tuple[str, str]]) -> bool:
    return all(u != v and (v, u) in pairs for u, v in pairs)
