"""Each option's text is turned into its value here, so a mistake shows before a file is read."""

import math
import re
from argparse import ArgumentTypeError
from collections.abc import Callable, Sequence
from typing import TypeVar

from ..samplers.paper.chains import Steps

Value = TypeVar("Value")

_COLUMN = r'\s*("(?:[^"]|"")+"|[^,"\s][^,]*?)\s*'
# A quoted colour, the one title that has a comma, or a character.
_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|[Kk]2,3|.', re.DOTALL)
_LARGEST_INTEGER = 2**63 - 1


def _checked(
    convert: Callable[[str], Value], is_valid: Callable[[Value], bool], expected: str
) -> Callable[[str], Value]:
    def read(text: str) -> Value:
        try:
            if is_valid(value := convert(text)):
                return value
        except ValueError:
            pass
        raise ArgumentTypeError(f"expected {expected}, not {text!r}")

    return read


def _integer(text: str) -> int:
    """Read an integer, also in the form 1e6, as large counts are often written."""
    if power := re.fullmatch(r"([0-9]+)[eE]([0-9]{1,2})", text):
        return int(power[1] + "0" * int(power[2]))
    return int(text)


def at_least(minimum: int) -> Callable[[str], int]:
    return _checked(
        _integer,
        lambda count: minimum <= count <= _LARGEST_INTEGER,
        f"a whole number from {minimum} to 2^63-1",
    )


def size(largest: int) -> Callable[[str], int]:
    return _checked(int, lambda k: 2 <= k <= largest, f"a whole number from 2 to {largest}")


seed = _checked(int, lambda number: number >= 0, "a whole number, 0 or more")
fraction = _checked(float, lambda number: 0 < number < 1, "a number strictly between 0 and 1")
share = _checked(float, lambda number: 0 <= number <= 1, "a number from 0 to 1")
path = _checked(str, bool, "a file name")
_duration = _checked(float, lambda number: number > 0, "a positive number, or inf for no limit")
_step_counts = _checked(
    lambda text: [_integer(part) for part in text.split(",")],
    lambda counts: min(counts) >= 0,
    "auto, bound, a number of steps, or one for each level such as 20,40",
)


def seconds(text: str) -> float | None:
    limit = _duration(text)
    return None if math.isinf(limit) else limit


def steps(text: str) -> Steps:
    if text in ("auto", "bound"):
        return text
    counts = _step_counts(text)
    return counts[0] if len(counts) == 1 else tuple(counts)


def columns(text: str) -> tuple[int | str, ...]:
    """Digits are a position. Double quotes mark a name that has a comma or is a number."""
    match = re.fullmatch(f"{_COLUMN},{_COLUMN}", text)
    pair = tuple(map(_column, match.groups())) if match else ()
    if len(set(pair)) != 2:
        raise ArgumentTypeError(
            "expected two different names or positions from 0, such as source,target or 0,2, "
            f"not {text!r}"
        )
    return pair


def _column(text: str) -> int | str:
    if text.startswith('"'):
        return text[1:-1].replace('""', '"')
    return int(text) if text.isdecimal() else text


def columns_text(pair: Sequence[int | str]) -> str:
    """Write a pair as `columns` reads it."""
    return ",".join(
        '"' + column.replace('"', '""') + '"'
        if isinstance(column, str) and re.search(r'[,"]|^\d+$', column)
        else str(column)
        for column in pair
    )


def group(text: str) -> tuple[str, list[str]]:
    """Read a name and its classes. A comma in brackets belongs to a class's colours."""
    name, _, listed = text.partition("=")
    keys, depth = [""], 0
    for token in _TOKEN.findall(listed):
        depth += (token == "[") - (token == "]")
        if token == "," and not depth:
            keys.append("")
        else:
            keys[-1] += token
    keys = [key.strip() for key in keys]
    if not (name and all(keys)):
        raise ArgumentTypeError(
            f"expected a name and its classes, such as dense=diamond,clique, not {text!r}"
        )
    return name, keys
