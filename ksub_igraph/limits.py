"""The largest inputs and results that the library accepts."""

import os
from pathlib import Path

from .errors import BadValueError

MAX_K = 16  # a subgraph's adjacency is one 16-bit word a vertex
MAX_SET_K = 64  # and one 64-bit word, where the population method needs no classes
MAX_CLASS_K = 8  # of the population method's classes
MAX_VERTICES = 2**31 - 1  # ids are int32
MAX_COLORS = 2**16 - 1  # colour codes are uint16, and 0 means "no edge"
MAX_STATES = 2_000_000  # of a state graph, which holds a Python tuple for each

_ASSUMED_MEMORY = 16 * 2**30
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")
_ALWAYS_FITS = 2**26


def require_vertex_count(count: int) -> None:
    """Refuse a graph whose ids do not fit the index."""
    if count > MAX_VERTICES:
        raise BadValueError(
            f"the graph has {count:,} vertices and the limit is {MAX_VERTICES:,}",
            advice="drop the isolated ones or take a subgraph",
        )


def require_edge_count(count: int) -> None:
    """Refuse a graph whose edges cannot be numbered as its vertices are."""
    if count > MAX_VERTICES:
        raise BadValueError(
            f"the graph has {count:,} edges and the limit here is {MAX_VERTICES:,}",
            advice="take a subgraph",
        )


def fits_memory(size: float) -> bool:
    return size <= _ALWAYS_FITS or size <= memory_allowed()


def memory_allowed() -> float:
    return max(_machine_memory() / 2, _ALWAYS_FITS)


def require_memory(size: float, what: str, advice: str, argument: str | None = None) -> None:
    """Refuse `size` bytes now, since the system would grant them and kill the process later."""
    if not fits_memory(size):
        raise BadValueError(
            f"{what} would take {size / 1e9:,.1f} GB, and the limit is half of this machine's "
            f"memory, {_machine_memory() / 2e9:,.1f} GB",
            argument=argument,
            advice=advice,
        )


def _machine_memory() -> int:
    try:
        memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    except (AttributeError, ValueError, OSError):  # Windows has no sysconf
        return _ASSUMED_MEMORY
    for path in _CONTAINER_LIMITS:
        try:
            memory = min(memory, int(Path(path).read_text()))
        except (OSError, ValueError):  # no container, or one without a limit
            continue
    return memory
