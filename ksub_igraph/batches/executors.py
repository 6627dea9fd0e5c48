"""Picks the workers for the user's `executor`."""

import os
import sys
from concurrent.futures import Executor, ThreadPoolExecutor
from typing import Any

from ..arguments import wrong_type
from .meter import Meter
from .remote import Processes
from .workers import Threads, Work, Workers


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
