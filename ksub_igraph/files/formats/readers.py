"""The one table of formats: how each is named, recognised and read."""

from collections.abc import Callable
from typing import NamedTuple

import igraph as ig

from ...arguments import wrong_value
from ...errors import GraphFileError
from ...messages import Message, Setting
from ..read_report import ReadReport
from ..request import Request
from .adjlist import read_adjlist
from .dimacs import read_dimacs
from .edgelist import read_edgelist
from .gexf import read_gexf
from .gml import read_gml
from .graphml import read_graphml
from .leda import read_leda
from .lgl import read_lgl
from .matlab import read_matlab
from .matrix import read_matrix
from .matrix_market import read_matrix_market
from .metis import read_metis
from .node_link import read_node_link
from .pajek import read_pajek
from .sif import read_sif
from .ucinet import read_ucinet


class Format(NamedTuple):
    read: Callable[[bytes, Request], tuple[ig.Graph, ReadReport]]
    opening: bytes = b""  # a pattern for how it begins, below any comments
    extensions: str = ""  # which count where the content says nothing
    aliases: str = ""
    is_table: bool = False  # tables/kinds.py tells these apart
    is_binary: bool = False
    is_typed_by_hand: bool = False
    has_members: bool = False


_XML_ROOT = rb"(?=<)(?s:.*?)<(\w+:)?%b[\s/>]"

FORMATS = {
    "edgelist": Format(
        read_edgelist, aliases="csv tsv txt edges el ncol", is_table=True, is_typed_by_hand=True
    ),
    "matrix": Format(read_matrix, is_table=True),
    "adjlist": Format(read_adjlist, extensions="adjlist", is_table=True, is_typed_by_hand=True),
    "metis": Format(read_metis, extensions="graph metis", is_table=True),
    "lgl": Format(read_lgl, extensions="lgl", is_table=True),
    "sif": Format(read_sif, extensions="sif"),
    "gml": Format(read_gml, rb"(\w+[ \t]+(\"[^\"]*\"|[\d.]+)\s+){0,9}graph\s*\[", "gml"),
    "graphml": Format(read_graphml, _XML_ROOT % b"graphml", "graphml"),
    "gexf": Format(read_gexf, _XML_ROOT % b"gexf", "gexf"),
    "json": Format(read_node_link, rb"\{\s*\"[^\"\n]*\"\s*:|\[\s*[\[{]"),
    "pajek": Format(read_pajek, rb"\*(network|vertices|arcs|edges)(list)?\s", aliases="net"),
    "dl": Format(read_ucinet, rb"dl[\s,]+(n[rcm]?|format)[ \t]*[=\d]", has_members=True),
    "dimacs": Format(
        read_dimacs, rb"(c([ \t].*)?\n\s*)*p[ \t]+[a-z]{2,5}[ \t]+\d+[ \t]+\d+\s", aliases="col"
    ),
    "leda": Format(read_leda, rb"leda\.graph\b", aliases="gw"),
    "mtx": Format(read_matrix_market, aliases="matrixmarket mm"),
    "mat": Format(read_matlab, rb"MATLAB \d\.\d MAT-file", "mat", is_binary=True, has_members=True),
}
NAMES = (*FORMATS, "xlsx")  # a workbook is unpacked, and its sheet is then a table


def named_format(name: str) -> str:
    """Check the caller's `format`."""
    key = str(name).lower().lstrip(".")
    key = next((own for own, format in FORMATS.items() if key in format.aliases.split()), key)
    if key not in NAMES:
        raise wrong_value("format", f"must be one of {', '.join(NAMES)}, not {name!r}")
    return key


def read_as(format: str, content: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    if request.columns is not None and format != "edgelist":
        raise GraphFileError(
            Message(Setting("columns"), f" applies to edge lists, and this file is {format}"),
            argument="columns",
            advice=Message("Leave it out, or pass ", Setting("format", "edgelist")),
        )
    if request.member is not None and not FORMATS[format].has_members:
        raise GraphFileError(
            f"there is just one graph here, and it is not called {request.member!r}",
            argument="member",
            advice=Message("Leave out ", Setting("member")),
        )
    graph, report = FORMATS[format].read(content, request)
    if request.directed and not graph.is_directed():
        graph.to_directed(mode="mutual")
    elif request.directed is not None and not request.directed:
        graph.to_undirected(mode="each")
    return graph, report
