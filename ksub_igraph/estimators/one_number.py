"""Estimates one number in rounds, whichever method draws for it."""

import math
from collections.abc import Callable
from typing import NamedTuple

from ..arrays import Floats
from ..batches import Effort, Run, Shortfall, Stage, Stream, Work, draw_until_precise
from ..messages import Argument, Message
from .estimator import Estimator
from .pool_intervals import bounds_of, rest_on_few
from .pooled_counts import PooledCounts
from .stopping import DEFAULT_RTOL, StoppingRule


class Drawing(NamedTuple):
    """It says how one method draws for a number."""

    job: Work
    add: Callable[[Stage, Effort], Estimator]  # it runs one round, and estimates from all so far
    first_round: int
    steps_each: float = 1  # the work that one draw or particle reports


def estimate(
    drawing: Drawing, stop: StoppingRule, max_steps: float, run: Run, stream: Stream = Stream.DRAWS
) -> Estimator:
    """Draw as `stop` says. If it says nothing, aim at 1% and take at most about `max_steps`.

    That limit also holds for a count that is still 0, which no effort may bring within `rtol`.
    """
    first, affordable = stop.samples or drawing.first_round, max_steps / drawing.steps_each
    advice = Message("loosen ", Argument("rtol")) if stop.rtol else "ask for fewer samples"
    found: list[Estimator] = []

    def draw(effort: Effort) -> Shortfall:
        stage.meter.total = drawing.steps_each * effort.surely
        stage.meter.likely_total = drawing.steps_each * effort.likely
        found.append(drawing.add(stage, effort))
        count, low, high = found[-1].total
        if not count:
            return Shortfall(0, affordable / (effort.done + effort.more))
        margin = max(high - count, count - low) / count
        factor = (margin / (stop.rtol or DEFAULT_RTOL)) ** 2
        return Shortfall(factor if margin < 1 else 0, factor)  # a wider interval shrinks faster

    with run.stage(drawing.job, total=0, advice=advice, shown=(100, "%"), stream=stream) as stage:
        draw_until_precise(draw, first, stop.samples or (math.inf if stop.rtol else affordable))
    return found[-1]


def from_pools(
    estimates: Floats, draws: int, confidence: float, doubts: str, *, always: bool = False
) -> Estimator:
    """Join the pools' estimates. It carries the `doubts` if few pools hold the count, or always."""
    count, low, high, _ = (column.item() for column in bounds_of(estimates, confidence))
    is_doubtful = always or rest_on_few(estimates)[0]
    return PooledCounts(draws, (count, low, high), high, True, doubts if is_doubtful else None)
