"""Swaps a dense group's missing edges in place of its edges, most of which have nowhere to go.

A graph and its complement decide each other's degrees, so the uniform law carries over.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..arrays import Flags, Ids
from .edge_groups import EdgeGroups, Ends

_FEWEST_EDGES = 8  # a smaller group mixes at once either way


class _Block(NamedTuple):
    """The part of the adjacency matrix in which a group's edges lie."""

    sources: Ids
    targets: Ids
    undirected: bool

    def missing(self, ends: Ids) -> Ids:
        if self.undirected:
            ends = np.sort(ends)
        absent = self._allowed()
        absent[self.sources.searchsorted(ends[:, 0]), self.targets.searchsorted(ends[:, 1])] = False
        rows, columns = np.nonzero(absent)
        return np.column_stack([self.sources[rows], self.targets[columns]])

    def capacity(self) -> int:
        loops = len(np.intersect1d(self.sources, self.targets, assume_unique=True))
        pairs = len(self.sources) * len(self.targets) - loops
        return pairs // 2 if self.undirected else pairs

    def _allowed(self) -> Flags:
        compare = np.less if self.undirected else np.not_equal
        return np.asarray(compare.outer(self.sources, self.targets))


class Complement:
    """Turns each group that holds more than half of its possible edges into the rest, and back."""

    def __init__(self, groups: EdgeGroups) -> None:
        self._blocks: dict[int, _Block] = {}
        # Colours, and mutual pairs beside single arcs, compete for the same pairs of vertices.
        if not (groups.labels == groups.labels[:1]).all():
            return
        single_arcs_stay_single = not groups.opposite and Ends.ARCS in groups.sorts
        if single_arcs_stay_single:
            return
        for group in np.flatnonzero(np.diff(groups.bounds) >= _FEWEST_EDGES).tolist():
            ends = groups.ends[groups.bounds[group] : groups.bounds[group + 1]]
            if groups.sorts[group] == Ends.UNDIRECTED:
                members = np.unique(ends)
                block = _Block(members, members, undirected=True)
            else:
                block = _Block(np.unique(ends[:, 0]), np.unique(ends[:, 1]), undirected=False)
            if 2 * len(ends) > block.capacity():
                self._blocks[group] = block
        self._label = groups.labels[:1]

    def flip(self, groups: EdgeGroups) -> EdgeGroups:
        if not self._blocks:
            return groups
        pieces = [groups.ends[start:stop] for start, stop in pairwise(groups.bounds.tolist())]
        for group, block in self._blocks.items():
            pieces[group] = block.missing(pieces[group])
        bounds = np.cumsum([0, *map(len, pieces)], dtype=np.int64)
        labels = self._label.repeat(bounds[-1], axis=0)
        return groups._replace(ends=np.concatenate(pieces), labels=labels, bounds=bounds)
