"""Batches can run on a pool of processes, or on any other `Executor`."""

import pickle
import uuid
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from typing import Any

from ..errors import BadTypeError
from .meter import Meter
from .remote import Remote, run_measured
from .workers import Batch, Work

_PICKLING_ERRORS = (pickle.PicklingError, AttributeError, TypeError)


class Processes(Remote):
    """An executor cannot broadcast, so a worker keeps the job that it was last sent."""

    def __init__(self, work: Work, meter: Meter, width: int, executor: Any) -> None:
        super().__init__(work, meter, width, executor)
        self._key = uuid.uuid4().hex
        self._copies_due = width
        self._job = _packed(work, executor)

    def window(self) -> int:
        return self.width  # with a queue, a resent job would reach a worker that has it

    def _start(self, batch: Batch) -> Any:
        job = self._job if self._copies_due else None
        self._copies_due = max(self._copies_due - 1, 0)
        with self._explaining_refusal():
            return self.executor.submit(_run_kept, self._key, job, batch, self.meter.seconds_left)

    def _finish(self, batch: Batch, future: Any) -> tuple[Any, Any]:
        with self._explaining_refusal():
            outcome = future.result()
        if outcome is not None:
            return self._account(outcome)
        self._copies_due += 1
        return self.submit(batch), None

    @contextmanager
    def _explaining_refusal(self) -> Iterator[None]:
        """The work may raise what a serializer does. Sending it without running it tells which."""
        try:
            yield
        except _PICKLING_ERRORS:
            if not isinstance(self._job, bytes):
                try:
                    self.executor.submit(callable, self._job).result()
                except _PICKLING_ERRORS as error:
                    raise _cannot_send(error) from error
            raise


def _packed(work: Work, executor: Executor) -> bytes | Work:
    """Pickle the work once for all workers, unless the executor's serializer may do better.

    loky's sends lambdas, and the functions of a script or a notebook that its workers never import.
    """
    only_pickles = type(executor).submit is ProcessPoolExecutor.submit
    try:
        pickled = pickle.dumps(work, pickle.HIGHEST_PROTOCOL)
    except _PICKLING_ERRORS as error:
        if only_pickles:  # now, since such a pool can hang on what it fails to pickle
            raise _cannot_send(error) from error
        return work
    return pickled if only_pickles or b"__main__" not in pickled else work


def _cannot_send(error: Exception) -> BadTypeError:
    return BadTypeError(
        f"this call cannot be sent to other processes ({error})",
        argument="executor",
        advice="define custom backends and null models at the top of a module, use an executor "
        "that can send lambdas, such as loky's or Dask's, or leave out executor",
    )


_kept: dict[str, Work] = {}


def _run_kept(
    key: str, job: bytes | Work | None, batch: Batch, seconds: float | None
) -> tuple[Any, float] | None:
    work = _kept.get(key)
    if work is None:
        if job is None:
            return None
        _kept.clear()
        work = _kept[key] = pickle.loads(job) if isinstance(job, bytes) else job
    return run_measured(work, batch, seconds)
