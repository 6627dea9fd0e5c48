"""Recognise the formats that we do not read, so that each can be refused by its name."""

import re

from ...backends.tables.evidence import PLAIN, Evidence
from ..tables.cells import is_count
from ..tables.table import Table

_HEAD_BYTES = 1 << 16
_WIDEST_PAIR_OF_EDGES = 5
_SAVE_AS_CSV = "Save its edges as CSV"
# Each has the bytes that it begins with, and the way out.
BINARY_FORMATS = {
    "an old Excel or Office file": (rb"\xd0\xcf\x11\xe0", "Save the sheet as .xlsx or as CSV"),
    "a Parquet table": (rb"PAR1\x15", "Load it with pandas, and pass the table"),
    "an Arrow or Feather table": (rb"ARROW1\0", "Load it with pandas, and pass the table"),
    "an HDF5 file": (rb"\x89HDF\r\n", _SAVE_AS_CSV),
    "an SQLite database": (rb"SQLite format 3\0", _SAVE_AS_CSV),
    "saved R data": (rb"(RD[ABX][23]\n)?[ABX]\n\0\0\0[\2\3]", _SAVE_AS_CSV),
    "a Python pickle": (rb"\x80[\2-\5]", "If you trust it, load it in Python and pass the graph"),
    "in graph-tool's gt format": (
        rb"\xe2\x9b\xbe gt",
        "Load it with graph-tool, and pass the graph",
    ),
    "a PDF document": (rb"%PDF-\d", _SAVE_AS_CSV),
    "a Zstandard archive": (rb"\x28\xb5\x2f\xfd", "Unpack it first"),
    "a 7z archive": (rb"7z\xbc\xaf\x27\x1c", "Unpack it first"),
    "a RAR archive": (rb"Rar!\x1a\x07", "Unpack it first"),
}
_XML_ROOT = rb"(<[?!][^>]*>\s*)*<"
_CX_ASPECTS = (
    rb'numberVerification|CXVersion|metaData|networkAttributes|nodes"\s*:\s*\[\s*\{\s*"@id'
)
TEXT_FORMATS = {
    "a web page, perhaps from a failed download": rb"<!doctype html|<html[\s>]",
    "in Cytoscape's XGMML format": _XML_ROOT + rb"graph\s[^>]*xgmml",
    "in SBML format": _XML_ROOT + rb"sbml\s",
    "in KEGG's KGML format": _XML_ROOT + rb"pathway\s",
    "XML but not GraphML or GEXF": rb"<\?xml",
    "in Graphviz's DOT format": rb"(strict\s+)?(di)?graph(\s+(\w+|\"[^\"\n]*\"))?\s*\{",
    "in GDF format": rb"nodedef>",
    "in Tulip's TLP format": rb"\(tlp\s",
    "in NetDraw's VNA format": rb"\*(node|tie) (data|properties)\s",
    "RDF in Turtle or N-Triples": rb"@(prefix|base)\s|<\w+:[^\s>]+> <\w+:[^\s>]+> .*\.[ \t]*\n",
    "an ontology in OBO format": rb"format-version: *\d",
    "in SteinLib's STP format": rb"33d32945\s|section +(comment|graph)\s",
    "in TSPLIB format": rb"name *:.*\n(.*\n){0,9}dimension *: *\d",
    "in the GFA format of assembly graphs": rb"h\tvn:z:|s\t\S+\t[acgtn]{9,}\s",
    "a molecule in MOL or SDF format": rb"(.*\n){0,3}[ \d]{6,}v[23]000\s",
    "in Harwell-Boeing format": rb".*\n[ \d]+\n[rcpi][suhzr][ae] +\d+ +\d+ +\d+",
    "in Cytoscape's CX format": rb'\[\s*\{\s*"(%b)"' % _CX_ASPECTS,
    "JSON Lines, with an object on each line": rb"\{\s*\".*\}[ \t]*\n\s*\{\s*\"",
    "a DIMACS formula or hypergraph": rb"(c([ \t].*)?\n\s*)*p[ \t]+(w?cnf|hs|htd)[ \t]",
    "a Git LFS pointer, not the data": rb"version https://git-lfs",
}


def _multiline_list(table: Table) -> Evidence | None:
    """A vertex and its degree head the rows of its neighbours, each with a dictionary."""
    ends = [row[-1] for row in table.rows]
    have_data = [end[0] == "{" for end in ends]
    are_degrees = all(is_count(end) for end in ends if end[0] != "{")
    return PLAIN if are_degrees and any(have_data) and not have_data[0] else None


def _lad(table: Table) -> Evidence | None:
    """Below the number of vertices, each row has perhaps a label, a degree and the neighbours."""
    if table.rows[0][1:] or not all(is_count(cell) for row in table.rows for cell in row):
        return None
    (size,), *rows = ([*map(int, row)] for row in table.rows)
    if len(rows) < 3 or (table.preview.is_whole_file and len(rows) != size):
        return None
    has_labels = len({row[0] for row in rows}) < len(rows)
    for lists in rows, [row[has_labels:] for row in rows]:
        if all(own and own[0] == len(own) - 1 and max(own) < size for own in lists):
            return PLAIN
    return None


def _tgf(table: Table) -> Evidence | None:
    """A line with only # parts a list of vertices from the edges between them."""
    text, start = table.text, table.preview.rows[0].offset
    if (mark := text.find(b"\n#\n", start)) < 0:
        return None
    rows = [line.split() for line in text[start:mark].split(b"\n") if line.strip()]
    ids = [row[0] for row in rows]
    if not set(ids).isdisjoint(row[1] for row in rows if row[1:] and row[1] != row[0]):
        return None  # These are edges too.
    edges = text[mark + len(b"\n#\n") : mark + _HEAD_BYTES].split(b"\n")[:-1]
    ends = {end for line in edges for end in line.split()[:2]}
    return PLAIN if ends and len(set(ids)) == len(ids) and ends <= set(ids) else None


def _grapes(table: Table) -> Evidence | None:
    """A count, so many labels and another count each have a line, above the edges."""
    top = re.match(rb"#.*\n([1-9]\d{0,8})\n", table.text)
    below = rb"(?:[^\s#]+\n){%b}\d+\n\d+ \d+\s" % top[1] if top else None
    return PLAIN if top and below and re.compile(below).match(table.text, top.end()) else None


def _edge_index(table: Table) -> Evidence | None:
    """Two long rows of ids have the sources above the targets."""
    rows = table.rows
    if len(rows) != 2 or not len(rows[0]) == len(rows[1]) > _WIDEST_PAIR_OF_EDGES:
        return None
    ids = {*rows[0], *rows[1]}
    have_no_gaps = all(map(is_count, ids)) and max(map(int, ids)) <= len(ids) > 2
    return PLAIN if have_no_gaps and not any(map(str.__eq__, *rows)) else None


# These have no opening of their own, and would pass for edge lists.
KINDS_OF_TABLE = {
    "NetworkX's multiline adjacency list": _multiline_list,
    "in the LAD format of subgraph solvers": _lad,
    "in the Trivial Graph Format (TGF)": _tgf,
    "in the format of Grapes and VEQ (.gfu)": _grapes,
    "an edge index, with each edge in a column": _edge_index,
}
