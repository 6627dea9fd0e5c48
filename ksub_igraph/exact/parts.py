"""Shares a kernel's work among threads, in parts that each take every so-many-th vertex."""

import math
import operator
from collections.abc import Callable, Generator
from functools import partial, reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..batches import Run, report
from ..limits import fits_memory
from ..messages import Message, Setting

# Work is in projected nanoseconds. A part of 2 ms repays a thread, and one of 0.1 s shows the pace.
_PART_WORK = 2**21, 2**27
_USUAL_PARTS = 32  # a few for each core of a usual machine, so that they finish together
_PARTS_MULTIPLE = 4  # so that two or four threads get equal shares
_PART_WORK_PER_VERTEX = 8  # each part clears an array of the vertices
_WORK_PER_SUM = 8  # to clear one, and to add it to another thread's
_BYTES_PER_SUM = 24  # its own 8, and room for the scratch arrays and the result
_ADVICE = Message(
    "the graph is too dense to count exactly in that time: try ", Setting("method", "tree")
)


def part_count(work: float, vertex_count: int, overhead: float = 0) -> int:
    """Choose how many parts to make, whatever the threads. Each part repeats `overhead` work."""
    least = max(_PART_WORK[0], _PART_WORK_PER_VERTEX * vertex_count, overhead)
    part_work = min(max(work / _USUAL_PARTS, least), _PART_WORK[1])
    parts = math.ceil(work / part_work)
    if parts > _PARTS_MULTIPLE:
        parts -= parts % _PARTS_MULTIPLE
    return max(min(parts, vertex_count), 1)


def in_parts(
    count_part: Callable[[int, int], Any],
    parts: int,
    run: Run,
    *,
    shown: bool = True,
    advice: str = _ADVICE,
) -> Generator[Any, None, None]:
    """Yield the results of ``count_part(part, parts)``, which takes every `parts`-th vertex."""
    if parts == 1 and run.is_unwatched:
        yield count_part(0, 1)
        return
    work, bar = partial(_run_part, count_part, parts), (parts, "parts") if shown else None
    with run.stage(work, total=parts, advice=advice, shown=bar) as stage:
        stage.meter.unreported = stage.width
        yield from stage.map(range(parts))


def add_parts(
    add_part: Callable[[Any, int, int], None],
    shape: tuple[int, ...],
    parts: int,
    work: float,
    run: Run,
    advice: str,
    shown: bool,
) -> NDArray[np.uint64]:
    """Return an array to which ``add_part(sums, part, parts)`` has added every part.

    The array is large, so each worker takes many parts into one of its own.
    """
    add_share = partial(_add_share, add_part, shape, parts)
    if parts == 1 and run.is_unwatched:
        sums = np.zeros(shape, np.uint64)
        add_part(sums, 0, 1)
        return sums
    bar = (parts, "parts") if shown else None
    with run.stage(add_share, total=parts, advice=advice, shown=bar) as stage:
        workers = _workers_for(math.prod(shape), work, min(stage.width, parts))
        stage.meter.unreported = workers
        shares = stage.map(range(first, parts, workers) for first in range(workers))
        return np.asarray(reduce(operator.iadd, shares))


def _workers_for(sum_count: int, work: float, most: int) -> int:
    """Choose as many workers as repay an array of their own, and leave memory for the rest."""
    workers = max(min(most, int(work / (_WORK_PER_SUM * sum_count + 1))), 1)
    while workers > 1 and not fits_memory(workers * sum_count * _BYTES_PER_SUM):
        workers -= 1
    return workers


def _add_share(
    add_part: Callable[[Any, int, int], None],
    shape: tuple[int, ...],
    parts: int,
    share: range,
    _: np.random.Generator,
) -> NDArray[np.uint64]:
    sums = np.zeros(shape, np.uint64)
    for part in share:
        add_part(sums, part, parts)
        report(1)
    return sums


def _run_part(
    count_part: Callable[[int, int], Any], parts: int, part: int, _: np.random.Generator
) -> Any:
    result = count_part(part, parts)
    report(1)
    return result
