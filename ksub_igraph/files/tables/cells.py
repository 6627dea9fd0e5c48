"""Telling numbers from text, for single cells and for whole attribute columns."""

import math
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from ...backends.tables.building import EXACT_FLOAT_LIMIT
from ...backends.tables.labels import means_missing

_MARKS = dict.fromkeys(("x", "+", "yes", "true"), 1.0) | dict.fromkeys((".", "no", "false"), 0.0)
_INTEGER = re.compile(r"[+-]?[0-9]{1,40}")
_NUMBER = re.compile(r"(?i)[+-]?(([0-9]+([.,][0-9]*)?|\.[0-9]+)(e[+-]?[0-9]+)?|inf(inity)?)")
_DECIMAL_COMMA = re.compile(r"[+-]?[0-9]+(,[0-9]+)?([eE][+-]?[0-9]+)?")
_COULD_BE_THOUSANDS = re.compile(r"[+-]?([1-9][0-9]{0,2},[0-9]{3}|[0-9]+)")
_ZERO_PADDED = re.compile(r"0[0-9]+")


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def is_count(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) <= 40


@lru_cache(2**12)
def cell_value(cell: str) -> float | None:
    """Return the number in a matrix's cell, or None for text. A blank or missing cell is 0."""
    if is_number(cell):
        return float(cell.replace(",", "."))
    return 0.0 if means_missing(cell) else _MARKS.get(cell.lower())


def typed_column(cells: list[str], delimiter: str) -> list[Any]:
    """Integers if every value is whole, else floats, else the text. A missing number is NaN."""
    present = {cell for cell in set(cells) if not means_missing(cell)}
    parse = _parser(present, delimiter)
    if parse is None:
        return cells
    numbers = {cell: parse(cell) for cell in present}
    if parse is not int and all(map(_is_whole, numbers.values())):
        numbers = {cell: int(number) for cell, number in numbers.items()}
    return [numbers.get(cell, math.nan) for cell in cells]


def _is_whole(number: float) -> bool:
    return abs(number) < EXACT_FLOAT_LIMIT and number.is_integer()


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
