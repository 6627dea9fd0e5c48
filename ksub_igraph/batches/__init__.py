"""Seeds, threads, executors, progress and the time limit, for every layer above."""

from .meter import Progress, report
from .run import DEFAULT_SECONDS, Run, Seed, Stage, kernel_seed, split
from .workers import Work

__all__ = [
    "DEFAULT_SECONDS",
    "Progress",
    "Run",
    "Seed",
    "Stage",
    "Work",
    "kernel_seed",
    "report",
    "split",
]
