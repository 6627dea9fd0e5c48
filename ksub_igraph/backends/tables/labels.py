"""Compare the labels of a table's vertices, and make names from them."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

from .column_names import fold

_MISSING = frozenset({"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "?"})
_MADE_UP_LABEL = re.compile(r"(?i)(?:v|x|var|col|column)?\.?([0-9]{1,9})")


def means_missing(text: str) -> bool:
    return text.lower() in _MISSING


def excerpt(text: str, length: int = 60) -> str:
    """Quote a piece of a table so that the message stays one short, printable line."""
    return repr(text if len(text) <= length else text[: length - len("...")] + "...")


def numbered(count: int) -> list[str]:
    return list(map(str, range(1, count + 1)))


def are_made_up(labels: Sequence[str]) -> bool:
    """Say whether the labels only count from 0 or 1, as R's V1, V2 and pandas's 0, 1 do."""
    numbers = [int(match[1]) for match in map(_MADE_UP_LABEL.fullmatch, labels) if match]
    return len(numbers) == len(labels) and numbers in (
        list(range(start, start + len(labels))) for start in (0, 1)
    )


def comparable(labels: Sequence[str], others: Sequence[str]) -> tuple[list[str], list[str]]:
    """Spell the labels of a matrix's two sides so that those of one vertex are equal.

    R writes the row "Ann Lee" as the column Ann.Lee, and the row 7 as X7 or V7.
    """
    if set(labels) <= set(others) or set(others) <= set(labels):
        return list(labels), list(others)
    first, second = (
        [re.sub(r"^[vx](?=[0-9])", "", fold(label)) or label for label in own]
        for own in (labels, others)
    )
    return first, second


def told_apart(names: Sequence[Any]) -> list[Any]:
    """Make the names distinct. Two rows are two vertices, even if both are "unidentified"."""
    taken, repeats, distinct = set(names), Counter[Any](), []
    for name in names:
        repeats[name] += 1
        while repeats[name] > 1 and f"{name} ({repeats[name]})" in taken:
            repeats[name] += 1
        distinct.append(name if repeats[name] == 1 else f"{name} ({repeats[name]})")
    return distinct
