"""Labelled edges, as the table readers collect them, and the graph that they make."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

import igraph as ig
import numpy as np

from ..backends.tables.building import (
    LEFT_AND_RIGHT,
    Attributes,
    IntArray,
    build_graph,
    build_two_mode,
    split_sides,
)
from ..errors import warn_accuracy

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
    attributes: Attributes = field(default_factory=dict)
    lone: Sequence[Sequence[int]] = ((), ())  # the vertices that each end has even without an edge

    @classmethod
    def from_labels(
        cls,
        ends: IntArray,
        labels: list[str],
        attributes: Attributes,
        lone: Sequence[Sequence[int]] = ((), ()),
    ) -> "Edges":
        """Turn labels that are all plain numbers into ids, as the fast reader gives them."""
        spelled = _respell_whole_numbers(labels)
        positions: dict[str, int] = {}
        if all(map(_PLAIN_ID.fullmatch, spelled)):
            ids = np.array(list(map(int, spelled)), np.int64)
        elif spelled is labels:
            return cls(ends, labels, attributes, lone)
        else:
            ids = np.array([positions.setdefault(label, len(positions)) for label in spelled])
        sides = [ids[list(own)].tolist() for own in lone]
        return cls(ids[ends], list(positions) or None, attributes, sides)

    def labelled(self) -> "Edges":
        """Return these edges with labels. Ids become labels in ascending order."""
        if self.labels is not None:
            return self
        alone = np.array([*self.lone[0], *self.lone[1]], np.int64)
        ids, places = _compact(np.append(self.ends, alone) if alone.size else self.ends.ravel())
        lone = [np.searchsorted(ids, own).tolist() for own in self.lone]
        ends = places[: self.ends.size].reshape(-1, 2)
        return Edges(ends, list(map(str, ids.tolist())), self.attributes, lone)

    def to_graph(
        self, directed: bool, two_mode: bool | None = None, sides: tuple[str, str] = LEFT_AND_RIGHT
    ) -> ig.Graph:
        own = self.labelled()
        if not two_mode:
            return build_graph(own.labels or [], own.ends, own.attributes, directed)
        labels, ends = split_sides(own.labels or [], own.ends, own.lone)
        return build_two_mode(labels, ends, own.attributes, directed, sides)


def _compact(ends: IntArray) -> tuple[IntArray, IntArray]:
    """The distinct ids in ascending order, and `ends` as positions among them."""
    if ends.size and ends.max() < 4 * ends.size:
        used = np.zeros(ends.max() + 1, bool)
        used[ends] = True
        return np.flatnonzero(used), (np.cumsum(used) - 1)[ends]
    ids, positions = np.unique(ends, return_inverse=True)
    return ids, positions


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
