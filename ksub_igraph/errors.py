"""The library's own errors and its one warning."""

import sys
import warnings
from types import FrameType

from .messages import Message


class _WithFacts(Exception):
    def __init__(
        self, *args: object, argument: str | None = None, advice: str | None = None
    ) -> None:
        if advice:
            problem = args[0] if isinstance(args[0], str) else str(args[0])
            is_sentence = advice[0].isupper()
            args = (Message(problem, ". " if is_sentence else "; ", advice), *args[1:])
        self._message = args[0] if len(args) == 1 and isinstance(args[0], Message) else None
        super().__init__(*(str(arg) if isinstance(arg, Message) else arg for arg in args))
        self.argument, self.advice = argument, advice


class KsubError(_WithFacts):
    """The base of every error that the library raises. Each is also a built-in kind of error.

    Attributes
    ----------
    argument : str or None
        The name of the argument at fault, where there is one.
    advice : str or None
        The way out, where the message ends with one.
    """


class NoSubgraphError(KsubError, ValueError):
    """The graph holds no subgraph of the size or class that was asked for."""


class TooSlowError(KsubError, RuntimeError):
    """The call is projected to take longer than ``max_seconds``."""


class GraphFileError(KsubError, ValueError):
    """A file cannot be read as a graph. The message gives the line and the cause."""


class BadValueError(KsubError, ValueError):
    """A value cannot be used, and no more specific class says why."""


class BadTypeError(KsubError, TypeError):
    """A value is of the wrong type."""


class GraphChangedError(KsubError, RuntimeError):
    """The user's graph is no longer what its backend was made from."""


class MissingExtraError(KsubError, ImportError):
    """An optional package is not installed."""


class AccuracyWarning(_WithFacts, UserWarning):
    """A result may be less accurate than it looks. It has the attributes of a `KsubError`."""


def message_of(problem: object) -> str:
    """Its text, with its parts if it is one of ours."""
    return (isinstance(problem, _WithFacts) and problem._message) or str(problem)


def reword(error: KsubError, message: Message) -> None:
    error._message, error.args = message, (str(message),)


def warn_accuracy(problem: str, advice: str | None = None, *, argument: str | None = None) -> None:
    """Issue an `AccuracyWarning` that points at the caller's line, however deep we are."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__name__", "").startswith("ksub_igraph."):
        frame, level = frame.f_back, level + 1
    warnings.warn(AccuracyWarning(problem, argument=argument, advice=advice), stacklevel=level)
