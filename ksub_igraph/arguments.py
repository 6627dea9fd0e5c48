"""Checks on the arguments that several public functions share."""

from collections.abc import Collection
from numbers import Integral, Real
from typing import Any

from .limits import MAX_K


def is_integer(value: object) -> bool:
    """Whether `value` is a Python or NumPy integer. A bool is not."""
    return isinstance(value, Integral) and not isinstance(value, bool)


def as_count(name: str, value: Any, minimum: int = 0) -> int:
    if not is_integer(value):
        raise TypeError(f"{name} must be an integer, not {value!r}")
    if value < minimum:
        raise ValueError(f"{name} must be {minimum} or more, not {value}")
    return int(value)


def as_k(k: Any) -> int:
    if not is_integer(k):
        raise TypeError(f"k must be an integer from 2 to {MAX_K}, not {k!r}")
    if not 2 <= k <= MAX_K:
        raise ValueError(f"k must be from 2 to {MAX_K}, not {k}")
    return int(k)


def as_number(name: str, value: Any) -> float:
    if not isinstance(value, Real) or isinstance(value, bool):
        raise TypeError(f"{name} must be a number, not {value!r}")
    return float(value)


def as_fraction(name: str, value: Any) -> float:
    number = as_number(name, value)
    if not 0 < number < 1:
        raise ValueError(f"{name} must lie strictly between 0 and 1, not {value}")
    return number


def as_choice(name: str, value: Any, choices: Collection[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"unknown {name} {value!r}; choose one of {', '.join(map(repr, choices))}")
    return value
