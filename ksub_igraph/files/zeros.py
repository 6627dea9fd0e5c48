"""Decide whether a pair that a file lists with the weight 0 is an edge."""

import igraph as ig
import numpy as np

from ..backends.tables.column_names import names_a_weight
from ..backends.tables.empty_cells import find_zeros
from ..backends.tables.evidence import Reading, passing, possible, weigh
from ..backends.tables.pair_lists import lists_most_pairs
from ..errors import GraphFileError
from ..messages import Message, Setting
from .edges import Edges
from .request import Request

_DROP, _KEEP = (
    passing("keep_zeros", False, "it does"),
    passing("keep_zeros", True, "they are edges"),
)
_ASSUMED = "Every pair was read as an edge"


def empty_rows(edges: Edges, has_header: bool, keep_zeros: bool | None) -> list[int]:
    """Return the positions of the rows that are no edges. `edges` must have labels."""
    zeros = None if keep_zeros else find_zeros(edges.ends, edges.attributes, has_header)
    if zeros is None:
        return []
    if keep_zeros is None:
        dropped = Reading(zeros.rows, _DROP, zeros.evidence)
        return weigh(Reading[list[int]]([], _KEEP), [dropped], _ASSUMED)
    if zeros.has_rivals:
        raise GraphFileError(
            Message(Setting("keep_zeros", False), " needs to know which column holds the weights"),
            argument="keep_zeros",
            advice="Call it weight in a header",
        )
    return zeros.rows


def doubt_declared_zeros(graph: ig.Graph) -> None:
    """A declared edge is one even if its weight is 0, unless nearly every pair is declared."""
    name = _weight_of(graph)
    if name and 0 in graph.es[name] and lists_most_pairs(np.array(graph.get_edgelist())):
        evidence = possible(
            f"nearly every pair is listed, and some have the {name} 0, which may mean no edge"
        )
        weigh(Reading(True, _KEEP), [Reading(False, _DROP, evidence)], _ASSUMED)


def drop_zeros(graph: ig.Graph) -> None:
    """Delete the edges of weight 0."""
    names = _weight_of(graph), "imaginary"
    parts = [graph.es[name] for name in names if name in graph.es.attributes()]
    rows = zip(*parts, strict=True)
    graph.delete_edges([at for at, value in enumerate(rows) if value.count(0) == len(value)])


def _weight_of(graph: ig.Graph) -> str | None:
    """Name the attribute that holds the weights. GML and D3 call it "value"."""
    names = list(filter(names_a_weight, graph.es.attributes()))
    return "weight" if "weight" in names else next(iter(names), None)


def refuse_to_keep_zeros(request: Request) -> None:
    if request.keep_zeros:
        raise GraphFileError(
            Message(
                Setting("keep_zeros", True), " applies to lists of pairs, and this is a matrix"
            ),
            argument="keep_zeros",
            advice="Leave it out, since a matrix's 0 is never an edge",
        )
