"""Batches in other processes show their pace only with their results."""

import time
from contextlib import suppress
from contextvars import Context
from typing import Any

from ..errors import TooSlowError
from ..messages import Argument, Message, Phrase
from .meter import CancelledError, Meter
from .time_limit import TimeLimit
from .workers import Batch, Work, Workers, run_batch

_TRIAL_SECONDS = 0.2  # chosen to be hardly noticed beside the start of a pool
_TRIAL_MARGIN = 4  # a guess at how much faster a worker may be than a first batch here


class Remote(Workers):
    """These workers are other processes, which report their work only with their results."""

    def __init__(self, work: Work, meter: Meter, width: int, executor: Any) -> None:
        super().__init__(work, meter, width)
        self.executor = executor
        self._tried = False

    def submit(self, batch: Batch) -> Any:
        if not self._tried:
            self._tried = True
            self._try_here(batch)
        return super().submit(batch)

    def _try_here(self, batch: Batch) -> None:
        """Measure the pace first, so that a hopeless call never occupies a worker."""
        if self.meter.seconds_left is None:
            return
        started = time.monotonic()
        trial = Meter(TimeLimit(started, None), "", total=1)

        def stop_when_due(_: float) -> None:
            trial.cancelled = time.monotonic() - started > _TRIAL_SECONDS

        trial.on_refresh = stop_when_due
        with suppress(CancelledError), trial.active():
            run_batch(self.work, batch)
        pace = trial.done / max(time.monotonic() - started, 1e-9)
        self.meter.require_pace(_TRIAL_MARGIN * self._greatest_width() * pace, self.width * pace)

    def _greatest_width(self) -> int:
        return self.width

    def _under_way(self) -> int:
        """Return how many batches may be running or done, unseen by the calling thread."""
        return self.window()

    def _account(self, outcome: tuple[Any, float]) -> tuple[Any, Any]:
        result, work_done = outcome
        # The calling thread has seen one result of the many that are nearly ready.
        self.meter.unreported = max(self.meter.unreported, self._under_way() * work_done)
        if not self.meter.done:
            self.meter.restart()  # starting the workers and sending the graph are not pace
        self.meter.add(work_done)
        return None, result


def run_measured(work: Work, batch: Batch, seconds: float | None) -> tuple[Any, float]:
    def measured() -> tuple[Any, float]:
        meter = Meter(TimeLimit(time.monotonic(), seconds), "")
        try:
            with meter.active():
                return run_batch(work, batch), meter.done
        except TooSlowError:
            raise TooSlowError(
                Message(Phrase.THIS_CALL, " has reached ", Argument("max_seconds"), " in a worker"),
                argument="max_seconds",
                advice="ask for less, or raise it",
            ) from None

    return Context().run(measured)  # a forked worker inherits its parent's meter
