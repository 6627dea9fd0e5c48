"""Checks on the arguments that several public functions share."""

from collections.abc import Collection
from numbers import Integral, Real
from typing import Any

import numpy as np

from .errors import BadTypeError, BadValueError
from .limits import MAX_K, MAX_SET_K
from .messages import Argument, Message, Setting

_LARGE_SETS = Message(
    f"only count and sample reach {MAX_SET_K} vertices, by ",
    Setting("method", "population"),
    ", which is approximate",
)


def wrong_type(name: str, complaint: str, advice: str | None = None) -> BadTypeError:
    """The complaint follows the argument's name, as in "must be a number"."""
    return BadTypeError(Message(Argument(name), " ", complaint), argument=name, advice=advice)


def wrong_value(name: str, complaint: str, advice: str | None = None) -> BadValueError:
    return BadValueError(Message(Argument(name), " ", complaint), argument=name, advice=advice)


def is_integer(value: object) -> bool:
    """Whether `value` is a Python or NumPy integer. A bool is not."""
    return isinstance(value, Integral) and not isinstance(value, bool)


def is_missing(value: Any) -> bool:
    try:
        return value is None or bool(value != value)
    except TypeError:  # pandas.NA will not say whether it equals itself
        return True


def as_count(name: str, value: Any, minimum: int = 0) -> int:
    if not is_integer(value):
        raise wrong_type(name, f"must be an integer, not {value!r}")
    if value < minimum:
        raise wrong_value(name, f"must be {minimum} or more, not {value}")
    return int(value)


def as_k(k: Any, largest: int = MAX_K) -> int:
    if not is_integer(k):
        raise wrong_type("k", f"must be an integer from 2 to {largest}, not {k!r}")
    if not 2 <= k <= largest:
        advice = _LARGE_SETS if largest == MAX_K < k <= MAX_SET_K else None
        raise wrong_value("k", f"must be from 2 to {largest}, not {k}", advice)
    return int(k)


def as_number(name: str, value: Any) -> float:
    if not isinstance(value, Real) or isinstance(value, bool):
        raise wrong_type(name, f"must be a number, not {value!r}")
    return float(value)


def as_fraction(name: str, value: Any) -> float:
    number = as_number(name, value)
    if not 0 < number < 1:
        raise wrong_value(name, f"must lie strictly between 0 and 1, not {value}")
    return number


def as_flag(name: str, value: Any) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise wrong_type(name, f"must be True or False, not {value!r}")
    return bool(value)


def as_switch(name: str, value: Any) -> bool | None:
    if value is not None and not isinstance(value, bool | np.bool_):
        raise wrong_type(name, f"must be True, False or None, not {value!r}")
    return None if value is None else bool(value)


def as_choice(name: str, value: Any, choices: Collection[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise BadValueError(
            Message("unknown ", Argument(name), f" {value!r}"),
            argument=name,
            advice=f"choose one of {', '.join(map(repr, choices))}",
        )
    return value
