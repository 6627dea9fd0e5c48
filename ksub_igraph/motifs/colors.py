"""Turns the user's colours into small codes, in an order that depends on the values alone."""

import json
from collections.abc import Callable, Hashable, Iterable, Sequence
from numbers import Integral, Number
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..arguments import is_missing
from ..errors import BadTypeError, BadValueError, warn_accuracy
from ..limits import MAX_COLORS
from ..messages import Argument, Message

Palette: TypeAlias = tuple[Hashable, ...]
"""The distinct colours in order. A colour's code is its position plus one."""

Codes: TypeAlias = NDArray[np.uint16]

_FEW_FRACTIONS, _MANY_FRACTIONS, _MANY_INTEGERS = (
    4,
    24,
    100,
)  # different ones that pass as categories


def plain(color: Any) -> Any:
    """One spelling for equal colours, so that 1, 1.0 and True give one id."""
    if isinstance(color, np.generic):
        color = float(color) if isinstance(color, np.floating) else color.item()
    if isinstance(color, bool) or (isinstance(color, float) and color.is_integer()):
        return int(color)
    return tuple(map(plain, color)) if isinstance(color, tuple) else color


def as_text(colors: Any) -> str:
    return json.dumps(colors, default=repr, ensure_ascii=False, separators=(",", ":"))


def palette_of(colors: Iterable[Hashable]) -> Palette:
    def rank(color: Any) -> tuple[int, Any]:
        if isinstance(color, int | float):
            return 0, color
        return (1, color) if isinstance(color, str) else (2, as_text(color))

    return tuple(sorted(map(plain, set(colors)), key=rank))


def encode(
    owner: str, values: Sequence[Any], mention: Callable[[int], str], palette: Palette | None = None
) -> tuple[Codes, Palette]:
    """The values' codes, in `palette` if one is given. `mention` names a position's owner."""
    try:
        distinct = set(values)
    except TypeError as error:
        raise BadTypeError(
            f"{owner} colours must be hashable, like numbers and text: {error}",
            argument=f"{owner}_color",
        ) from None
    if any(map(is_missing, distinct)):
        at = next(at for at, value in enumerate(values) if is_missing(value))
        raise BadValueError(
            f"{mention(at)} has no colour (its value is {values[at]!r})",
            argument=f"{owner}_color",
            advice=f'give every {owner} one, such as "unknown", or delete those without',
        )
    if len(distinct) > MAX_COLORS:
        raise BadValueError(
            f"there are {len(distinct):,} {owner} colours and the limit is {MAX_COLORS:,}",
            argument=f"{owner}_color",
            advice="group the values into a few categories",
        )
    if palette is None:
        palette = palette_of(distinct)
        _warn_of_measurements(owner, distinct, len(values))
    code_of = {color: code for code, color in enumerate(palette, 1)}
    if strays := [value for value in distinct if plain(value) not in code_of]:
        raise BadValueError(
            f"a null graph has the {owner} colour {strays[0]!r}, which the graph lacks",
            argument="null_model",
        )
    codes = {value: code_of[plain(value)] for value in distinct}
    return np.fromiter(map(codes.__getitem__, values), np.uint16, len(values)), palette


def _warn_of_measurements(owner: str, distinct: set[Any], count: int) -> None:
    """Weights are no categories. Integers may be, and at vertices nearly always are."""
    if not all(isinstance(color, Number) for color in distinct):
        return
    rarely_repeats = 2 * len(distinct) > count
    if not all(isinstance(color, Integral) for color in distinct):
        is_measured = len(distinct) > (_FEW_FRACTIONS if rarely_repeats else _MANY_FRACTIONS)
    else:
        is_measured = owner == "edge" and rarely_repeats and len(distinct) > _MANY_INTEGERS
    if is_measured:
        warn_accuracy(
            Message(
                Argument(f"{owner}_color"),
                f" has {len(distinct):,} different numbers, and each is a colour of its own, so "
                "nearly every subgraph will be a class of its own",
            ),
            "colour by their signs, or by a few bins",
            argument=f"{owner}_color",
        )
