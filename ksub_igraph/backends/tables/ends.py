"""Choose the two columns that hold each edge's ends."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations
from typing import Any

from ...arguments import is_missing
from ...messages import Message, Setting
from . import column_names
from .evidence import Evidence, Reading, Strength, likely, passing, possible, weigh
from .labels import excerpt, means_missing
from .leading_columns import may_be_ends, overlap, suspect_leading_columns

ROWS_JUDGED, COLUMNS_JUDGED = 5000, 60
# These are round choices. Looser ones raise more doubts about tables that are read rightly.
_FEW_KINDS = 5  # of edge, such as "activates" and "represses"
_FEW_ROWS = 3  # which may map one to one by chance
_MANY_SHARED, _ONE_SET = 0.2, 0.5  # overlaps of two columns' labels

Ends = tuple[int, int]


class Column:
    """The top of one of a table's columns. Its name is empty if it has none."""

    def __init__(self, position: int, name: str, cells: Sequence[Any]) -> None:
        self.position, self.name, self.cells = position, name, cells

    def __str__(self) -> str:
        return excerpt(self.name) if self.name else str(self.position)

    @cached_property
    def values(self) -> list[Any]:
        return [cell for cell in dict.fromkeys(self.cells) if not is_missing(cell)]

    @cached_property
    def labels(self) -> dict[Any, str]:
        """The text of each value, but for blanks and NA, which are no labels."""
        texts = zip(self.values, map(str, self.values), strict=True)
        return {cell: text.removesuffix(".0") for cell, text in texts if not means_missing(text)}

    @cached_property
    def is_text(self) -> bool:
        return any(isinstance(value, str) for value in self.values)

    @property
    def has_gaps(self) -> bool:
        return not all(map(self.labels.__contains__, self.cells))

    @property
    def has_fractions(self) -> bool:
        return any(isinstance(value, float) and value % 1 > 0 for value in self.values)


class _Pair:
    """Two columns, as the ends of edges."""

    def __init__(self, first: Column, second: Column) -> None:
        self.columns, self.ends = (first, second), (first.position, second.position)

    def __str__(self) -> str:
        return "columns {} and {}".format(*self.columns)

    @cached_property
    def _edges(self) -> set[tuple[str, str]]:
        """A row with one label twice is left out, since a genus may stand in for its species."""
        first, second = (map(column.labels.get, column.cells) for column in self.columns)
        return {(u, v) for u, v in zip(first, second, strict=True) if u and v and u != v}

    @cached_property
    def _sides(self) -> tuple[set[str], set[str]]:
        return {u for u, _ in self._edges}, {v for _, v in self._edges}

    @property
    def shares_labels(self) -> bool:
        """Under two names, small numbers may meet by chance, so most of them must."""
        if self.columns[0].name and not any(column.is_text for column in self.columns):
            return overlap(*self._sides) >= _ONE_SET
        return overlap(*self._sides) > 0

    @property
    def shares_many_labels(self) -> bool:
        shared = len(set.intersection(*self._sides))
        return shared > 0 and shared >= _MANY_SHARED * min(map(len, self._sides))

    @property
    def is_one_end(self) -> bool:
        """Whether the columns map one to one, as an id and a name do."""
        if len(self.columns[0].cells) <= _FEW_ROWS or self.shares_many_labels:
            return False
        return {*map(len, self._sides)} == {len(self._edges)} and len(self._edges) > 1

    @property
    def fault(self) -> str | None:
        """What speaks against these two as the ends."""
        for column in self.columns:
            if column_names.describes_an_edge(column.name):
                return f"column {column} is named like an attribute"
            if column.has_fractions and not self.shares_labels:
                return f"column {column} holds fractions, as weights do"
        if self.is_one_end:
            return f"{self} map one to one, as two names for the same thing do"
        gaps = [column for column in self.columns if column.has_gaps and not self.shares_labels]
        return f"column {gaps[0]} has missing values" if gaps else None

    @property
    def advice(self) -> str:
        names = tuple(column.name for column in self.columns)
        columns = names if all(names) and len(set(names)) == 2 else self.ends
        return passing("columns", columns, "those are the ends")


def marked_ends(names: Sequence[str], directed: bool, *, in_memory: bool = False) -> Ends | None:
    """Return the source and the target that a header marks, or None if it marks none."""
    ends = column_names.endpoint_columns(names)
    if not (ends and directed and column_names.leave_the_direction_open(names, ends)):
        return ends
    head, tail = (names[at] for at in ends)
    evidence = possible("in graph theory an arc runs from its tail to its head")
    rival = Reading(ends[::-1], passing("columns", (tail, head), "these do"), evidence)
    usual = Reading(ends, passing("columns", (head, tail), "they run from the head"))
    assumed = "They were read from head to tail, as in a knowledge graph"
    return weigh(usual, [rival], assumed, in_memory=in_memory)


def find_ends(columns: list[Column], *, line: int | None = None, in_memory: bool = False) -> Ends:
    """Return the positions of the first two columns that are no times, and voice any doubt.

    Those two are supported if they share labels, if their names pair them, or if no other column
    could be an end. A pair is recommended only if it has such support and no fault.
    """
    names = [column.name for column in columns]
    suspicion = suspect_leading_columns([column.cells for column in columns[:4]], names)
    if suspicion and suspicion.strength is Strength.PLAIN:
        columns, suspicion = columns[suspicion.skipped :], None
    usual = _Pair(*columns[:2])
    others = [column for column in columns[2:] if _may_be_an_end(column, usual)]
    if suspicion:
        rest = columns[suspicion.skipped :]
        later = _Pair(*rest[:2])
        is_backed = _is_supported(later) or set(others) <= set(later.columns)
        reason = f"column {columns[0]} {suspicion.cause}, so it may be no end of an edge"
        doubts = [(later if is_backed else None, Evidence(suspicion.strength, reason))]
    else:
        doubts = list(_doubts(usual, others, columns))
    if not doubts:
        return usual.ends
    rivals = [
        Reading(usual.ends, pair.advice if pair and not pair.fault else _listing(columns), evidence)
        for pair, evidence in doubts
    ]
    is_backed = not usual.fault and (usual.shares_labels or not (others or suspicion))
    assumed = f"The ends were taken from {usual}"
    reading = Reading(usual.ends, usual.advice if is_backed else "")
    return weigh(reading, rivals, assumed, line=line, in_memory=in_memory)


def _doubts(
    usual: _Pair, others: list[Column], columns: list[Column]
) -> Iterator[tuple[_Pair | None, Evidence]]:
    """Yield each doubt about the usual pair, with the pair that it points to, if any."""
    first, second = usual.columns
    plain = [own for own in columns if not _is_an_attribute(own, len(columns))]
    partners = column_names.partner_columns([column.name for column in columns])
    named = _Pair(columns[partners[0]], columns[partners[1]]) if partners else None
    if (first not in plain or second not in plain) and (fault := usual.fault):
        yield (_Pair(*plain) if len(plain) == 2 else named), likely(fault)
    elif not others:
        if (first.name or first.is_text != second.is_text) and usual.is_one_end:
            yield None, possible(f"{usual.fault}, so this may be a table of vertices")
    elif not _is_supported(usual):
        texts = [column for column in (first, second, *others) if column.is_text]
        linked = [
            pair for own in combinations(texts, 2) if (pair := _Pair(*own)).shares_many_labels
        ]
        better = named or (linked[0] if len(linked) == 1 else None)
        if fault := usual.fault:
            yield better, likely(f"{fault}, and other columns may be the ends")
        elif len(linked) == 1 and set(linked[0].columns) & {first, second}:
            yield linked[0], likely(f"{usual} share no label, but {linked[0]} do")
        else:
            yield better, possible(f"nothing shows that {usual} are the ends, and others may be")
    elif named and named.ends != usual.ends and not (first.is_text and usual.shares_many_labels):
        yield named, possible(f"{named} are named like the ends of an edge")


def _is_supported(pair: _Pair) -> bool:
    is_named = column_names.head_two_ends(*(column.name for column in pair.columns))
    return pair.shares_labels or (is_named and not pair.fault)


def _is_an_attribute(column: Column, width: int) -> bool:
    return column_names.describes_an_edge(column.name) or (width > 2 and column.has_fractions)


def _may_be_an_end(column: Column, usual: _Pair) -> bool:
    """Numbers need a name that says so, and a few words beside many are kinds of edge."""
    if column_names.names_a_relation(column.name) or not may_be_ends(column.values, column.name):
        return False
    if column_names.names_an_id(column.name) or column_names.names_a_partner(column.name):
        return True
    words = [own for own in column.values if isinstance(own, str) and own[:1].isalnum()]
    fewest = min(len(own.values) for own in usual.columns)
    return len(words) > _FEW_KINDS or len(words) >= fewest + (fewest < 3)


def _listing(columns: list[Column]) -> str:
    def shown(column: Column) -> str:
        examples = ", ".join(excerpt(label, 25) for label in list(column.labels.values())[:2])
        return f"{column} ({examples or 'empty'})"

    listed = "; ".join(map(shown, columns))
    return Message("choose the two ends with ", Setting("columns"), f" among {listed}")
