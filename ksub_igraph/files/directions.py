"""Warn where a file's directions are read in a way that may surprise."""

import igraph as ig
import numpy as np

from ..backends.tables.building import IntArray
from ..backends.tables.evidence import Reading, possible, weigh
from ..messages import Message, Setting
from .request import Request

_KEEP, _DROP = (Message("add ", Setting("directed", directed)) for directed in (True, False))


def doubt_dropped_directions(ends: IntArray, request: Request, reason: str) -> None:
    """Warn of arcs that are read as edges, unless each has its reverse and so nothing is lost."""
    if request.directed is None and not _are_mutual(ends):
        arcs = Reading(True, Message(_KEEP, " to keep the directions"), possible(reason))
        weigh(Reading(False, Message(_DROP, " to drop them")), [arcs], "It was read as undirected")


def doubt_mutual_arcs(graph: ig.Graph, request: Request) -> None:
    """Warn of a symmetric matrix that is read as directed, since its writer did not mark it."""
    if request.directed is not None or not graph.is_directed() or not graph.ecount():
        return
    if graph.reciprocity(ignore_loops=True) == 1:
        doubt_directed("every arc is mutual")


def doubt_directed(reason: str) -> None:
    evidence = possible(f"{reason}, so the graph may be undirected")
    edges = Reading(False, Message(_DROP, " if it is"), evidence)
    weigh(Reading(True, Message(_KEEP, " if it is not")), [edges], "It was read as directed")


def _are_mutual(ends: IntArray) -> bool:
    size = int(ends.max(initial=0)) + 1
    sources, targets = ends.reshape(-1, 2).T
    is_source, is_target = (np.bincount(own, minlength=size) > 0 for own in (sources, targets))
    if (is_source != is_target).any():  # which is far quicker to see
        return False
    keys = np.sort(sources * size + targets), np.sort(targets * size + sources)
    arcs, reversed_arcs = (own[np.diff(own, prepend=-1) > 0] for own in keys)
    return np.array_equal(arcs, reversed_arcs)
