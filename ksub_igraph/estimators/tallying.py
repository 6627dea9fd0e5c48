"""Runs a method's draws and tallies them, without keeping any."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple, TypeVar

from numpy.random import Generator

from ..arrays import Bits, Ids
from ..batches import Effort, Run, Shortfall, Stream, draw_until_precise, split
from ..graph.prepared import PreparedGraph
from ..motifs.family import MotifFamily
from ..samplers.base import DrawSource
from ..samplers.paper.chains import Chains
from ..samplers.trees.law import TreeLaw
from ..samplers.trees.rejection import tree_draws
from ..tallies.base import Block, ClassHits, Tally
from ..tallies.by_class import ClassTally
from .copies import as_copies
from .estimator import ClassCounts, Estimator
from .stopping import (
    DEFAULT_DRAWS,
    FIRST_ROUND,
    LOOSEN,
    StoppingRule,
    shortfall,
)
from .tree_draws import TreeDraws
from .uniform_draws import UniformDraws

Summary = TypeVar("Summary")


class Draws(NamedTuple):
    """It holds a source of draws, and the way to turn the hits among so many into counts."""

    method: str
    steps: tuple[int, ...]
    source: DrawSource
    estimator: Callable[[ClassHits, int], Estimator]


def by_trees(law: TreeLaw, family: MotifFamily, confidence: float) -> Draws:
    def estimator(tally: ClassHits, draws: int) -> Estimator:
        trees = family.spanning_trees(tally.forms)
        return TreeDraws.of(law.weight, draws, tally.hits, trees, confidence)

    return Draws("tree", (), tree_draws(law), estimator)


def by_chains(chains: Chains, of_total: Estimator, confidence: float) -> Draws:
    def estimator(_: ClassHits, draws: int) -> Estimator:
        return UniformDraws.of(draws, of_total, confidence)

    return Draws(chains.method, chains.steps, chains.draw_source(), estimator)


def feed_draws(
    source: DrawSource, tally: Tally, stop: StoppingRule, run: Run, lack: Callable[[int], Shortfall]
) -> None:
    """Feed the tally in rounds. `lack` is given the draws so far, and says what is still needed."""
    first = stop.samples or (FIRST_ROUND if stop.rtol else DEFAULT_DRAWS)

    def draw(effort: Effort) -> Shortfall:
        stage.meter.total = source.work_for(effort.surely)
        stage.meter.likely_total = source.work_for(effort.likely)
        for summary in stage.map(split(effort.more, source.batch_size(effort.more))):
            tally.add(summary)
        return lack(effort.done + effort.more)

    with run.stage(
        partial(summarize_draws, source.blocks, tally.summarize),
        total=0,
        advice=LOOSEN if stop.rtol else source.advice,
        shown=(100, "%") if stop.rtol else (first, "draws"),
        stream=Stream.DRAWS,
    ) as stage:
        draw_until_precise(draw, first)


def count_draws(
    graph: PreparedGraph, draws: Draws, stop: StoppingRule, run: Run, *, induced: bool
) -> ClassCounts:
    tally, found = ClassTally(graph), list[ClassCounts]()

    def lack(done: int) -> Shortfall:
        hits = tally.hits()
        counts = ClassCounts(draws.method, draws.steps, hits, draws.estimator(hits, done))
        found[:] = [counts if induced else as_copies(counts, graph)]
        return shortfall(graph.family, found[0].tally, found[0].estimator, stop)

    feed_draws(draws.source, tally, stop, run, lack)
    return found[0]


def summarize_draws(
    blocks: Callable[[int, Generator], Iterable[tuple[Ids, Bits]]],
    summarize: Callable[[Iterable[Block]], Summary],
    count: int,
    rng: Generator,
) -> Summary:
    return summarize(Block(rows, bits) for rows, bits in blocks(count, rng))
