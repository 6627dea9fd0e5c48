"""The Large Graph Layout's format, through igraph: each "# vertex" heads its neighbours."""

from functools import partial

import igraph as ig

from ..read_report import ReadReport
from ..request import Request
from .igraph_readers import run_reader


def read_lgl(text: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    # igraph takes no blank line.
    lines = {number: line for number, line in enumerate(text.split(b"\n"), 1) if line.strip()}
    reader = partial(ig.Graph.Read_Lgl, weights="if_present", directed=bool(request.directed))
    graph = run_reader(reader, b"\n".join([*lines.values(), b""]), "LGL", list(lines))
    return graph, ReadReport("lgl")
