"""Cytoscape's simple interaction format: a source, a relation and any number of targets."""

import re
from collections.abc import Iterator

import igraph as ig
import numpy as np

from ...backends.tables.column_names import endpoint_columns, fold
from ...backends.tables.evidence import Evidence, likely
from ...backends.tables.labels import excerpt
from ...errors import GraphFileError
from ...messages import Message, Setting
from ..edges import Edges
from ..faults import line_error
from ..read_report import ReadReport
from ..request import Request
from ..tables.rows import Row, is_comment, numbered_lines
from ..tables.table import Table

_QUOTED = r'"((?:[^"\t]|"")*)"'
_TABBED_FIELD = re.compile(rf" *{_QUOTED} *\t|([^\t]*)\t")
_SPACED_FIELD = re.compile(rf"{_QUOTED}\s|(\S+)")
_RELATION_HEADINGS = ("interaction", "interactiontype", "relation", "relationship", "type")


def read_sif(text: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    # The format's own rule: tabs separate if there are any, so that names can hold spaces.
    has_tabs = any("\t" in line.strip() for _, _, line in numbered_lines(text) if line[:1] != "#")
    ids: dict[str, int] = {}
    ends: list[int] = []
    relations: list[str] = []
    sources: list[int] = []
    header = None
    for row in _rows(text, has_tabs):
        fields = [field for field in row.fields if field]
        if not ids and not header and _is_header(fields):
            header = tuple(fields)
            continue
        if len(fields) == 2 or row.fields[: min(3, len(fields))] != fields[:3]:
            raise line_error(
                row.line,
                f"{excerpt(row.text)} is not 'source relation target'",
                Message(
                    "Complete the row, or pass ",
                    Setting("format", "edgelist"),
                    " if the file is a plain edge list",
                ),
            )
        source = ids.setdefault(fields[0], len(ids))
        sources.append(source)
        for target in fields[2:]:
            ends += source, ids.setdefault(target, len(ids))
            relations.append(fields[1])
    if not ids:
        raise GraphFileError("the file has no interactions")
    pairs = np.array(ends, np.int64).reshape(-1, 2)
    edges = Edges(pairs, list(ids), {"interaction": relations}, (sources, ()))
    graph = edges.to_graph(bool(request.directed), request.two_mode)
    return graph, ReadReport("sif", header=header)


def _rows(text: bytes, has_tabs: bool) -> Iterator[Row]:
    """Only quotes round a whole field count as such, and a remark must follow a whole row."""
    for number, offset, line in numbered_lines(text):
        if not line.strip() or is_comment(line.strip()):
            continue
        found = (_TABBED_FIELD if has_tabs else _SPACED_FIELD).findall(f"{line}\t")
        marks = (at for at, (_, bare) in enumerate(found) if at > 2 and bare in ("#", "%"))
        found = found if has_tabs else found[: next(marks, None)]
        fields = [quoted.replace('""', '"') or bare.strip() for quoted, bare in found]
        if any(fields):
            yield Row(number, offset, line.strip(), fields)


def _is_header(fields: list[str]) -> bool:
    if len(fields) != 3 or fold(fields[1]) not in _RELATION_HEADINGS:
        return False
    return endpoint_columns(fields) is not None or fold(fields[0]) == "participanta"


def sif_evidence(table: Table) -> Evidence | None:
    """SIF has rows of any length, with one of a few words in second place among vertices."""
    rows = [row for row in table.rows if len(row) > 1]
    if len(set(map(len, rows))) < 2 or min(map(len, rows)) < 3 or table.has_edge_header:
        return None
    relations, targets = {row[1] for row in rows}, {cell for row in rows for cell in row[2:]}
    sources = {row[0] for row in rows}
    is_sif = (
        len(relations) < len(rows) and sources & targets and not relations & (sources | targets)
    )
    return (
        likely("its second column is like a relation, so it may be a SIF file") if is_sif else None
    )
