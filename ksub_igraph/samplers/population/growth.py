"""Approximate samples of up to 64 vertices, picked from many more particles."""

import math
from collections.abc import Callable
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from ...arrays import Counts, Floats, Ids
from ...backends.index import NeighborIndex
from ...batches import Effort, Run, Shortfall, Stream, draw_until_precise
from ...errors import NoSubgraphError, warn_accuracy
from ...limits import MAX_SET_K
from ...messages import Message, Setting
from ...tallies.selection import ClassSelection
from ..base import Algorithm, IndexSampler, Target
from ..states import large_components
from .by_class import ClassLaw
from .large_sets import LARGEST_POPULATION, LargeSetLaw, Population, count_edges
from .pools import Round, ScaledPools
from .surroundings import Surroundings
from .thinning import Lottery
from .worth import MOMENTS, moments_of, worth_of

_LEAST_PARTICLES, _PARTICLES_PER_SAMPLE = 2**14, 8  # mostly enough for the worth that is wanted
_MOST_PARTICLES, _MOST_PARTICLES_PER_SAMPLE = 48_000, 48  # beyond these, a warning is cheaper
_LEAST_WORTH, _WORTH_PER_SAMPLE = 500, 4  # which makes the samples worth 4/5 of their number
_LEAST_GROWTH = 2
_POOR_WORTH = 0.5  # of the samples' number; the manual promises a warning below it
_ADVICE = "ask for fewer samples or a smaller k"


class _Source(NamedTuple):
    grow: Callable[[Generator], Population | None]  # None if it has died out
    work: float  # that one population reports


class _Harvest(NamedTuple):
    log_total: float
    moments: Floats
    rows: Ids  # in random order


class PopulationGrowth(Algorithm):
    """Each sample comes from a population that is chosen in proportion to its estimated total."""

    method = "population"

    def __init__(self, index: NeighborIndex, k: int) -> None:
        large_components(index.components, k)
        self.k, self._index = k, index

    @cached_property
    def _law(self) -> LargeSetLaw:
        return LargeSetLaw(self._index, self.k)

    @staticmethod
    def first_particles(samples: float) -> float:
        return max(_LEAST_PARTICLES, _PARTICLES_PER_SAMPLE * samples)

    def fill(self, vertices: Counts, run: Run, target: Target | None) -> float:
        n, pools = len(vertices), ScaledPools(MOMENTS)
        wanted_worth = max(_LEAST_WORTH, _WORTH_PER_SAMPLE * n)

        def grow(effort: Effort) -> Shortfall:
            self._add_round(vertices, pools, Round.of(effort.more, LARGEST_POPULATION), run, target)
            lack = wanted_worth / worth_of(pools.sums)
            return Shortfall(0, max(lack, _LEAST_GROWTH) if lack > 1 else 0)

        most = max(_MOST_PARTICLES, _MOST_PARTICLES_PER_SAMPLE * n)
        draw_until_precise(grow, self.first_particles(n), most)
        if target and not pools.sums.any():
            raise _not_found(target.selection)
        effective_size = max(float(n / (1 + n / worth_of(pools.sums))), 1.0)
        if effective_size < _POOR_WORTH * n:
            warn_accuracy(
                f"the populations disagree, so these {n:,} samples are worth only about "
                f"{effective_size:,.0f} independent ones, and may lean towards a part of the graph",
                "use a smaller k, or draw more and keep a random part",
                argument="n",
            )
        return effective_size

    def _add_round(
        self, vertices: Counts, pools: ScaledPools, round: Round, run: Run, target: Target | None
    ) -> None:
        n, size, rng = len(vertices), math.ceil(round.size), run.generator(Stream.PICKS)
        source = self._source(size, target)
        job, work = partial(_harvest, source, self._index, n), round.populations * source.work
        with run.stage(
            job, total=work, advice=_ADVICE, shown=(n, "samples"), stream=Stream.DRAWS
        ) as stage:
            for pool, harvest in zip(round.pools(), stage.map(round.pools()), strict=True):
                if harvest:
                    weight = pools.add(pool, harvest.log_total + math.log(size), harvest.moments)
                    _replace_some(vertices, harvest.rows, weight / pools.sums[:, 0].sum(), rng)

    def _source(self, size: int, target: Target | None) -> _Source:
        if target is None:
            return _Source(partial(self._law.population, size), size)
        graph, forms = target.selection.graph, target.selection.forms
        if not len(forms):
            raise target.selection.absence_error()
        law = ClassLaw(graph, Surroundings(graph), size, forms)
        return _Source(partial(_population_of_classes, law, size), law.work)


class PopulationSampler(IndexSampler):
    """Approximately uniform samples of up to 64 vertices, where no exact method reaches.

    It grows weighted sets a vertex at a time, in independent populations. The samples are neither
    exactly uniform nor independent, and `Samples.effective_size` says what they are worth.

    Parameters
    ----------
    graph : graph or backend
        Its neighbour lists are read once, so later changes to it do not matter.
    k : int
        From 2 to 64.

    Notes
    -----
    A call grows at least 16,384 particles, and eight for each sample, or several times that
    where the populations disagree. Each takes O(k³) time at most, so draw all samples in one call.

    Examples
    --------
    >>> samples = ks.PopulationSampler(ig.Graph.Lattice([30, 30]), 20).sample(100, rng=1)
    >>> samples.vertices.shape, samples.exact, samples.effective_size > 75
    ((100, 20), False, True)
    """

    method = PopulationGrowth.method
    _largest_k = MAX_SET_K

    def _set_up(self) -> PopulationGrowth:
        return PopulationGrowth(self._index, self.k)


def _population_of_classes(law: ClassLaw, size: int, rng: Generator) -> Population | None:
    rows, _, weights = law.particles(rng)
    if not len(rows):
        return None
    kept = Lottery.of(size * weights / weights.sum()).draw(rng)
    edge_counts = count_edges(law.graph.index.adjacency(rows[kept]))
    return Population(math.log(weights.sum()), rows[kept], edge_counts)


def _harvest(
    source: _Source, index: NeighborIndex, most: int, _: int, rng: Generator
) -> _Harvest | None:
    if (population := source.grow(rng)) is None:
        return None
    rows = population.rows[rng.permutation(len(population.rows))[:most]]
    return _Harvest(population.log_total, moments_of(population, index), np.sort(rows))


def _replace_some(vertices: Counts, rows: Ids, chance: float, rng: Generator) -> None:
    """Keep each sample's chance to come from a population in proportion to that one's weight."""
    count = rng.binomial(len(vertices), min(chance, 1))
    places = rng.choice(len(vertices), count, replace=False)
    vertices[places] = rows[np.arange(count) % len(rows)]


def _not_found(selection: ClassSelection) -> NoSubgraphError:
    return selection.error(
        f"no population has found any {selection} of {selection.graph.family.k} vertices, so the "
        "graph has none, or very few",
        Message(Setting("method", "exact"), " settles it"),
    )
