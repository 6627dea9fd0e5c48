"""How many nulls it takes for one extreme row to be significant among all the others."""

import math

from ..errors import warn_accuracy
from ..messages import Message, Setting
from ..motifs.class_count import count_possible_classes
from .comparison import Comparison
from .statistics import LEVEL

_MOST_NULLS_ADVISED = 10**7
_MARGIN, _SPARE_CLASSES = 1.25, 3


def warn_of_too_few_nulls(comparison: Comparison, alternative: str, nulls_differ: bool) -> None:
    """More nulls turn up more classes, which need more nulls, so the advice allows for those."""
    nulls, tests = comparison.statistics.nulls, len(comparison.statistics)
    per_test = round((2 if alternative == "two-sided" else 1) / LEVEL)
    if nulls >= per_test * tests:
        return
    needed = per_test * (_eventual_tests(comparison, per_test) if nulls_differ else tests)
    advice = "use a smaller k or fewer colours, since more nulls would keep finding more classes"
    if needed <= _MOST_NULLS_ADVISED:
        advice = Message("pass ", Setting("nulls", int(needed)), " or more")
    warn_accuracy(
        f"{nulls:,} nulls are too few for one of {tests:,} classes to reach q < {LEVEL} alone, "
        "however extreme it is",
        advice,
        argument="nulls",
    )


def _eventual_tests(comparison: Comparison, nulls_per_test: int) -> float:
    """All that can exist, or a generous projection of those that will be seen if that is fewer.

    The classes seen grow as a power of the graphs. By Good and Turing, the exponent is the share
    of them seen once, and it falls as more graphs come in.
    """
    statistics = comparison.statistics
    groups = len(statistics) - len(comparison.forms)
    possible = count_possible_classes(comparison.family) + groups
    once = statistics.seen_once
    seen = _MARGIN * len(statistics) + _SPARE_CLASSES
    exponent = (once + 2 * math.sqrt(once) + 2) / seen  # an upper bound, for a Poisson count
    if exponent >= 1:
        return possible
    # Solves tests = seen × (nulls_per_test × tests / graphs)^exponent.
    shortfall = math.log(nulls_per_test * seen / (1 + statistics.nulls))
    log_tests = math.log(seen) + shortfall * exponent / (1 - exponent)
    return possible if log_tests >= math.log(possible) else math.ceil(math.exp(log_tests))
