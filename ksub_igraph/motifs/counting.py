"""Counts a graph's classes: picks the method, runs it, and decides when to stop."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from ..arrays import Bits, Ids
from ..backends.protocol import GraphBackend
from ..batches import Run, split
from ..messages import Argument, Message
from ..samplers.base import Draws
from ..samplers.enumeration import Extent, walk
from ..samplers.methods import Method
from ..samplers.tree import tree_draws
from .estimates import Estimator, Exact, TreeDraws, UniformDraws
from .formulas import count_by_formulas, formula_work, has_formulas
from .kind import Kind
from .labelled import LabelledGraph
from .tally import Classes, Tally, tally_blocks

DEFAULT_DRAWS = 1_000_000

_CHEAP_FORMULA_WORK = 10**9
_CHEAP_STATES = 2 * 10**7  # at k=4 and without colours
_WEAK_ACCEPTANCE, _WEAK_ALLOWANCE = 1e-3, 16
_FIRST_ROUND, _MAX_GROWTH, _MIN_GROWTH = 2**13, 8, 1.05
_LOOSEN = Message(
    "loosen ",
    Argument("rtol"),
    " or ",
    Argument("min_frequency"),
    ", or pass ",
    Argument("samples"),
)


class Goal(NamedTuple):
    """When to stop drawing: after `samples`, or else at the precision `rtol`."""

    samples: int | None = DEFAULT_DRAWS
    rtol: float | None = None
    min_frequency: float = 1e-4
    confidence: float = 0.95
    total_only: bool = False  # whether `rtol` is for the total and not for the classes


class Counted(NamedTuple):
    method: str
    steps: tuple[int, ...]
    tally: Tally
    estimator: Estimator


class Sampling(NamedTuple):
    """A source of draws, and how to turn a tally of so many of them into counts."""

    method: str
    steps: tuple[int, ...]
    draws: Draws
    estimator: Callable[[Tally, int], Estimator]


def count_classes(
    backend: GraphBackend, graph: LabelledGraph, method: Method, goal: Goal, run: Run
) -> Counted:
    extent = Extent(graph.index, graph.kind.k, run.threads)
    if is_exact(method, graph, extent):
        return count_exactly(graph, extent, run)
    return count_draws(graph, plan_sampling(backend, graph, extent, method, goal, run), goal, run)


def is_exact(method: Method, graph: LabelledGraph, extent: Extent, effort: float = 1) -> bool:
    """Whether to count exactly. "auto" does where that takes about `effort` seconds or less."""
    if method.name != "auto":
        return method.name == "exact" or extent.is_empty
    if has_formulas(graph.kind) and formula_work(graph.index) <= effort * _CHEAP_FORMULA_WORK:
        return True
    return enumeration_is_cheap(graph.kind, extent, effort)


def enumeration_is_cheap(kind: Kind, extent: Extent, effort: float) -> bool:
    limit = effort * _CHEAP_STATES * (4 / kind.k) ** 2 / (4 if kind.colored else 1)
    if extent.at_most(limit):
        return True
    return extent.acceptance < _WEAK_ACCEPTANCE and extent.at_most(_WEAK_ALLOWANCE * limit)


def count_exactly(
    graph: LabelledGraph, extent: Extent, run: Run, *, examples: bool = True
) -> Counted:
    if has_formulas(graph.kind) and not extent.is_empty:
        tally = count_by_formulas(graph.index, graph.kind.k, run, examples=examples)
    else:
        classes = Classes(graph.kind)
        with run.stage(partial(_tally_share, graph), **extent.stage_options()) as stage:
            for share in stage.map(extent.shares()):
                classes.add(share)
        tally = classes.tally()
    return Counted("exact", (), tally, Exact(tally.hits))


def _tally_share(graph: LabelledGraph, share: tuple[int, int], _: Generator) -> Tally:
    kind = graph.kind
    blocks = walk(
        graph.index, kind.k, *share, merge=not kind.colored, directions=graph.directions()
    )
    return tally_blocks(graph, blocks)


def plan_sampling(
    backend: GraphBackend,
    graph: LabelledGraph,
    extent: Extent,
    method: Method,
    goal: Goal,
    run: Run,
) -> Sampling:
    kind = graph.kind
    if not method.runs_chains:

        def from_trees(tally: Tally, draws: int) -> Estimator:
            trees = kind.spanning_trees(tally.forms)
            return TreeDraws(extent.law.weight, draws, tally.hits, trees, goal.confidence)

        return Sampling("tree", (), tree_draws(extent.law), from_trees)
    sampler = method.chain_sampler(backend, kind.k)
    of_total = _count_total(backend, extent, goal, run)
    return Sampling(
        method.name,
        sampler.steps,
        sampler._draws(),
        lambda _, draws: UniformDraws(draws, of_total, goal.confidence),
    )


def _count_total(backend: GraphBackend, extent: Extent, goal: Goal, run: Run) -> Estimator:
    """The total that uniform samples cannot give: exact if that is cheap, else from tree draws."""
    graph = LabelledGraph(extent.index, Kind(extent.k), None, None)
    with run.unseen():
        if is_exact(Method("auto"), graph, extent):
            return count_exactly(graph, extent, run, examples=False).estimator
        goal = goal._replace(
            samples=goal.samples and max(goal.samples, 2**16),
            rtol=goal.rtol and goal.rtol / 4,
            confidence=(1 + goal.confidence) / 2,
            total_only=True,
        )
        sampling = plan_sampling(backend, graph, extent, Method("tree"), goal, run)
        return count_draws(graph, sampling, goal, run).estimator


def count_draws(graph: LabelledGraph, sampling: Sampling, goal: Goal, run: Run) -> Counted:
    draws, classes = sampling.draws, Classes(graph.kind)
    done, target = 0, goal.samples or _FIRST_ROUND
    with run.stage(
        partial(_tally_draws, graph, draws.blocks),
        total=draws.work_for(target),
        advice=draws.advice if goal.samples else _LOOSEN,
        shown=(target, "draws") if goal.samples else (100, "%"),
    ) as stage:
        while target > done:
            for part in stage.map(split(target - done, draws.batch_size(target - done))):
                classes.add(part)
            done, tally = target, classes.tally()
            estimator = sampling.estimator(tally, done)
            surely, possibly = _shortfall(graph.kind, tally, estimator, goal)
            if possibly > 1:
                target = math.ceil(done * min(possibly * _MIN_GROWTH, _MAX_GROWTH))
                stage.meter.total = draws.work_for(max(target, done * surely))
    return Counted(sampling.method, sampling.steps, tally, estimator)


def _tally_draws(
    graph: LabelledGraph,
    blocks: Callable[[int, Generator], Iterator[tuple[Ids, Bits]]],
    count: int,
    rng: Generator,
) -> Tally:
    return tally_blocks(graph, blocks(count, rng))


def _shortfall(kind: Kind, tally: Tally, estimator: Estimator, goal: Goal) -> tuple[float, float]:
    """By what factor the draws must surely grow to reach `rtol`, and by what they possibly must."""
    if goal.rtol is None:
        return 0, 0
    total = estimator.total
    if not total.count:
        return math.inf, math.inf
    if goal.total_only:
        factor = ((total.high / total.count - 1) / goal.rtol) ** 2
        return min(factor, _MAX_GROWTH), factor
    seen = estimator.columns(tally.hits, kind.spanning_trees(tally.forms))
    factors = (
        np.maximum(seen.high - seen.count, seen.count - seen.low) / seen.count / goal.rtol
    ) ** 2
    # A tree, the hardest class to hit, must not be able to hide with a share that matters.
    hidden = estimator.columns(np.zeros(1, np.int64), np.ones(1)).frequency_high[0]
    to_reveal = hidden / goal.min_frequency if goal.min_frequency else 0
    surely = factors[seen.frequency_low >= goal.min_frequency].max(initial=to_reveal)
    return surely, factors[seen.frequency_high >= goal.min_frequency].max(initial=to_reveal)
