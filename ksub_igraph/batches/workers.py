"""Where batches run: on this process's threads, or on an executor's processes."""

import os
import pickle
import sys
import time
import uuid
from abc import ABC, abstractmethod
from collections.abc import Callable
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import suppress
from contextvars import Context
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ..arguments import wrong_type
from ..errors import BadTypeError, TooSlowError
from ..messages import Argument, Message
from .meter import CancelledError, Meter

Work: TypeAlias = Callable[[Any, np.random.Generator], Any]

_TRIAL_SECONDS = 0.2
_TRIAL_MARGIN = 4  # workers may be faster than this machine, and a first batch is slow


class Batch(NamedTuple):
    task: Any
    entropy: list[int]
    stage: int
    position: int

    def generator(self) -> np.random.Generator:
        seed = np.random.SeedSequence(self.entropy, spawn_key=(self.stage, self.position))
        return np.random.Generator(np.random.PCG64(seed))


def run_batch(work: Work, batch: Batch) -> Any:
    return work(batch.task, batch.generator())


class Workers(ABC):
    """Takes batches and hands back futures."""

    def __init__(self, work: Work, meter: Meter, width: int) -> None:
        self.work, self.meter, self.width = work, meter, width
        self.window = 2 * width  # a spare batch each, so that none waits for the calling thread
        self._futures: set[Any] = set()

    def runs_inline(self, batch_count: int) -> bool:
        return False

    def submit(self, batch: Batch) -> Any:
        future = self._start(batch)
        self._futures.add(future)
        return future

    def collect(self, batch: Batch, future: Any) -> tuple[Any, Any]:
        """From a finished future: (None, result), or (another future, None) to try again."""
        self._futures.discard(future)
        return self._finish(batch, future)

    @abstractmethod
    def _start(self, batch: Batch) -> Any: ...

    def _finish(self, batch: Batch, future: Any) -> tuple[Any, Any]:
        return None, future.result()

    def close(self) -> None:
        self.meter.cancelled = True
        for future in self._futures:
            future.cancel()


class Threads(Workers):
    """Share the graph and the meter with the caller."""

    def __init__(self, work: Work, meter: Meter, width: int, pool: Executor | None) -> None:
        super().__init__(work, meter, width)
        self._pool, self._owns_pool = pool, pool is None

    def runs_inline(self, batch_count: int) -> bool:
        return self._owns_pool and (self.width == 1 or batch_count == 1)

    def _start(self, batch: Batch) -> Any:
        self._pool = self._pool or ThreadPoolExecutor(self.width, "ksub")
        return self._pool.submit(self._run, batch)

    def _run(self, batch: Batch) -> Any:
        with self.meter.active():
            return run_batch(self.work, batch)

    def close(self) -> None:
        super().close()
        if self._owns_pool and self._pool:
            self._pool.shutdown()


class Remote(Workers):
    """Other processes, which report their work only with their results."""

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
        trial = Meter(started, None, "")
        trial.total = 1

        def stop_when_due(_: float) -> None:
            trial.cancelled = time.monotonic() - started > _TRIAL_SECONDS

        trial.on_refresh = stop_when_due
        with suppress(CancelledError), trial.active():
            run_batch(self.work, batch)
        seconds = max(time.monotonic() - started, 1e-9)
        self.meter.require_pace(_TRIAL_MARGIN * self.width * trial.done / seconds)

    def _account(self, outcome: tuple[Any, float]) -> tuple[Any, Any]:
        result, work_done = outcome
        # The calling thread has seen one result of the many that are nearly ready.
        self.meter.unreported = max(self.meter.unreported, self.window * work_done)
        if not self.meter.done:
            self.meter.restart()  # starting the workers and sending the graph are not pace
        self.meter.add(work_done)
        return None, result


class Processes(Remote):
    """Any `Executor`. It cannot broadcast, so a worker keeps the job that it was last sent."""

    def __init__(self, work: Work, meter: Meter, width: int, executor: Any) -> None:
        super().__init__(work, meter, width, executor)
        self.window = width  # with a queue, a resent job would reach a worker that has it
        self._key = uuid.uuid4().hex
        self._copies_due = width
        try:
            self._pickled = pickle.dumps(work, pickle.HIGHEST_PROTOCOL)
        except (pickle.PicklingError, AttributeError, TypeError) as error:
            raise BadTypeError(
                f"this call cannot be sent to other processes ({error})",
                argument="executor",
                advice="define custom backends and null models at the top of a module, "
                "or leave out executor",
            ) from error

    def _start(self, batch: Batch) -> Any:
        pickled = self._pickled if self._copies_due else None
        self._copies_due = max(self._copies_due - 1, 0)
        return self.executor.submit(_run_kept, self._key, pickled, batch, self.meter.seconds_left)

    def _finish(self, batch: Batch, future: Any) -> tuple[Any, Any]:
        if (outcome := future.result()) is not None:
            return self._account(outcome)
        self._copies_due += 1
        return self.submit(batch), None


_kept: dict[str, Work] = {}


def _run_kept(
    key: str, pickled: bytes | None, batch: Batch, seconds: float | None
) -> tuple[Any, float] | None:
    work = _kept.get(key)
    if work is None:
        if pickled is None:
            return None
        _kept.clear()
        work = _kept[key] = pickle.loads(pickled)
    return run_measured(work, batch, seconds)


def run_measured(work: Work, batch: Batch, seconds: float | None) -> tuple[Any, float]:
    def measured() -> tuple[Any, float]:
        meter = Meter(time.monotonic(), seconds, "")
        try:
            with meter.active():
                return run_batch(work, batch), meter.done
        except TooSlowError:
            raise TooSlowError(
                Message("a batch has passed ", Argument("max_seconds")),
                argument="max_seconds",
                advice="ask for less, or raise it",
            ) from None

    return Context().run(measured)  # a forked worker inherits its parent's meter


def _is_dask(executor: Any) -> bool:
    return isinstance(executor, getattr(sys.modules.get("distributed"), "Client", ()))


def require_executor(executor: Any) -> Any:
    if executor is None or isinstance(executor, Executor) or _is_dask(executor):
        return executor
    raise wrong_type(
        "executor",
        "must be a concurrent.futures.Executor or a dask.distributed.Client, "
        f"not {type(executor).__name__}",
    )


def open_workers(work: Work, meter: Meter, threads: int, executor: Any) -> Workers:
    if executor is None:
        return Threads(work, meter, threads, None)
    if _is_dask(executor):
        from .cluster import Dask  # it imports distributed

        return Dask(work, meter, executor)
    width = getattr(executor, "_max_workers", None) or max(threads, os.cpu_count() or 1)
    if isinstance(executor, ThreadPoolExecutor):
        return Threads(work, meter, width, executor)
    return Processes(work, meter, width, executor)
