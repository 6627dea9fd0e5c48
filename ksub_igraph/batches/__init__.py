"""This layer gives those above it seeds, threads, executors, progress and the time limit."""

from .meter import Progress, projected, report, reporting
from .rounds import Effort, Shortfall, draw_until_precise
from .run import DEFAULT_SECONDS, SMALLER_ADVICE, Run, Stage, split
from .streams import Seed, Stream, kernel_seed
from .workers import Work

__all__ = [
    "DEFAULT_SECONDS",
    "SMALLER_ADVICE",
    "Effort",
    "Progress",
    "Run",
    "Seed",
    "Shortfall",
    "Stage",
    "Stream",
    "Work",
    "draw_until_precise",
    "kernel_seed",
    "projected",
    "report",
    "reporting",
    "split",
]
