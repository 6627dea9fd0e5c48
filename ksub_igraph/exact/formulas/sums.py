"""Collects the sums that the undirected kernels make in parts, and which vertices added to each."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ...arrays import Ids

PartSums: TypeAlias = tuple[list[int], NDArray[np.uint32]]
"""A kernel returns its sums, and a mark for each of its vertices. Bit i says that sum i grew."""


class Sums(dict[str, int]):
    """It maps each sum's name to its total."""

    def __init__(self, parts: int) -> None:
        self.parts = parts
        self.slot_triangles: Ids | None = None
        self._marks: list[tuple[Sequence[str], int, NDArray[np.uint32]]] = []

    def add(self, names: Sequence[str], part: int, result: PartSums) -> None:
        values, marks = result
        for name, value in zip(names, values, strict=True):
            self[name] = self.get(name, 0) + value
        self._marks.append((names, part, marks))

    def vertices(self, name: str | None) -> NDArray[np.intp]:
        """Return the vertices that added to a sum. Each is in a pattern that the sum counts."""
        found = [
            part + self.parts * np.flatnonzero(marks & (1 << names.index(name)) > 0)
            for names, part, marks in self._marks
            if name in names
        ]
        return np.concatenate([np.empty(0, np.intp), *found])
