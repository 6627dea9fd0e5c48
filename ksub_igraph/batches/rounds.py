"""The loop that goes on drawing until a result is precise enough."""

import math
from collections.abc import Callable
from typing import NamedTuple

# An error falls as the root of the effort, so one round says how much more is needed. The next
# round aims a little beyond that, to be the last. Very small rounds would not repay their set-up,
# and very large ones would trust a first, rough interval too far.
_MARGIN, _LEAST_GROWTH, _MOST_GROWTH = 1.05, 1.25, 8


class Effort(NamedTuple):
    """One round, in draws or particles. The last two fields are forecasts for all rounds."""

    done: int
    more: int
    surely: float
    likely: float


class Shortfall(NamedTuple):
    """The factors by which the effort so far must surely grow, and by which it possibly must."""

    surely: float = 0
    possibly: float = 0


def draw_until_precise(
    draw: Callable[[Effort], Shortfall], first: float, most: float = math.inf
) -> None:
    """Call `draw` for one round after another, until it lacks nothing or has done `most`."""
    done, target = 0, math.ceil(first)
    surely = likely = float(target)
    while target > done:
        short, done = draw(Effort(done, target - done, surely, likely)), target
        if short.possibly > 1:
            growth = min(max(short.possibly * _MARGIN, _LEAST_GROWTH), _MOST_GROWTH)
            target = math.ceil(min(done * growth, most))
            surely = max(target, min(done * short.surely, most))
            likely = min(done * short.possibly, most)
            likely = max(surely, likely) if math.isfinite(likely) else surely
