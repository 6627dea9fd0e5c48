"""The user's `executor` decides which kind of workers run a stage."""

import sys
from concurrent.futures import Executor, ThreadPoolExecutor
from typing import Any

from ..arguments import wrong_type, wrong_value
from ..machine.resources import usable_cores
from .meter import Meter
from .processes import Processes
from .workers import Threads, Work, Workers


def _is_dask(executor: Any) -> bool:
    return isinstance(executor, getattr(sys.modules.get("distributed"), "Client", ()))


def require_executor(executor: Any) -> Any:
    if executor is None or isinstance(executor, Executor):
        return executor
    if _is_dask(executor):
        if executor.asynchronous:
            raise wrong_value(
                "executor",
                "is an asynchronous Dask client, and this call would block its event loop",
                "make the call through asyncio.to_thread, or pass a Client that was made without "
                "asynchronous=True",
            )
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
    width = getattr(executor, "_max_workers", None) or max(threads, usable_cores())
    if isinstance(executor, ThreadPoolExecutor):
        return Threads(work, meter, width, executor)
    return Processes(work, meter, width, executor)
