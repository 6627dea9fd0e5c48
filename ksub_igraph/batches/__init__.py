"""Seeds, threads, executors, progress and the time limit, for every layer above."""

from .meter import Progress, report
from .run import DEFAULT_SECONDS, Run, Seed, kernel_seed, split

__all__ = ["DEFAULT_SECONDS", "Progress", "Run", "Seed", "kernel_seed", "report", "split"]
