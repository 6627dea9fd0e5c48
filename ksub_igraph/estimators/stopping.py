"""When to stop drawing."""

import math
from typing import Any, NamedTuple

import numpy as np

from ..arguments import as_count, as_fraction, as_number, quoted, wrong_value
from ..arrays import Floats
from ..batches import Shortfall
from ..errors import BadValueError
from ..messages import Argument, Message
from ..motifs.family import MotifFamily
from ..tallies.base import ClassHits
from .estimator import Estimates, Estimator

DEFAULT_DRAWS = 1_000_000  # which puts a class with a share of 10⁻⁴ within about 20%
DEFAULT_RTOL = 0.01  # of one count
FIRST_ROUND = 2**13  # draws, which take about a millisecond
LOOSEN = Message(
    "loosen ",
    Argument("rtol"),
    " or ",
    Argument("min_frequency"),
    ", or pass ",
    Argument("samples"),
)


class StoppingRule(NamedTuple):
    """Stop after `samples` draws, or at the precision `rtol`. With neither, the method decides."""

    samples: int | None = None
    rtol: float | None = None
    min_frequency: float = 1e-4
    confidence: float = 0.95


def as_draws(samples: Any, default: int = DEFAULT_DRAWS) -> int:
    return as_count("samples", default if samples is None else samples, 1)


def as_stopping_rule(samples: Any, rtol: Any, min_frequency: Any, confidence: Any) -> StoppingRule:
    if samples is not None and rtol is not None:
        raise BadValueError(
            Message(
                Argument("samples"), " and ", Argument("rtol"), " each say when to stop drawing"
            ),
            argument="rtol",
            advice="pass only one of them",
        )
    share = as_number("min_frequency", min_frequency)
    if not 0 <= share <= 1:
        raise wrong_value("min_frequency", f"must be from 0 to 1, not {quoted(min_frequency)}")
    finest = 1e-50  # as far out of reach as anything finer, which would overflow the draws needed
    return StoppingRule(
        None if samples is None else as_draws(samples),
        None if rtol is None else max(as_fraction("rtol", rtol), finest),
        share and max(share, finest),
        as_fraction("confidence", confidence),
    )


def relative_margins(seen: Estimates) -> Floats:
    return np.asarray(np.maximum(seen.high - seen.count, seen.count - seen.low) / seen.count)


def shortfall(
    family: MotifFamily, tally: ClassHits, estimator: Estimator, stop: StoppingRule
) -> Shortfall:
    """Say how far the draws of a census are from reaching `rtol`."""
    if stop.rtol is None:
        return Shortfall()
    if not estimator.total.count:
        return Shortfall(math.inf, math.inf)
    seen = estimator.estimates(tally.hits, family.spanning_trees(tally.forms))
    # A tree, the hardest class to hit, must not be able to hide with a share that matters.
    hidden = estimator.estimates(estimator.no_hits(), np.ones(1)).frequency_high[0]
    to_reveal = hidden / stop.min_frequency if stop.min_frequency else 0
    surely, possibly = shortfall_of_seen(seen, stop)
    return Shortfall(max(surely, to_reveal), max(possibly, to_reveal))


def shortfall_of_seen(seen: Estimates, stop: StoppingRule) -> Shortfall:
    factors = growth_factors(seen, stop)
    surely = factors[seen.frequency_low >= stop.min_frequency].max(initial=0)
    return Shortfall(surely, factors[seen.frequency_high >= stop.min_frequency].max(initial=0))


def growth_factors(seen: Estimates, stop: StoppingRule) -> Floats:
    """Return the factor by which the effort must grow for each class to reach `rtol`."""
    return (relative_margins(seen) / (stop.rtol or math.inf)) ** 2
