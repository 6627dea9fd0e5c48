"""Runs a method's draws and tallies them, without keeping any."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from numpy.random import Generator

from ..batches import Run, Stream, split
from ..graph.prepared import PreparedGraph
from ..motifs.family import MotifFamily
from ..samplers.base import DrawSource
from ..samplers.paper.chains import Chains
from ..samplers.trees.law import TreeLaw
from ..samplers.trees.rejection import tree_draws
from ..tallies.by_class import ClassHits, RunningTally, tally_blocks
from ..tallies.by_vertex import Blocks, VertexTally, count_vertex_hits
from .copies import as_copies
from .estimator import ClassCounts, Estimator
from .stopping import (
    DEFAULT_DRAWS,
    FIRST_ROUND,
    LOOSEN,
    MARGIN,
    MAX_GROWTH,
    StoppingRule,
    shortfall,
)
from .tree_draws import TreeDraws
from .uniform_draws import UniformDraws


class DrawPlan(NamedTuple):
    """A source of draws, and how to turn a tally of so many of them into counts."""

    method: str
    steps: tuple[int, ...]
    source: DrawSource
    estimator: Callable[[ClassHits, int], Estimator]


def plan_tree_draws(law: TreeLaw, family: MotifFamily, confidence: float) -> DrawPlan:
    def estimator(tally: ClassHits, draws: int) -> Estimator:
        trees = family.spanning_trees(tally.forms)
        return TreeDraws.of(law.weight, draws, tally.hits, trees, confidence)

    return DrawPlan("tree", (), tree_draws(law), estimator)


def plan_chain_draws(chains: Chains, of_total: Estimator, confidence: float) -> DrawPlan:
    def estimator(_: ClassHits, draws: int) -> Estimator:
        return UniformDraws.of(draws, of_total, confidence)

    return DrawPlan(chains.method, chains.steps, chains.draw_source(), estimator)


def count_draws(
    graph: PreparedGraph, plan: DrawPlan, stop: StoppingRule, run: Run, *, induced: bool = True
) -> ClassCounts:
    source, classes = plan.source, RunningTally(graph.family)
    done, target = 0, stop.samples or (FIRST_ROUND if stop.rtol else DEFAULT_DRAWS)
    with run.stage(
        partial(_tally_draws, graph, source.blocks),
        total=source.work_for(target),
        advice=LOOSEN if stop.rtol else source.advice,
        shown=(100, "%") if stop.rtol else (target, "draws"),
        stream=Stream.DRAWS,
    ) as stage:
        while target > done:
            for part in stage.map(split(target - done, source.batch_size(target - done))):
                classes.add(part)
            done, tally = target, classes.tally()
            found = ClassCounts(plan.method, plan.steps, tally, plan.estimator(tally, done))
            if not induced:
                found = as_copies(found, graph)
            surely, possibly = shortfall(graph.family, found.tally, found.estimator, stop)
            if possibly > 1:
                target = math.ceil(done * min(possibly * MARGIN, MAX_GROWTH))
                stage.meter.total = source.work_for(max(target, done * surely))
    return found


def add_drawn_vertices(tally: VertexTally, source: DrawSource, draws: int, run: Run) -> None:
    with run.stage(
        partial(count_vertex_hits, tally.graph, tally.wanted, source.blocks),
        total=source.work_for(draws),
        advice=source.advice,
        shown=(draws, "draws"),
        stream=Stream.DRAWS,
    ) as stage:
        for hits in stage.map(split(draws, source.batch_size(draws))):
            tally.add(hits)


def _tally_draws(graph: PreparedGraph, blocks: Blocks, count: int, rng: Generator) -> ClassHits:
    return tally_blocks(graph, blocks(count, rng))
