"""Uniform samples from a list of all subgraphs, where there are few."""

from functools import partial
from typing import Any

import numpy as np

from ..arrays import Counts, Ids
from ..batches import Run, Stream
from ..exact.listings import Listing, stage_over
from .base import Algorithm, Target


class RandomRanks(Algorithm):
    """Counts the subgraphs, draws their ranks, and passes again to pick those out."""

    method = "exact"

    def __init__(self, listing: Listing, k: int, advice: str) -> None:
        self.k, self._listing, self._advice = k, listing, advice

    def fill(self, vertices: Counts, run: Run, target: Target | None) -> None:
        parts = self._listing.parts()
        work = partial(_count_or_pick, self._listing)
        with stage_over(self._listing, work, run, self._advice, passes=2) as stage:
            counts = list(stage.map((part, None) for part in parts))
            if target and not sum(counts):
                raise target.selection.absence_error()
            ranks = run.generator(Stream.PICKS).integers(sum(counts), size=len(vertices))
            order = np.argsort(ranks)
            starts = np.cumsum([0, *counts[:-1]])
            rows_by_part = np.split(order, ranks[order].searchsorted(starts[1:]))
            needed = [at for at, rows in enumerate(rows_by_part) if len(rows)]
            tasks = ((parts[at], ranks[rows_by_part[at]] - starts[at]) for at in needed)
            for at, states in zip(needed, stage.map(tasks), strict=True):
                vertices[rows_by_part[at]] = states


def _count_or_pick(listing: Listing, task: tuple[Any, Counts | None], _: None) -> int | Ids:
    """Return a part's size in the first pass, and its subgraphs at some ranks in the second."""
    part, ranks = task
    if ranks is None:
        return listing.size(part)
    blocks, picked, passed = listing.blocks(part), [], 0
    while len(ranks):
        block = next(blocks).rows
        here, ranks = np.split(ranks, [ranks.searchsorted(passed + len(block))])
        picked.append(block[here - passed])
        passed += len(block)
    return np.sort(np.concatenate(picked))
