"""Labelled edges, as the table readers collect them, and the graph that they make."""

import re
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

import igraph as ig
import numpy as np
from numpy.typing import NDArray

from ..errors import warn_accuracy

IntArray = NDArray[np.int64]

PLAIN_ID = r"(?:[1-9][0-9]{0,17}|0)"
_PLAIN_ID = re.compile(PLAIN_ID)
_RESPELLED_ID = re.compile(
    r"-?[0-9]{1,40}(\.0+)?|-?[0-9](\.[0-9]{1,40})?[eE]\+[0-9]{1,2}|[1-9][0-9]{0,2}(,[0-9]{3}){1,9}"
)
# A spreadsheet shows whole numbers from here on with six digits and an exponent.
_ROUNDED_FROM = 10**11


@dataclass
class Edges:
    ends: IntArray  # (m, 2): positions in `labels`, or the ids themselves if there are no labels
    labels: list[str] | None = None
    attributes: dict[str, list[Any]] = field(default_factory=dict)

    @classmethod
    def from_labels(
        cls, ends: IntArray, labels: list[str], attributes: dict[str, list[Any]]
    ) -> "Edges":
        """Turn labels that are all plain numbers into ids, as the fast reader gives them."""
        spelled = _respell_whole_numbers(labels)
        if all(map(_PLAIN_ID.fullmatch, spelled)):
            return cls(np.array(list(map(int, spelled)), np.int64)[ends], None, attributes)
        if spelled is labels:
            return cls(ends, labels, attributes)
        positions: dict[str, int] = {}
        merged = np.array([positions.setdefault(label, len(positions)) for label in spelled])
        return cls(merged[ends], list(positions), attributes)

    def to_graph(self, directed: bool) -> ig.Graph:
        if self.labels is not None:
            return build_graph(self.labels, self.ends, self.attributes, directed)
        ids, ends = _compact(self.ends)
        return build_graph(list(map(str, ids.tolist())), ends, self.attributes, directed)


def build_graph(
    names: list[str], ends: IntArray, attributes: dict[str, list[Any]], directed: bool
) -> ig.Graph:
    # igraph takes pairs from an iterator three times as fast as from an array.
    flat = iter(np.ascontiguousarray(ends, np.int64).ravel().data)
    graph = ig.Graph(len(names), zip(flat, flat, strict=True), directed)
    graph.vs["name"] = names
    for name, values in attributes.items():
        graph.es[name] = values
    return graph


def build_bipartite(
    sides: tuple[str, str],
    ids: tuple[IntArray, IntArray],
    edges: Edges,
    directed: bool,
) -> ig.Graph:
    """Each column counts vertices of its own: 1 on the left is not 1 on the right."""
    names = [f"{side} {id}" for side, own in zip(sides, ids, strict=True) for id in own.tolist()]
    left = np.searchsorted(ids[0], edges.ends[:, 0])
    right = np.searchsorted(ids[1], edges.ends[:, 1]) + len(ids[0])
    graph = build_graph(names, np.column_stack([left, right]), edges.attributes, directed)
    graph.vs["type"] = [False] * len(ids[0]) + [True] * len(ids[1])
    return graph


def _compact(ends: IntArray) -> tuple[IntArray, IntArray]:
    """The distinct ids in ascending order, and `ends` as positions among them."""
    if ends.size and ends.max() < 4 * ends.size:
        used = np.zeros(ends.max() + 1, bool)
        used[ends] = True
        return np.flatnonzero(used), (np.cumsum(used) - 1)[ends]
    ids, positions = np.unique(ends.ravel(), return_inverse=True)
    return ids, positions.reshape(-1, 2)


def _respell_whole_numbers(labels: list[str]) -> list[str]:
    """Write 12.0 and 1.2e+01 as 12, since tools turn one column of ids into floats unasked."""
    if not all(map(_RESPELLED_ID.fullmatch, labels)):
        return labels
    spelled = []
    rounded = None
    for label in labels:
        if label.lstrip("-").isdigit():
            spelled.append(label)
            continue
        number = Decimal(label.replace(",", ""))
        if number != int(number):
            return labels
        if number >= _ROUNDED_FROM and len(number.as_tuple().digits) <= number.adjusted():
            rounded = label
        spelled.append(str(int(number)))
    if rounded:
        warn_accuracy(
            f"The label {rounded} looks like an id that a spreadsheet has rounded, which can merge "
            "different vertices",
            "Export the ids as text.",
        )
    return spelled
