"""Measures work as it is done: for the progress bar, the time limit and Ctrl-C."""

import math
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeAlias, TypeVar

from ..errors import KsubError, TooSlowError
from ..messages import Argument, Message, Phrase

Progress: TypeAlias = bool | Callable[[int, int], object] | None
Item = TypeVar("Item")

_TRIAL_SECONDS = 1.0  # how long a stage runs before its pace is believed
_REFRESH_SECONDS = 0.1
_REPORTS_A_DOUBLING, _MOST_ITEMS_A_REPORT = 8, 1024
_BAR_DELAY_SECONDS = 1.0
_SECONDS_IN = {"years": 31_557_600, "days": 86_400, "hours": 3600, "minutes": 60}

_active: ContextVar["Meter | None"] = ContextVar("meter", default=None)


class CancelledError(KsubError):
    """Ends a batch whose result is no longer wanted."""


def report(work: float = 0) -> None:
    """Count finished work. Long loops call this often, since it is also where they are stopped."""
    if meter := _active.get():
        meter.add(work)


def reporting(items: Iterable[Item]) -> Iterator[Item]:
    """Count each item as one unit of work, once the loop has dealt with it.

    A report can cost more than an item, so they grow rarer as the loop goes on.
    """
    reported = waiting = 0
    for item in items:
        yield item
        waiting += 1
        if waiting >= min(reported // _REPORTS_A_DOUBLING, _MOST_ITEMS_A_REPORT):
            report(waiting)
            reported, waiting = reported + waiting, 0
    report(waiting)


@contextmanager
def projected(total: float, advice: str, *, in_steps_of: float = 0) -> Iterator[None]:
    """Project set-up or a pilot against the running call's limit. It will report `total` work."""
    outer = _active.get()
    if outer is None:
        yield
        return
    meter = outer.for_a_part(advice)
    meter.total, meter.unreported = total, in_steps_of
    with meter.active():
        yield


class Meter:
    """One stage of a call. Any thread adds work, and the calling thread watches the clock."""

    def __init__(self, started: float, max_seconds: float | None, advice: str) -> None:
        self.done = 0.0
        self.total = 0.0  # in the same units as `done`; 0 while it is unknown
        self.unreported = 0.0  # the most work that can be under way without showing in `done`
        self.cancelled = False
        self.on_refresh: Callable[[float], None] | None = None
        self._call_started, self._max_seconds, self._advice = started, max_seconds, advice
        self._started = self._refreshed = self._now()
        self._outer = _active.get()
        self._owner = threading.get_ident()
        self._lock = threading.Lock()

    @contextmanager
    def active(self) -> Iterator[None]:
        """Make `report` reach this meter from the current thread."""
        token = _active.set(self)
        try:
            yield
        finally:
            _active.reset(token)

    def for_a_part(self, advice: str) -> "Meter":
        return Meter(self._call_started, self._max_seconds, advice)

    def add(self, work: float) -> None:
        if self.cancelled:
            raise CancelledError
        with self._lock:
            self.done += work
        if threading.get_ident() == self._owner:
            self._watch()

    def restart(self) -> None:
        """Measure the pace from now."""
        self._started = self._now()

    @property
    def seconds_left(self) -> float | None:
        if self._max_seconds is None:
            return None
        return self._call_started + self._max_seconds - self._now()

    def _now(self) -> float:
        return time.monotonic()

    def _watch(self) -> None:
        now = self._now()
        if self.on_refresh and self.total and now - self._refreshed > _REFRESH_SECONDS:
            self._refreshed = now
            self.on_refresh(self.done / self.total)
        if self._max_seconds is not None:
            seconds = now - self._started
            overdue = now - self._call_started > self._max_seconds
            if overdue or seconds > min(_TRIAL_SECONDS, self._max_seconds / 2):
                self.require_pace((self.done + self.unreported) / max(seconds, 1e-9))
        if self._outer:  # last, since the innermost stage has the most specific advice
            self._outer.add(0)

    def require_pace(self, work_per_second: float) -> None:
        """Raise `TooSlowError` if the rest of the stage, at this pace, would pass the limit."""
        if self._max_seconds is None:
            return
        seconds = self._now() - self._call_started
        if work_per_second:
            seconds += max(self.total - self.done, 0) / work_per_second
        if seconds > self._max_seconds:
            limit = Argument("max_seconds")
            raise TooSlowError(
                Message(
                    Phrase.THIS_CALL,
                    f" is projected to take {describe_duration(seconds)}, and ",
                    limit,
                    f" is {self._max_seconds:g}",
                ),
                argument=limit.name,
                advice=Message(self._advice, ", or raise ", limit),
            )


class FinishingMeter(Meter):
    """For building or writing a result whose counts are in.

    It never gives those up to save a moment. Its clock is the thread's own, which stands still
    while a slow reader holds up the output.
    """

    def __init__(self, started: float, max_seconds: float | None, advice: str) -> None:
        self._clock_offset = time.monotonic() - time.thread_time()
        super().__init__(started, max_seconds, advice)

    def add(self, work: float) -> None:
        if work and not self.done:
            self.restart()  # what is prepared once, before the first row, is not pace
        super().add(work)

    def _now(self) -> float:
        return self._clock_offset + time.thread_time()

    def _watch(self) -> None:
        if self._now() - self._started > _TRIAL_SECONDS:
            super()._watch()


def describe_duration(seconds: float) -> str:
    if math.isinf(seconds):
        return "indefinitely long (no draw has succeeded so far)"
    for unit, length in _SECONDS_IN.items():
        if seconds >= 2 * length:
            return f"about {seconds / length:.3g} {unit}"
    return f"at least {seconds:.3g} seconds"


@contextmanager
def showing(progress: Progress, meter: Meter, count: int, unit: str) -> Iterator[None]:
    """Show a meter's progress as a part of `count`, on a bar or through the user's callable."""
    bar = None if callable(progress) else _open_bar(progress, count, unit)
    shown = 0

    def show(done: int) -> None:
        nonlocal shown
        step = max(done - shown, 0)  # a revised estimate never moves the bar back
        shown += step
        if callable(progress):
            progress(shown, count)
        elif bar is not None:
            bar.update(step)

    meter.on_refresh = lambda share: show(min(int(share * count), count - 1))
    try:
        yield
        show(count)
    finally:
        if bar is not None:
            bar.close()


def _open_bar(wanted: bool | None, count: int, unit: str) -> Any:
    if not (wanted or (wanted is None and sys.stderr and sys.stderr.isatty())):
        return None
    try:
        from tqdm import tqdm
    except ImportError:
        return None
    delay = 0 if wanted else _BAR_DELAY_SECONDS
    return tqdm(total=count, unit=f" {unit}", unit_scale=True, delay=delay, leave=bool(wanted))
