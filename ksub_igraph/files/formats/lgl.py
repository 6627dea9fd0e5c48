"""The Large Graph Layout's format, through igraph: each "# vertex" heads its neighbours."""

import re
from functools import partial

import igraph as ig

from ...backends.tables.evidence import PLAIN, Evidence
from ..read_report import ReadReport
from ..request import Request
from ..tables.cells import is_number
from ..tables.table import Table
from .igraph_readers import run_reader

_HEAD_BYTES = 1 << 16
_LGL_HEAD = re.compile(r"#[ \t]*(\S+)")


def read_lgl(text: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    # igraph takes no blank line.
    lines = {number: line for number, line in enumerate(text.split(b"\n"), 1) if line.strip()}
    reader = partial(ig.Graph.Read_Lgl, weights="if_present", directed=bool(request.directed))
    graph = run_reader(reader, b"\n".join([*lines.values(), b""]), "LGL", list(lines))
    return graph, ReadReport("lgl")


def lgl_evidence(table: Table) -> Evidence | None:
    """In LGL the vertices' lines look like comments. Others have a name and perhaps a weight."""
    head = (
        table.text[: table.text.rfind(b"\n", 0, _HEAD_BYTES) + 1] if table.preview.comments else b""
    )
    lines = [line.strip() for line in head.decode().split("\n") if line.strip()]
    heads = [_LGL_HEAD.fullmatch(line) for line in lines if line[0] == "#"]
    rows = [line.split() for line in lines if line[0] != "#"]
    if not (rows and heads and all(heads)) or any(
        row[2:] or not all(map(is_number, row[1:])) for row in rows
    ):
        return None
    vertices = {match[1] for match in heads if match}
    are_names = all(len(row) == 1 and not re.search("[,;|]", row[0]) for row in rows)
    are_vertices = len(vertices) > 1 and not vertices.isdisjoint(row[0] for row in rows)
    return PLAIN if table.named == "lgl" or are_names or are_vertices else None
