"""Seeds, threads, executors, progress and the time limit, for every layer above."""

from .meter import Progress, projected, report, reporting
from .run import DEFAULT_SECONDS, SMALLER_ADVICE, Run, Seed, Stage, kernel_seed, split
from .workers import Work

__all__ = [
    "DEFAULT_SECONDS",
    "SMALLER_ADVICE",
    "Progress",
    "Run",
    "Seed",
    "Stage",
    "Work",
    "kernel_seed",
    "projected",
    "report",
    "reporting",
    "split",
]
