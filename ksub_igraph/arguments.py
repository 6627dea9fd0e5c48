"""These functions check the arguments that several public calls share."""

import math
import operator
import sys
from collections.abc import Collection
from numbers import Integral, Real
from typing import Any, TypeAlias

import numpy as np

from .errors import BadTypeError, BadValueError
from .limits import MAX_K, MAX_SET_K
from .messages import Argument, Message, Setting

Columns: TypeAlias = tuple[int | str, int | str]

_ENDLESS = 10**100  # more than any call can do, yet its products with costs still fit a float
# Beyond these, half of a fraction or of its distance from 1 is lost to rounding.
_LEAST_FRACTION, _GREATEST_FRACTION = sys.float_info.min, 1 - sys.float_info.epsilon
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


def quoted(value: object) -> str:
    """Write a user's value for an error message."""
    try:
        return repr(value.item() if isinstance(value, np.number) else value)
    except ValueError:  # Python refuses to print an integer of thousands of digits
        return "a number too long to print"


def is_integer(value: object) -> bool:
    """Tell whether `value` is a Python or NumPy integer. A bool is not."""
    return type(value) is int or (isinstance(value, Integral) and not isinstance(value, bool))


def is_missing(value: Any) -> bool:
    try:
        return value is None or bool(value != value)
    except TypeError:  # pandas.NA will not say whether it equals itself
        return True


def as_count(name: str, value: Any, minimum: int = 0) -> int:
    """Check a whole number. One that is too large for float arithmetic is cut to 10¹⁰⁰."""
    if not is_integer(value):
        raise wrong_type(name, f"must be an integer, not {quoted(value)}")
    if value < minimum:
        raise wrong_value(name, f"must be {minimum} or more, not {quoted(value)}")
    return min(int(value), _ENDLESS)


def as_k(k: Any, largest: int = MAX_K) -> int:
    if not is_integer(k):
        raise wrong_type("k", f"must be an integer from 2 to {largest}, not {quoted(k)}")
    if not 2 <= k <= largest:
        advice = _LARGE_SETS if largest == MAX_K < k <= MAX_SET_K else None
        raise wrong_value("k", f"must be from 2 to {largest}, not {quoted(k)}", advice)
    return int(k)


def as_number(name: str, value: Any) -> float:
    """Round a real number to a float, which may be infinite, and is 0 only if the number is."""
    if not isinstance(value, (float, int, Real)) or isinstance(value, bool):
        raise wrong_type(name, f"must be a number, not {quoted(value)}")
    sign = -1 if value < 0 else 1
    try:
        return float(value) or sign * math.ulp(0) * bool(value)
    except OverflowError:
        return sign * math.inf


def as_fraction(name: str, value: Any) -> float:
    """Check a number between 0 and 1, and keep it a rounding error away from both."""
    number = as_number(name, value)
    if not 0 < value < 1:
        raise wrong_value(name, f"must lie strictly between 0 and 1, not {quoted(value)}")
    return min(max(number, _LEAST_FRACTION), _GREATEST_FRACTION)


def as_flag(name: str, value: Any) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise wrong_type(name, f"must be True or False, not {quoted(value)}")
    return bool(value)


def as_switch(name: str, value: Any) -> bool | None:
    if value is not None and not isinstance(value, bool | np.bool_):
        raise wrong_type(name, f"must be True, False or None, not {quoted(value)}")
    return None if value is None else bool(value)


def as_columns(columns: Any) -> Columns | None:
    """Check the names or positions of the two columns that hold a table's ends."""
    if columns is None:
        return None
    complaint = f"must be two different names or positions from 0, not {quoted(columns)}"
    try:
        source, target = (c if isinstance(c, str) else operator.index(c) for c in columns)
    except (TypeError, ValueError):
        raise wrong_value("columns", complaint) from None
    negative = any(isinstance(column, int) and column < 0 for column in (source, target))
    if isinstance(columns, str) or negative or source == target:
        raise wrong_value("columns", complaint)
    return source, target


def as_choice(name: str, value: Any, choices: Collection[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise BadValueError(
            Message("unknown ", Argument(name), f" {quoted(value)}"),
            argument=name,
            advice=f"choose one of {', '.join(map(repr, choices))}",
        )
    return value
