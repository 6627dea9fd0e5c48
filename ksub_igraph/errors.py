"""The library's own errors and its one warning."""

import sys
import warnings
from types import FrameType


class NoSubgraphError(ValueError):
    """The graph holds no subgraph of the size or class that was asked for."""


class TooSlowError(RuntimeError):
    """The call is projected to take longer than ``max_seconds``."""


class GraphFileError(ValueError):
    """A file cannot be read as a graph. The message gives the line and the cause."""


class AccuracyWarning(UserWarning):
    """A result may be less accurate than it looks."""


def warn_accuracy(message: str) -> None:
    """Issue an `AccuracyWarning` that points at the caller's line, however deep we are."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__name__", "").startswith("ksub_igraph."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, AccuracyWarning, stacklevel=level)
