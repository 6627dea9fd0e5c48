"""Says how to merge parallel edges of two colours, in the terms of the user's kind of graph."""

import sys
from typing import Any

import igraph as ig
import numpy as np

from ..backends.attributes import is_directed
from ..backends.graph_tool_backend import GraphToolBackend
from ..backends.live import LiveIGraphBackend
from ..backends.networkx_backend import NetworkXBackend
from ..backends.protocol import GraphBackend
from ..backends.scipy_backend import SciPyBackend
from ..messages import Message, Phrase

_KEEP_DIRECTIONS, _AS_ARCS = "leave out directed=False", "pass directed=True"


def merging_advice(given: Any, backend: GraphBackend, directed: bool) -> str:
    """`given` is what the user passed, and `directed` says whether the classes are directed."""
    drops_directions = is_directed(backend) and not directed
    is_table = isinstance(given, getattr(sys.modules.get("pandas"), "DataFrame", ()))
    is_plain_data = is_table or isinstance(given, np.ndarray | list | tuple)
    # Plain edges are arcs only if the call says so, so plain data that drops them is a matrix.
    if isinstance(backend, SciPyBackend) or (is_plain_data and drops_directions):
        return f"give the matrix's two entries one colour, or {_KEEP_DIRECTIONS}"
    if isinstance(given, ig.Graph | LiveIGraphBackend):
        merge = "as_undirected" if drops_directions else "simplify"
        merging = f'merge them first, as {merge}(combine_edges="first") does'
    elif isinstance(backend, NetworkXBackend):
        merging = f"merge them first, as networkx.{'DiGraph' if directed else 'Graph'}(graph) does"
    elif isinstance(backend, GraphToolBackend):
        merging = "merge them first, as graph-tool's remove_parallel_edges(graph) does"
        merging += " after graph.set_directed(False)" * drops_directions
    elif is_plain_data:
        merging = "keep one row for each pair of ends" if is_table else "list each pair only once"
        return merging if directed else f"{merging} or, if they point opposite ways, {_AS_ARCS}"
    else:  # an IGraphBackend too, since it may have been made from a table
        merging = Message(Phrase.MERGE_EDGES)
    if drops_directions:
        return Message(merging, f", or, if they point opposite ways, {_KEEP_DIRECTIONS}")
    return merging
