"""Uniform samples by enumeration, for graphs with few subgraphs."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from numpy.random import Generator

from ..arrays import Counts, Ids
from ..backends.index import NeighborIndex
from ..backends.protocol import GraphBackend
from ..batches import Run
from ..errors import NoSubgraphError
from .base import Sampler, Selection
from .enumeration import Extent, count_states, walk
from .states import large_components


class ExactSampler(Sampler):
    """Counts the subgraphs, draws their ranks, and walks again to pick those out."""

    method = "exact"

    def __init__(self, backend: GraphBackend, extent: Extent) -> None:
        super().__init__(backend, extent.k)
        large_components(extent.index.components, self.k)
        self._extent = extent

    def _fill(self, vertices: Counts, run: Run, selection: Selection | None) -> None:
        shares, options = self._extent.shares(), self._extent.stage_options()
        work = partial(_count_or_pick, self._extent.index, self.k, selection)
        with run.stage(work, **{**options, "total": 2 * options["total"]}) as stage:
            counts = list(stage.map((share, None) for share in shares))
            if not sum(counts):
                raise absence_error(selection)
            ranks = run.generator().integers(sum(counts), size=len(vertices))
            order = np.argsort(ranks)
            starts = np.cumsum([0, *counts])
            cuts = ranks[order].searchsorted(starts)
            wanted = [
                (share, ranks[rows] - start, rows)
                for share, start, rows in zip(
                    shares, starts, np.split(order, cuts[1:]), strict=False
                )
                if len(rows)
            ]
            picked = stage.map((share, local_ranks) for share, local_ranks, _ in wanted)
            for (_, _, rows), states in zip(wanted, picked, strict=True):
                vertices[rows] = states


def absence_error(selection: Selection | None) -> NoSubgraphError:
    return NoSubgraphError(
        f"the graph has no {selection}",
        argument="motif",
        advice="a census shows the classes that it has",
    )


def selected_blocks(
    index: NeighborIndex, k: int, selection: Selection | None, share: tuple[int, int] = (0, 1)
) -> Iterator[Ids]:
    for rows, bits, _ in walk(index, k, *share):
        yield rows if selection is None else rows[selection.matches(rows, bits)]


def _count_or_pick(
    index: NeighborIndex,
    k: int,
    selection: Selection | None,
    task: tuple[tuple[int, int], Counts | None],
    _: Generator,
) -> int | Ids | None:
    """The size of a share, or its subgraphs at some ascending ranks: one job for both passes."""
    share, ranks = task
    blocks = selected_blocks(index, k, selection, share)
    if ranks is None:
        return count_states(index, k, *share) if selection is None else sum(map(len, blocks))
    picked, passed = [], 0
    while len(ranks):
        block = next(blocks)
        here, ranks = np.split(ranks, [ranks.searchsorted(passed + len(block))])
        picked.append(block[here - passed])
        passed += len(block)
    return np.sort(np.concatenate(picked))
