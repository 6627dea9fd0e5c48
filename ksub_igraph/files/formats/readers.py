"""The formats by name, and the reader of each."""

import igraph as ig

from ...arguments import wrong_value
from ...errors import GraphFileError
from ...messages import Message, Setting
from ..read_report import ReadReport
from ..tables.layout import Columns
from .edgelist import read_edgelist
from .gml import read_gml
from .graphml import read_graphml
from .matrix_market import read_matrix_market
from .pajek import read_pajek
from .sif import read_sif

_READERS_THAT_STATE_DIRECTION = {
    "gml": read_gml,
    "graphml": read_graphml,
    "mtx": read_matrix_market,
    "pajek": read_pajek,
}
FORMATS = ("edgelist", *_READERS_THAT_STATE_DIRECTION, "sif")

_ALIASES = {
    **dict.fromkeys(("csv", "tsv", "txt", "edges", "el", "ncol"), "edgelist"),
    **dict.fromkeys(("matrixmarket", "mm"), "mtx"),
    "net": "pajek",
}


def named_format(name: str) -> str:
    """Check the caller's `format`."""
    key = str(name).lower().lstrip(".")
    key = _ALIASES.get(key, key)
    if key not in FORMATS:
        raise wrong_value("format", f"must be one of {', '.join(FORMATS)}, not {name!r}")
    return key


def read_text(
    text: bytes, format: str, directed: bool | None, columns: Columns | None
) -> tuple[ig.Graph, ReadReport]:
    if format == "edgelist":
        return read_edgelist(text, directed, columns)
    if columns is not None:
        raise GraphFileError(
            Message(Setting("columns"), f" applies to edge lists, and this file is {format}"),
            argument="columns",
            advice=Message("Leave it out, or pass ", Setting("format", "edgelist")),
        )
    if format == "sif":
        return read_sif(text, directed)
    graph, report = _READERS_THAT_STATE_DIRECTION[format](text)
    if directed and not graph.is_directed():
        graph.to_directed(mode="mutual")
    elif directed is not None and not directed:
        graph.to_undirected(mode="each")
    return graph, report
