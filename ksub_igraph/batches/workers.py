"""Workers run batches. Usually they are this process's threads."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from concurrent.futures import Executor, ThreadPoolExecutor
from typing import Any, NamedTuple, TypeAlias

from ..machine.interrupts import interrupts_deferred
from .meter import Meter
from .streams import Seeds

Work: TypeAlias = Callable[[Any, Any], Any]
"""Work takes a task and its random generator, which is None in a stage that has no stream."""


class Batch(NamedTuple):
    task: Any
    seeds: Seeds | None  # None where the work draws nothing
    position: int


def run_batch(work: Work, batch: Batch) -> Any:
    return work(batch.task, batch.seeds and batch.seeds.generator(batch.position))


class Workers(ABC):
    """Workers take batches and hand back futures."""

    def __init__(self, work: Work, meter: Meter, width: int) -> None:
        self.work, self.meter, self.width = work, meter, width
        self._futures: set[Any] = set()

    def window(self) -> int:
        """Return how many batches should be out now."""
        return 2 * self.width  # a spare batch each, so that none waits for the calling thread

    def runs_inline(self, batch_count: int) -> bool:
        return False

    def submit(self, batch: Batch) -> Any:
        future = self._start(batch)
        self._futures.add(future)
        return future

    def collect(self, batch: Batch, future: Any) -> tuple[Any, Any]:
        """Turn a finished future into (None, result), or (another future, None) for a retry."""
        self._futures.discard(future)
        return self._finish(batch, future)

    @abstractmethod
    def _start(self, batch: Batch) -> Any: ...

    def _finish(self, batch: Batch, future: Any) -> tuple[Any, Any]:
        return None, future.result()

    def close(self) -> None:
        self.meter.cancelled = True
        if self._futures:
            self._cancel(list(self._futures))

    def _cancel(self, futures: list[Any]) -> None:
        for future in futures:
            future.cancel()


class Threads(Workers):
    """Threads share the graph and the meter with the caller."""

    def __init__(self, work: Work, meter: Meter, width: int, pool: Executor | None) -> None:
        super().__init__(work, meter, width)
        self._pool, self._owns_pool = pool, pool is None

    def runs_inline(self, batch_count: int) -> bool:
        return self._owns_pool and (self.width == 1 or batch_count == 1)

    def _start(self, batch: Batch) -> Any:
        self._pool = self._pool or ThreadPoolExecutor(self.width, "ksub")
        with interrupts_deferred():
            return self._pool.submit(self._run, batch)

    def _run(self, batch: Batch) -> Any:
        with self.meter.active():
            return run_batch(self.work, batch)

    def close(self) -> None:
        super().close()
        if self._owns_pool and self._pool:
            self._pool.shutdown()
            with interrupts_deferred():  # the callbacks of its weak references would swallow one
                self._pool = None
