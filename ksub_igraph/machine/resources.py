"""Find the memory and the cores that this process may use."""

import math
import os
import sys
import time
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from .cgroups import GroupLimits, read_group_limits

_ROOT = Path("/")
_ASSUMED_MEMORY = 16 * 2**30  # a round guess at a desktop's memory, where the system does not say
# Reading the cgroups takes longer than a small call, so their limits are cached. The cache expires
# after this round time, because a container can be resized.
_FRESH_SECONDS = 10


class MemoryLimit(NamedTuple):
    size: int
    name: str


def memory_limit() -> MemoryLimit:
    """Return the tightest limit on this process's memory."""
    limits = [_installed_memory(), *_process_limits()]
    if (size := _group_limits().memory) is not None:
        limits.append(MemoryLimit(size, "the memory of this container or job (its cgroup)"))
    return min(limits, key=lambda limit: limit.size)


def usable_cores() -> int:
    """Count the cores that this process may run on, capped at its CPU quota.

    More threads than that would use up the quota early, and then all would stand still.
    """
    has_affinity = hasattr(os, "sched_getaffinity")
    cores = len(os.sched_getaffinity(0)) if has_affinity else os.cpu_count() or 1
    return min(cores, math.ceil(_group_limits().cores or cores))


def _installed_memory() -> MemoryLimit:
    try:
        size = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    except (AttributeError, ValueError, OSError):  # Windows has no sysconf
        return MemoryLimit(_ASSUMED_MEMORY, "the memory that this machine is assumed to have")
    return MemoryLimit(size, "this machine's memory")


def _process_limits() -> Iterator[MemoryLimit]:
    if sys.platform == "win32":
        return
    import resource

    names = {resource.RLIMIT_AS: "the memory that ulimit -v allows"}
    if sys.platform == "linux":  # elsewhere it leaves out mapped memory, and so large arrays
        names[resource.RLIMIT_DATA] = "the memory that ulimit -d allows"
    for kind, name in names.items():
        if (size := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
            yield MemoryLimit(size, name)


def _group_limits() -> GroupLimits:
    return _group_limits_during(time.monotonic() // _FRESH_SECONDS, _ROOT)


@lru_cache(maxsize=1)
def _group_limits_during(period: float, root: Path) -> GroupLimits:
    return read_group_limits(root)
