"""Goes on drawing until one number is precise enough."""

import math
from collections.abc import Callable

from numpy.random import Generator

from ..batches import Run, Stage, Stream
from ..messages import Argument, Message
from .estimator import Estimator
from .stopping import MARGIN, MAX_GROWTH, StoppingRule

DEFAULT_WORK = 2 * 10**10  # in about nanoseconds

_DEFAULT_RTOL = 0.01
_LEAST_GROWTH = 1.25


def in_rounds(
    job: Callable[[int, Generator], object],
    add_more: Callable[[Stage, int, int], Estimator],
    first_round: int,
    affordable: float,
    work_each: float,
    stop: StoppingRule,
    run: Run,
) -> Estimator:
    """With neither `samples` nor `rtol`, it aims at 1% and stops at what is `affordable`.

    So does a count that is still 0, which no effort may bring within `rtol`.
    """
    done, target = 0, stop.samples or first_round
    most = stop.samples or (math.inf if stop.rtol else affordable)
    advice = Message("loosen ", Argument("rtol")) if stop.rtol else "ask for fewer samples"
    with run.stage(
        job, total=target * work_each, advice=advice, shown=(100, "%"), stream=Stream.DRAWS
    ) as stage:
        while target > done:
            estimator, done = add_more(stage, target - done, done), target
            count, low, high = estimator.total
            margin = max(high - count, count - low) / count if count else math.inf
            factor = (margin / (stop.rtol or _DEFAULT_RTOL)) ** 2
            if factor > 1:
                growth = min(max(factor * MARGIN, _LEAST_GROWTH), MAX_GROWTH)
                target = math.ceil(min(done * growth, most if count else affordable, most))
                surely = done * factor if margin < 1 else 0  # a wider interval shrinks faster
                stage.meter.total = work_each * max(target, min(surely, most))
    return estimator
