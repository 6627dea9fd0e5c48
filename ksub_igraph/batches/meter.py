"""Meters measure work as it is done, for the progress bar, the time limit and Ctrl-C."""

import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeAlias, TypeVar

from ..errors import KsubError
from .time_limit import TimeLimit

Progress: TypeAlias = bool | Callable[[int, int], object] | None
Item = TypeVar("Item")

# These are chosen for a person who waits, not measured.
_TRIAL_SECONDS = 1.0  # how long a stage runs before its pace is believed
_REFRESH_SECONDS = 0.1  # between two updates of the bar
_BAR_DELAY_SECONDS = 1.0  # a shorter call shows no bar unasked
_RECENT_PART = 1 / 16  # of a stage's time so far, the least over which its recent pace is taken
# A loop's count lags by at most an eighth, and a report's microsecond is shared by many items.
_REPORTS_A_DOUBLING, _MOST_ITEMS_A_REPORT = 8, 1024

_active: ContextVar["Meter | None"] = ContextVar("meter", default=None)


class CancelledError(KsubError):
    """This ends a batch whose result is no longer wanted."""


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
    meter = Meter(outer.limit, advice, total, is_preliminary=True)
    meter.unreported = in_steps_of
    with meter.active():
        yield


class Meter:
    """A meter follows one stage of a call. Any thread adds work; the calling one reads the clock.

    It refuses the call only if `total` cannot be done in time even at the most hopeful pace. The
    error then gives the likely time, which may be much longer.
    """

    def __init__(
        self, limit: TimeLimit, advice: str, total: float = 0, *, is_preliminary: bool = False
    ) -> None:
        self.limit = limit
        self.done = 0.0
        self.total = total  # the work that is surely needed; 0 while it is unknown
        self.likely_total = 0.0  # the work that is probably needed, where that is more
        self.unreported = 0.0  # the most work that can be under way without showing in `done`
        self.cancelled = False
        self.on_refresh: Callable[[float], None] | None = None
        self._advice, self._is_preliminary = advice, is_preliminary
        self._outer = _active.get()
        self._owner = threading.get_ident()
        self._lock = threading.Lock()
        self.restart()
        self._refreshed = self._started

    def active(self) -> "Activation":
        """Make `report` reach this meter from the current thread, within a ``with`` block."""
        return Activation(self)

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
        self._older_mark = self._newer_mark = self._started, self.done

    @property
    def seconds_left(self) -> float | None:
        if self.limit.max_seconds is None:
            return None
        return self.limit.started + self.limit.max_seconds - self._now()

    def require_pace(self, hopeful: float, likely: float) -> None:
        """Raise `TooSlowError` if the stage would pass the limit even at the `hopeful` pace.

        Paces are in work a second, and 0 if they are unknown.
        """
        spent = self._now() - self.limit.started
        least_to_come = max(self.total - self.done, 0) / hopeful if hopeful else 0
        if self.limit.max_seconds is None or spent + least_to_come <= self.limit.max_seconds:
            return
        work_left, pace = max(self.total, self.likely_total) - self.done, likely or hopeful
        measured = spent + work_left / pace if work_left > 0 and pace else 0
        is_whole = likely > 0 and not self._is_preliminary
        raise self.limit.refusal(spent, measured, is_whole, self._advice)

    def _now(self) -> float:
        return time.monotonic()

    def _watch(self) -> None:
        now, max_seconds = self._now(), self.limit.max_seconds
        if self.on_refresh and self.total and now - self._refreshed > _REFRESH_SECONDS:
            self._refreshed = now
            self.on_refresh(self.done / self.total)
        if max_seconds is not None:
            is_overdue = now - self.limit.started > max_seconds
            if is_overdue or now - self._started > min(_TRIAL_SECONDS, max_seconds / 2):
                self.require_pace(*self._paces(now))
        if self._outer:  # last, since the innermost stage has the most specific advice
            self._outer.add(0)

    def _paces(self, now: float) -> tuple[float, float]:
        """Return the hopeful pace and the likely one, which follows a stage that slows down."""
        seconds = max(now - self._started, 1e-9)
        hopeful = (self.done + self.unreported) / seconds
        if not self.done:
            return hopeful, 0
        reached = self.done + self.unreported / 2  # what is under way is half done, on average
        then, before = self._newer_mark
        is_due = now - then > max(_TRIAL_SECONDS, _RECENT_PART * seconds)
        if is_due and reached - before > 2 * self.unreported:  # or else it is mostly rounding
            self._older_mark, self._newer_mark = self._newer_mark, (now, reached)
        then, before = self._older_mark
        return hopeful, min(reached / seconds, (reached - before) / max(now - then, 1e-9))


class Activation:
    """This is `Meter.active`. A generator would cost each call a few microseconds more."""

    def __init__(self, meter: Meter) -> None:
        self._meter = meter

    def __enter__(self) -> None:
        self._token = _active.set(self._meter)

    def __exit__(self, *error: object) -> None:
        _active.reset(self._token)


class FinishingMeter(Meter):
    """This meter follows the building or writing of a result whose counts are in.

    It never gives those up to save a moment. Its clock is the thread's own, which stands still
    while a slow reader holds up the output.
    """

    def __init__(self, limit: TimeLimit, advice: str, total: float) -> None:
        self._created = time.monotonic()
        self._thread_started: float | None = None
        super().__init__(limit, advice, total)

    def add(self, work: float) -> None:
        if self._thread_started is None:  # not before, since it takes a system call to read
            self._thread_started = time.thread_time()
        if work and not self.done:
            self.restart()  # what is prepared once, before the first row, is not pace
        super().add(work)

    def _now(self) -> float:
        if self._thread_started is None:
            return self._created
        return self._created + time.thread_time() - self._thread_started

    def _watch(self) -> None:
        if self._now() - self._started > _TRIAL_SECONDS:
            super()._watch()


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


def is_shown(progress: Progress) -> bool:
    """Tell whether anyone sees a stage's progress. By default only a terminal does."""
    if progress is None:
        return bool(sys.stderr and sys.stderr.isatty())
    return progress is not False


def _open_bar(wanted: bool | None, count: int, unit: str) -> Any:
    try:
        from tqdm import tqdm
    except ImportError:
        return None
    delay = 0 if wanted else _BAR_DELAY_SECONDS
    return tqdm(total=count, unit=f" {unit}", unit_scale=True, delay=delay, leave=bool(wanted))
