"""Shares the passes that prepare a graph among threads."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from ..batches import Run

Task = TypeVar("Task")
Result = TypeVar("Result")

# A second thread was measured to pay from a few million slots, once the lists outgrow the cache.
_SLOTS_PER_THREAD = 2**21
_MOST_THREADS = 8  # each has a cursor of 8 bytes a vertex, and all of them wait for one memory


def thread_count(slots: int, threads: int) -> int:
    """Return how many of the threads a pass over so many slots can keep busy."""
    return max(min(threads, slots // _SLOTS_PER_THREAD, _MOST_THREADS), 1)


def map_on_threads(work: Callable[[Task], Result], tasks: Sequence[Task]) -> list[Result]:
    """Give each task a thread of this process, whatever executor the call has."""
    if len(tasks) < 2:
        return [work(task) for task in tasks]
    with (
        Run(0, len(tasks)) as run,
        run.stage(lambda task, _: work(task), total=0, advice="") as stage,
    ):
        return list(stage.map(tasks))
