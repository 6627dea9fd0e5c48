"""The time limit of one call, and the error that says how far the call would pass it."""

import math
from dataclasses import dataclass

from ..errors import TooSlowError
from ..messages import Argument, Message, Phrase

_PLANNING_ERROR = 3  # the factor within which the planner's projections are meant to hold
# A projection that creeps upwards is stopped as it crosses the limit, so one that is this close
# to the limit says nothing of how far it would have gone.
_TELLING_EXCESS = 1.1
_SECONDS_IN = {"years": 31_557_600, "days": 86_400, "hours": 3600, "minutes": 60, "seconds": 1}


@dataclass(slots=True)
class TimeLimit:
    """All the meters of a call share one of these."""

    started: float  # on the monotonic clock
    max_seconds: float | None
    expected: float = 0  # the planner's seconds for the whole call, if it has given any

    def refusal(self, spent: float, measured: float, is_whole: bool, advice: str) -> TooSlowError:
        """Word the error for a call that has run for `spent` seconds and cannot end in time.

        `measured` is how long the call will take by its pace, or 0 if the pace does not tell.
        Unless `is_whole`, it leaves out some work and is only a lower bound.
        """
        assert self.max_seconds is not None
        if self.expected > measured * (_PLANNING_ERROR if is_whole else 1):
            measured, is_whole = self.expected, True  # the planner knows of later stages
        limit, allowed = Argument("max_seconds"), f" is {self.max_seconds:g}"
        if measured > _TELLING_EXCESS * max(self.max_seconds, spent):
            duration = _duration(measured, "about" if is_whole else "at least")
            problem = Message(f" is projected to take {duration}, and ", limit, allowed)
        else:
            verb = " has reached " if spent > self.max_seconds else " is on course to pass "
            problem = Message(verb, limit, ", which", allowed, ", and its full time is not known")
        return TooSlowError(
            Message(Phrase.THIS_CALL, problem),
            argument=limit.name,
            advice=Message(advice, ", or raise ", limit),
        )


def _duration(seconds: float, hedge: str) -> str:
    if math.isinf(seconds):
        return "indefinitely long (no draw has succeeded so far)"
    if seconds > 1e9 * _SECONDS_IN["years"]:
        return "over a billion years"
    unit = next((unit for unit, length in _SECONDS_IN.items() if seconds >= 2 * length), "seconds")
    number = float(f"{seconds / _SECONDS_IN[unit]:.2g}")
    return f"{hedge} {number:,.10g} {unit.removesuffix('s') if number == 1 else unit}"
