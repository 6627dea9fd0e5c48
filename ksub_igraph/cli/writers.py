"""Writes a report as a table, as CSV, as JSON or in ORCA's layout, a line at a time."""

import json
import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_FORMULA = re.compile(r"[\t\r\n]|\s*[-+=@]")
_NEGATIVE_NUMBER = re.compile(r"-([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
_NEEDS_QUOTES = re.compile(r'[,;"\t\r\n]')  # many spreadsheets also split at semicolons and tabs
_LABELS_KEPT = 2**16

_encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode


class Report(NamedTuple):
    """One result in each format's terms. The iterables are lazy, and only one is used."""

    table: Iterable[str]
    csv_header: Sequence[str]
    csv_rows: Iterable[Iterable[Any]]
    json_facts: dict[str, Any]
    json_rows: Iterable[Any]
    plot: "Callable[[], Axes] | None" = None
    orca_rows: Iterable[Iterable[int]] = ()
    json_outcome: Callable[[], dict[str, Any]] = dict  # the facts that only the last row settles
    row_count: int = 0  # how much work its iterables report, for the time limit


def as_table(report: Report) -> Iterator[str]:
    return (f"{line}\n" for line in report.table)


def as_csv(report: Report) -> Iterator[str]:
    for row in chain([report.csv_header], report.csv_rows):
        yield ",".join(map(_csv_cell, row)) + "\n"


def as_json(report: Report) -> Iterator[str]:
    yield "{\n"
    for name, value in report.json_facts.items():
        yield f'  "{name}": {_json_text(value)},\n'
    yield '  "rows": ['
    for at, row in enumerate(report.json_rows):
        yield f"{',' if at else ''}\n    {_json_text(row)}"
    yield "\n  ]"
    for name, value in report.json_outcome().items():
        yield f',\n  "{name}": {_json_text(value)}'
    yield "\n}\n"


def as_orca(report: Report) -> Iterator[str]:
    return (" ".join(map(str, row)) + "\n" for row in report.orca_rows)


FORMATS = {"table": as_table, "csv": as_csv, "json": as_json, "orca": as_orca}
USUAL_FORMATS = ("table", "csv", "json")


def _csv_cell(value: object) -> str:
    if isinstance(value, str):
        return _csv_text(value)
    return "" if value is None or value != value else str(value)


@lru_cache(_LABELS_KEPT)
def _csv_text(text: str) -> str:
    if _FORMULA.match(text) and not _NEGATIVE_NUMBER.fullmatch(text):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _json_text(value: Any) -> str:
    try:
        return _encode(value)
    except ValueError:
        return _encode(_finite(value))


def _finite(value: Any) -> Any:
    """JSON has no NaN or infinity, so they become null."""
    if isinstance(value, dict):
        return {name: _finite(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_finite, value))
    return None if isinstance(value, float) and not math.isfinite(value) else value
