"""Uniform samples by enumeration, for graphs with few subgraphs."""

from functools import partial

import numpy as np
from numpy.random import Generator

from ..arrays import Counts, Ids
from ..batches import Run
from ..exact.enumeration import Enumeration, Part, count_states, selected_blocks
from ..motifs.selection import ClassSelection
from .base import Algorithm, Target
from .states import large_components


class RandomRanks(Algorithm):
    """Counts the subgraphs, draws their ranks, and walks again to pick those out."""

    method = "exact"

    def __init__(self, enumeration: Enumeration) -> None:
        large_components(enumeration.index.components, enumeration.k)
        self.k, self._enumeration = enumeration.k, enumeration

    def fill(self, vertices: Counts, run: Run, target: Target | None) -> None:
        selection = target.selection if target else None
        parts = self._enumeration.parts()
        work = partial(_count_or_pick, self._enumeration, selection)
        with self._enumeration.stage(run, work, passes=2) as stage:
            counts = list(stage.map((part, None) for part in parts))
            if selection and not sum(counts):
                raise selection.absence_error()
            ranks = run.generator().integers(sum(counts), size=len(vertices))
            order = np.argsort(ranks)
            starts = np.cumsum([0, *counts[:-1]])
            rows_by_part = np.split(order, ranks[order].searchsorted(starts[1:]))
            needed = [at for at, rows in enumerate(rows_by_part) if len(rows)]
            tasks = ((parts[at], ranks[rows_by_part[at]] - starts[at]) for at in needed)
            for at, states in zip(needed, stage.map(tasks), strict=True):
                vertices[rows_by_part[at]] = states


def _count_or_pick(
    enumeration: Enumeration,
    selection: ClassSelection | None,
    task: tuple[Part, Counts | None],
    _: Generator,
) -> int | Ids | None:
    """The size of a part, or its subgraphs at some ascending ranks: one job for both passes."""
    index, k = enumeration.index, enumeration.k
    part, ranks = task
    blocks = selected_blocks(index, k, selection, part)
    if ranks is None:
        return count_states(index, k, part) if selection is None else sum(map(len, blocks))
    picked, passed = [], 0
    while len(ranks):
        block = next(blocks)
        here, ranks = np.split(ranks, [ranks.searchsorted(passed + len(block))])
        picked.append(block[here - passed])
        passed += len(block)
    return np.sort(np.concatenate(picked))
