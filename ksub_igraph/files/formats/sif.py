"""Cytoscape's simple interaction format: a source, a relation and any number of targets."""

import igraph as ig
import numpy as np

from ...errors import GraphFileError
from ...messages import Message, Setting
from ..edges import build_graph
from ..faults import excerpt, line_error
from ..read_report import ReadReport
from ..tables.column_names import endpoint_columns, fold
from ..tables.rows import WHITESPACE, numbered_lines, read_rows

_RELATION_HEADINGS = ("interaction", "interactiontype", "relation", "relationship", "type")


def read_sif(text: bytes, directed: bool | None) -> tuple[ig.Graph, ReadReport]:
    # The format's own rule: tabs separate if there are any, so that names can hold spaces.
    has_tabs = any("\t" in line.strip() for _, _, line in numbered_lines(text) if line[:1] != "#")
    ids: dict[str, int] = {}
    ends: list[int] = []
    relations: list[str] = []
    header = None
    for row in read_rows(text, "\t" if has_tabs else WHITESPACE):
        fields = [field for field in row.fields if field]
        if row.is_comment:
            continue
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
        for target in fields[2:]:
            ends += source, ids.setdefault(target, len(ids))
            relations.append(fields[1])
    if not ids:
        raise GraphFileError("the file has no interactions")
    pairs = np.array(ends, np.int64).reshape(-1, 2)
    graph = build_graph(list(ids), pairs, {"interaction": relations}, bool(directed))
    return graph, ReadReport("sif", header=header)


def _is_header(fields: list[str]) -> bool:
    if len(fields) != 3 or fold(fields[1]) not in _RELATION_HEADINGS:
        return False
    return endpoint_columns(fields) is not None or fold(fields[0]) == "participanta"
