"""The one table of formats: how each is named, recognised and read."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import igraph as ig

from ...arguments import wrong_value
from ...backends.tables.building import with_direction
from ...backends.tables.evidence import Evidence
from ...errors import GraphFileError
from ...messages import Message, Setting
from ..read_report import ReadReport
from ..request import Request
from ..tables.matrix_signs import matrix_evidence
from ..tables.table import Table
from ..zeros import doubt_declared_zeros, drop_zeros
from .adjlist import adjlist_evidence, read_adjlist
from .dimacs import read_dimacs
from .edgelist import read_edgelist
from .gexf import read_gexf
from .gml import read_gml
from .graph6 import read_graph6
from .graphml import read_graphml
from .leda import read_leda
from .lgl import lgl_evidence, read_lgl
from .matlab import read_matlab
from .matrix import read_matrix
from .matrix_market import read_matrix_market
from .metis import metis_evidence, read_metis
from .node_link import read_node_link
from .numpy_arrays import read_numpy
from .pajek import read_pajek
from .sif import read_sif, sif_evidence
from .tve import read_tve
from .ucinet import read_ucinet


class Format(NamedTuple):
    read: Callable[[bytes, Request], tuple[ig.Graph, ReadReport]]
    opening: bytes = b""  # a pattern for how it begins, below any comments
    extensions: str = ""  # which count where the content says nothing
    aliases: str = ""
    options: str = ""  # those that its reader heeds, of columns, member and two_mode
    evidence: Callable[[Table], Evidence | None] | None = None  # that a table is of this kind
    trusts_extension: bool = True  # or else the extension is only part of the evidence
    is_binary: bool = False
    is_typed_by_hand: bool = False


_XML_ROOT = rb"(?=<)(?s:.*?)<(\w+:)?%b[\s/>]"
_GML = rb"(\w+[ \t]+(\"[^\"]*\"|[\d.]+)\s+){0,9}graph\s*\["
_PAJEK = rb"\*(network|vertices|arcs|edges)(list)?\s|(.*\n){1,30}\*vertices[ \t]+\d[ \t\d]*\n"
_DL = rb"dl[\s,]+((n[rcm]?|format)[ \t]*[=\d]|labels\s+embedded)"
_DIMACS = rb"(c([ \t].*)?\n\s*)*p[ \t]+[a-z]{2,5}[ \t]+\d+[ \t]+\d+\s"
# Without its t line, a t/v/e file shows itself by an edge below its vertices, or by many of them.
_V = rb"(v[ \t]+\d+([ \t].*)?\n\s*)"
_TVE = rb"(t([ \t]+[#\d].*)?|xp)\n\s*%b|%b+[edu][ \t]+\d+[ \t]+\d|(v[ \t]+\d+[ \t].+\n){999}" % (
    _V,
    _V,
)
_NPZ = rb"(?s)PK\x03\x04.{26}[^\0]{1,200}?\.npy"  # a zip archive whose first member is an array

_table = partial(Format, trusts_extension=False)
_arrays = partial(Format, options="columns member two_mode", trusts_extension=False, is_binary=True)

# The first plain evidence wins, so the narrower kinds of table come first.
FORMATS = {
    "edgelist": _table(
        read_edgelist,
        aliases="csv tsv txt edges el ncol",
        options="columns two_mode",
        is_typed_by_hand=True,
    ),
    "lgl": _table(read_lgl, extensions="lgl", evidence=lgl_evidence),
    "metis": _table(read_metis, extensions="graph metis", evidence=metis_evidence),
    "matrix": _table(read_matrix, options="two_mode", evidence=matrix_evidence),
    "sif": Format(read_sif, extensions="sif", options="two_mode", evidence=sif_evidence),
    "adjlist": _table(
        read_adjlist,
        extensions="adjlist",
        options="two_mode",
        evidence=adjlist_evidence,
        is_typed_by_hand=True,
    ),
    "gml": Format(read_gml, _GML, "gml", options="member"),
    "graphml": Format(read_graphml, _XML_ROOT % b"graphml", "graphml", options="member"),
    "gexf": Format(read_gexf, _XML_ROOT % b"gexf", "gexf"),
    "json": Format(read_node_link, rb"\{\s*\"[^\"\n]*\"\s*:|\[\s*[\[{]", options="member"),
    "pajek": Format(read_pajek, _PAJEK, aliases="net"),
    "dl": Format(read_ucinet, _DL, options="member two_mode"),
    "dimacs": Format(read_dimacs, _DIMACS, aliases="col"),
    "leda": Format(read_leda, rb"leda\.graph\b", aliases="gw"),
    "tve": Format(read_tve, _TVE, aliases="t/v/e gspan lg", options="member"),
    "graph6": Format(read_graph6, extensions="g6", aliases="g6", options="member"),
    "sparse6": Format(read_graph6, extensions="s6", aliases="s6", options="member"),
    "digraph6": Format(read_graph6, extensions="d6", aliases="d6", options="member"),
    "mtx": Format(read_matrix_market, aliases="matrixmarket mm", options="two_mode"),
    "mat": _arrays(read_matlab, rb"MATLAB \d\.\d MAT-file", "mat"),
    "npy": _arrays(read_numpy, rb"\x93NUMPY"),
    "npz": _arrays(read_numpy, _NPZ),
}
_AS_EDGE_LIST = ", or pass ", Setting("format", "edgelist")
NAMES = (*FORMATS, "xlsx")  # a workbook is unpacked, and its sheet is then a table


def named_format(name: str) -> str:
    """Check the caller's `format`."""
    key = str(name).lower().lstrip(".")
    key = next((own for own, format in FORMATS.items() if key in format.aliases.split()), key)
    if key not in NAMES:
        raise wrong_value("format", f"must be one of {', '.join(NAMES)}, not {name!r}")
    return key


def read_as(format: str, content: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    options = FORMATS[format].options.split()
    if request.columns is not None and "columns" not in options:
        raise GraphFileError(
            Message(Setting("columns"), f" applies to edge lists, and this file is {format}"),
            argument="columns",
            advice=Message("Leave it out", *_AS_EDGE_LIST * (format in ("sif", "mtx", "matrix"))),
        )
    if request.member is not None and "member" not in options:
        raise GraphFileError(
            f"there is just one graph here, and it is not called {request.member!r}",
            argument="member",
            advice=Message("Leave out ", Setting("member")),
        )
    graph, report = FORMATS[format].read(content, request)
    if request.two_mode is not None and "two_mode" not in options:
        _require_declared_modes(graph, format, request.two_mode)
    if request.keep_zeros is False:
        drop_zeros(graph)
    elif request.keep_zeros is None and "two_mode" not in options:  # the others see to their zeros
        doubt_declared_zeros(graph)
    return with_direction(graph, request.directed), report


def _require_declared_modes(graph: ig.Graph, format: str, two_mode: bool) -> None:
    """A format that declares its vertices leaves nothing to guess, so the option must agree."""
    names = [name for name in ("type", "bipartite") if name in graph.vs.attributes()]
    sides = [list(map(str, graph.vs[name])) for name in names]
    edges = graph.get_edgelist()
    has_sides = any(len(set(own)) == 2 and all(own[u] != own[v] for u, v in edges) for own in sides)
    if two_mode != has_sides and (two_mode or format == "pajek"):
        raise GraphFileError(
            Message(
                Setting("two_mode", two_mode),
                f" applies to tables and matrices, and this {format} file declares ",
                "two sides" if has_sides else "one set of vertices",
            ),
            argument="two_mode",
            advice="Leave it out",
        )
