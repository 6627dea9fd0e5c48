"""Build the igraph graph of a table, of one mode or two."""

from collections.abc import Sequence
from typing import Any

import igraph as ig
import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats
from .labels import told_apart

IntArray = NDArray[np.int64]
Attributes = dict[str, list[Any]]

ROWS_AND_COLUMNS, LEFT_AND_RIGHT = ("row", "column"), ("left", "right")
EXACT_FLOAT_LIMIT = 2**53


def build_graph(
    names: Sequence[Any], ends: IntArray, attributes: Attributes, directed: bool
) -> ig.Graph:
    """Build a graph from an (m, 2) array of positions in `names`."""
    # igraph takes pairs from an iterator three times as fast as from an array.
    flat = iter(np.ascontiguousarray(ends, np.int64).ravel().data)
    graph = ig.Graph(len(names), zip(flat, flat, strict=True), directed)
    graph.vs["name"] = list(names)
    for name, values in attributes.items():
        graph.es[name] = values
    return graph


def build_two_mode(
    labels: Sequence[Sequence[Any]],
    ends: IntArray,
    attributes: Attributes,
    directed: bool,
    sides: tuple[str, str] = ROWS_AND_COLUMNS,
) -> ig.Graph:
    """Build a graph in which each column of `ends` counts in its own list of labels.

    If a label stands in both lists, every name begins with the word for its side.
    """
    first, second = labels
    if not set(first).isdisjoint(second):
        first, second = ([f"{sides[at]} {label}" for label in labels[at]] for at in (0, 1))
    ends = ends.reshape(-1, 2) + np.array([0, len(first)])
    graph = build_graph(told_apart([*first, *second]), ends, attributes, directed)
    graph.vs["type"] = [False] * len(first) + [True] * len(second)
    return graph


def split_sides(
    labels: Sequence[Any], ends: IntArray, lone: Sequence[Sequence[int]] = ((), ())
) -> tuple[list[list[Any]], IntArray]:
    """Give each end its own list of labels, for `build_two_mode`.

    `lone` has, for each side, the vertices that belong to it even without an edge.
    """
    used = [np.union1d(ends[:, at], np.array(lone[at], np.int64)) for at in (0, 1)]
    places = np.column_stack([np.searchsorted(used[at], ends[:, at]) for at in (0, 1)])
    return [[labels[vertex] for vertex in own.tolist()] for own in used], places


def with_direction(graph: ig.Graph, directed: bool | None) -> ig.Graph:
    """Turn each edge into two arcs if `directed` is True, and drop the directions if False."""
    if directed and not graph.is_directed():
        graph.to_directed(mode="mutual")
    elif directed is not None and not directed:
        graph.to_undirected(mode="each")
    return graph


def as_numbers(values: Floats) -> list[Any]:
    """Return integers if every value is whole, and otherwise floats."""
    is_whole = np.all((np.abs(values) < EXACT_FLOAT_LIMIT) & (values == np.floor(values)))
    return list((values.astype(np.int64) if is_whole else values).tolist())
