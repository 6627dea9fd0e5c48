"""A call's batches run so that one seed gives one result, however they are scheduled."""

import math
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import cached_property
from itertools import chain, islice
from typing import Any

import numpy as np

from ..arguments import as_count, as_number, quoted, wrong_type, wrong_value
from ..machine.interrupts import interrupts_deferred
from ..machine.resources import usable_cores
from .executors import open_workers, require_executor
from .meter import FinishingMeter, Meter, Progress, is_shown, report, showing
from .streams import Seed, Seeds, Stream, entropy_of
from .time_limit import TimeLimit
from .workers import Batch, Work, Workers, run_batch

DEFAULT_SECONDS = 3600  # the documented default of max_seconds
SMALLER_ADVICE = "try a smaller k or a smaller graph"
_POLL_SECONDS = 0.05  # half of the bar's refresh time, so that it moves while the caller waits
_MAX_THREADS = 256  # a round number past which threads would only queue for the GIL


class Run:
    """A run holds the options that say how a call runs, and its clock. Use it in a ``with``."""

    def __init__(
        self,
        rng: Seed,
        threads: int | None = 1,
        executor: Any = None,
        progress: Progress = False,
        max_seconds: float | None = None,
    ) -> None:
        started = time.monotonic()
        wanted = usable_cores() if threads is None else as_count("threads", threads, 1)
        self.threads = min(wanted, _MAX_THREADS)
        self._executor = require_executor(executor)
        if not (progress is None or isinstance(progress, bool) or callable(progress)):
            raise wrong_type(
                "progress", f"must be None, a bool or a callable, not {quoted(progress)}"
            )
        self._progress = progress
        self.max_seconds = _as_time_limit(max_seconds)
        self._limit, self._is_preliminary = TimeLimit(started, self.max_seconds), False
        self._rng = rng
        if rng is not None and not (type(rng) is int and rng >= 0):
            _ = self._entropy  # now, since it may be wrong, or have a state that others draw from
        self._streams_used: list[Stream] = []

    def __enter__(self) -> "Run":
        self._set_up = Meter(self._limit, SMALLER_ADVICE).active()
        self._set_up.__enter__()
        return self

    def __exit__(self, *error: object) -> None:
        self._set_up.__exit__()

    def expect(self, seconds: float) -> None:
        """Note the planner's rough time for the whole call. It refuses nothing.

        A `TooSlowError` gives it where the measured pace leaves out work that is still to come.
        """
        self._limit.expected = seconds

    def finishing(self, advice: str, total: float = 0) -> AbstractContextManager[None]:
        """Hold the making of the run's result, which reports `total`, to the time limit."""
        self._limit.expected = 0  # nothing that was planned is still to come
        return FinishingMeter(self._limit, advice, total).active()

    @cached_property
    def _entropy(self) -> list[int]:
        return entropy_of(self._rng)

    @property
    def is_unwatched(self) -> bool:
        """Tell whether a moment's work may run without a stage, as the user would not miss it."""
        return self._executor is None and self._progress in (None, False)

    def generator(self, stream: Stream) -> np.random.Generator:
        """Return a generator for the calling thread, which is independent of every batch's."""
        return self._seeds(stream).generator(0)

    def _seeds(self, stream: Stream) -> Seeds:
        self._streams_used.append(stream)
        return Seeds(self._entropy, stream, self._streams_used.count(stream) - 1)

    @contextmanager
    def unseen(self) -> Iterator[None]:
        """Keep preliminary stages off the progress bar and off the executor."""
        kept = self._progress, self._executor, self._is_preliminary
        self._progress, self._executor, self._is_preliminary = False, None, True
        try:
            yield
        finally:
            self._progress, self._executor, self._is_preliminary = kept

    @contextmanager
    def stage(
        self,
        work: Work,
        *,
        total: float,
        advice: str,
        shown: tuple[int, str] | None = None,
        stream: Stream | None = None,
    ) -> Iterator["Stage"]:
        """Make ready to run `work` on many tasks.

        `total` is how much the batches will `report` in all, `advice` what to try if that is too
        slow, and `shown` the count and unit of the progress bar. Work that draws random numbers
        names their `stream`. For an executor's sake, `work` must be picklable.
        """
        meter = Meter(self._limit, advice, total, is_preliminary=self._is_preliminary)
        bar: AbstractContextManager[None] = nullcontext()
        if shown and is_shown(self._progress):
            bar = showing(self._progress, meter, *shown)
        with bar, meter.active():
            workers = open_workers(work, meter, self.threads, self._executor)
            try:
                yield Stage(work, meter, workers, self._seeds(stream) if stream else None)
            finally:
                workers.close()


class Stage:
    """A stage maps one function over tasks. A task's random stream depends only on its position."""

    def __init__(self, work: Work, meter: Meter, workers: Workers, seeds: Seeds | None) -> None:
        self.meter, self.width = meter, workers.width
        self._work, self._workers = work, workers
        self._seeds = seeds
        self._issued = 0

    def map(self, tasks: Iterable[Any]) -> Iterator[Any]:
        """Yield the results in order. Only a few batches run ahead, so `tasks` may be endless."""
        batches = map(self._batch, tasks)
        ahead = list(islice(batches, 2))
        if self._workers.runs_inline(len(ahead)):
            for batch in chain(ahead, batches):
                yield run_batch(self._work, batch)
                report()
            return
        unsent, waiting = chain(ahead, batches), deque[tuple[Batch, Any]]()

        def fill_window() -> None:
            for batch in islice(unsent, max(self._workers.window() - len(waiting), 0)):
                waiting.append((batch, self._workers.submit(batch)))

        fill_window()
        while waiting:
            result = self._wait(*waiting[0], meanwhile=fill_window)  # workers may join
            waiting.popleft()
            yield result
            fill_window()

    def _batch(self, task: Any) -> Batch:
        self._issued += 1
        return Batch(task, self._seeds, self._issued)

    def _wait(self, batch: Batch, future: Any, meanwhile: Callable[[], None]) -> Any:
        while True:
            running = threading.Lock()  # an Event is written in Python, and not safe from Ctrl-C
            running.acquire()
            with interrupts_deferred():
                future.add_done_callback(lambda _, running=running: running.release())
            while not running.acquire(timeout=_POLL_SECONDS):
                meanwhile()
                report()
            report()
            retry, result = self._workers.collect(batch, future)
            if retry is None:
                return result
            future = retry


def _as_time_limit(max_seconds: Any) -> float | None:
    seconds = math.inf if max_seconds is None else as_number("max_seconds", max_seconds)
    if not seconds > 0:
        raise wrong_value("max_seconds", f"must be positive or None, not {quoted(max_seconds)}")
    return seconds if seconds < math.inf else None


def split(count: int, size: int) -> Iterator[int]:
    """Split `count` into parts of at most `size`."""
    return (min(size, count - start) for start in range(0, count, size))
