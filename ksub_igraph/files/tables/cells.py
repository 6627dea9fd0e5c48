"""Telling numbers from text, for single cells and for whole attribute columns."""

import math
import re
from collections.abc import Callable
from typing import Any

import numpy as np

from ...arrays import Floats

_MISSING = frozenset({"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "?"})
_INTEGER = re.compile(r"[+-]?[0-9]{1,40}")
_NUMBER = re.compile(r"(?i)[+-]?(([0-9]+([.,][0-9]*)?|\.[0-9]+)(e[+-]?[0-9]+)?|inf(inity)?)")
_DECIMAL_COMMA = re.compile(r"[+-]?[0-9]+(,[0-9]+)?([eE][+-]?[0-9]+)?")
_COULD_BE_THOUSANDS = re.compile(r"[+-]?([1-9][0-9]{0,2},[0-9]{3}|[0-9]+)")
_ZERO_PADDED = re.compile(r"0[0-9]+")

_EXACT_FLOAT_LIMIT = 2**53


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def is_count(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) <= 40


def is_missing(cell: str) -> bool:
    return cell.lower() in _MISSING


def typed_column(cells: list[str], delimiter: str) -> list[Any]:
    """Integers if every value is whole, else floats, else the text. A missing number is NaN."""
    present = {cell for cell in set(cells) if not is_missing(cell)}
    parse = _parser(present, delimiter)
    if parse is None:
        return cells
    numbers = {cell: parse(cell) for cell in present}
    if parse is not int and all(map(_is_whole, numbers.values())):
        numbers = {cell: int(number) for cell, number in numbers.items()}
    return [numbers.get(cell, math.nan) for cell in cells]


def as_numbers(values: Floats) -> list[Any]:
    """Integers if every value is whole."""
    is_whole = np.all((np.abs(values) < _EXACT_FLOAT_LIMIT) & (values == np.floor(values)))
    return list((values.astype(np.int64) if is_whole else values).tolist())


def _is_whole(number: float) -> bool:
    return abs(number) < _EXACT_FLOAT_LIMIT and number.is_integer()


def _parser(cells: set[str], delimiter: str) -> Callable[[str], float] | None:
    # Zero-padded digits are codes, and would lose their zeros.
    if not cells or not all(map(is_number, cells)) or any(map(_ZERO_PADDED.fullmatch, cells)):
        return None
    if all(map(_INTEGER.fullmatch, cells)):
        return int
    if not any("," in cell for cell in cells):
        return float
    # "1,234" has two meanings, except where semicolons show a decimal-comma locale.
    if all(map(_DECIMAL_COMMA.fullmatch, cells)) and (
        delimiter == ";" or not all(map(_COULD_BE_THOUSANDS.fullmatch, cells))
    ):
        return lambda cell: float(cell.replace(",", "."))
    return None
