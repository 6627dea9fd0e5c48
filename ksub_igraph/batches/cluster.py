"""Batches on a Dask cluster. Only a call that is given a `Client` imports this module."""

import pickle
import uuid
from contextlib import suppress
from functools import partial
from typing import Any

from distributed import WorkerPlugin, get_worker

from .meter import Meter
from .remote import Remote, run_measured
from .workers import Batch, Work


class _Job(WorkerPlugin):
    """Holds the graph on every worker, including those that start or restart in mid-run.

    Scattered data would not do: Dask drops spare copies of it every few seconds, and loses it
    with the last worker that has one.
    """

    def __init__(self, work: Work) -> None:
        self.work = work


class Dask(Remote):
    """A `distributed.Client`, whose scheduler reruns the batches of a worker that dies."""

    def __init__(self, work: Work, meter: Meter, client: Any) -> None:
        super().__init__(work, meter, max(sum(client.nthreads().values()), 1), client)
        self._name: str | None = None

    def _start(self, batch: Batch) -> Any:
        if self._name is None:
            self._name = f"ksub-{uuid.uuid4().hex}"
            self.executor.register_plugin(_Job(self.work), name=self._name)
        # Dask would look inside a tuple that is passed as an argument.
        task = partial(_run_on_worker, self._name, batch, self.meter.seconds_left)
        return self.executor.submit(task, key=f"ksub-{uuid.uuid4().hex}")

    def _finish(self, batch: Batch, future: Any) -> tuple[Any, Any]:
        return self._account(pickle.loads(future.result()))

    def close(self) -> None:
        super().close()
        if self._name is not None:
            # A worker that is dying cannot confirm, and the result does not depend on that.
            with suppress(Exception):
                self.executor.unregister_worker_plugin(self._name)


def _run_on_worker(name: str, batch: Batch, seconds: float | None) -> bytes:
    """The outcome as one pickle, since Dask's own framing may misalign arrays."""
    job: Any = get_worker().plugins[name]
    return pickle.dumps(run_measured(job.work, batch, seconds), pickle.HIGHEST_PROTOCOL)
