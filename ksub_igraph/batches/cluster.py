"""Batches can run on a Dask cluster. Only a call that is given a `Client` imports this module."""

import math
import pickle
import time
import uuid
from contextlib import suppress
from functools import partial
from typing import Any

from distributed import WorkerPlugin, get_worker

from ..errors import TooSlowError
from ..messages import Argument, Message
from .meter import Meter
from .remote import Remote, run_measured
from .workers import Batch, Work

# These are round guesses, not measurements.
_RECOUNT_SECONDS = 0.25  # between two requests to the scheduler for its workers
_MOST_THREADS = 1024  # assumed of a cluster that does not say how far it will grow
_SHARES_AHEAD = 32  # the most threads yet to come for which a stage divides its work
# A queue must hold seconds of work for a cluster to grow, yet not swamp its memory or scheduler.
_QUEUED_PER_THREAD, _QUEUED_BYTES_PER_THREAD, _MOST_QUEUED = 512, 2**26, 20_000


class _Job(WorkerPlugin):
    """This plugin holds the graph on every worker, also on those that start or restart in mid-run.

    Scattered data would not do: Dask drops spare copies of it every few seconds, and loses it
    with the last worker that has one.
    """

    def __init__(self, work: Work) -> None:
        self.work = work


class Dask(Remote):
    """The workers of a `distributed.Client` come and go. Dask reruns the batches of a dead one."""

    def __init__(self, work: Work, meter: Meter, client: Any) -> None:
        self._threads, self._expected = _count_threads(client)
        self._counted = time.monotonic()
        width = max(self._threads, min(self._expected, _SHARES_AHEAD))
        super().__init__(work, meter, width, client)
        self._name: str | None = None
        self._finished, self._largest_result = 0, 1

    def window(self) -> int:
        """An adaptive cluster grows only if its queue holds several seconds' work a thread.

        The queue is no longer than what has been done, so a short call asks for no workers.
        """
        self._recount()
        each = min(_QUEUED_PER_THREAD, _QUEUED_BYTES_PER_THREAD // self._largest_result)
        return max(self._under_way(), min(self._finished, each * self._threads, _MOST_QUEUED))

    def _under_way(self) -> int:
        return 2 * max(self._threads, 1)

    def _greatest_width(self) -> int:
        return self._expected

    def _recount(self) -> None:
        before = self._threads
        if time.monotonic() - self._counted >= _RECOUNT_SECONDS:
            self._threads, self._expected = _count_threads(self.executor)
            self._counted = time.monotonic()
        if not self._finished or self._threads < self._expected or self._threads > before:
            self.meter.restart()  # the pace so far says nothing of the pace to come
        left = self.meter.seconds_left
        if self._name and not self._threads and left is not None and left < _RECOUNT_SECONDS:
            raise TooSlowError(
                Message("the Dask cluster has no workers, and ", Argument("max_seconds"), " is up"),
                argument="executor",
                advice="scale the cluster up, or call the client's wait_for_workers first",
            )

    def _start(self, batch: Batch) -> Any:
        if self._name is None:
            self._name = f"ksub-{uuid.uuid4().hex}"
            self.executor.register_plugin(_Job(self.work), name=self._name)
        # Dask would look inside a tuple that is passed as an argument.
        task = partial(_run_on_worker, self._name, batch, self.meter.seconds_left)
        return self.executor.submit(task, key=f"ksub-{uuid.uuid4().hex}")

    def _finish(self, batch: Batch, future: Any) -> tuple[Any, Any]:
        pickled = future.result()
        self._finished += 1
        self._largest_result = max(self._largest_result, len(pickled))
        return self._account(pickle.loads(pickled))

    def _cancel(self, futures: list[Any]) -> None:
        self.executor.cancel(futures)  # in one message

    def close(self) -> None:
        super().close()
        if self._name is not None:
            # A worker that is dying cannot confirm, and the result does not depend on that.
            with suppress(Exception):
                self.executor.unregister_worker_plugin(self._name)


def _count_threads(client: Any) -> tuple[int, int]:
    """Count the threads that the cluster has, and those that it may come to have."""
    # Not `scheduler_info`, which in some releases lists only five workers.
    each = list(client.nthreads().values())
    if not each:
        return 0, _MOST_THREADS
    planned = _planned_workers(client.cluster)
    return sum(each), max(sum(each), int(min(planned * max(each), _MOST_THREADS)))


def _planned_workers(cluster: Any) -> float:
    """A client that was given only an address has no cluster to ask."""
    adaptive = getattr(cluster, "_adaptive", None)
    if getattr(adaptive, "periodic_callback", None):
        return float(getattr(adaptive, "maximum", math.inf))
    return len(getattr(cluster, "plan", ()))


def _run_on_worker(name: str, batch: Batch, seconds: float | None) -> bytes:
    """Return the outcome as one pickle, since Dask's own framing may misalign arrays."""
    job: Any = get_worker().plugins[name]
    return pickle.dumps(run_measured(job.work, batch, seconds), pickle.HIGHEST_PROTOCOL)
