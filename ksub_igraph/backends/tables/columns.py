"""Measure what the top of a table shows about a column, or about two as an edge's ends."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from ...arguments import is_missing
from . import column_names
from .evidence import passing
from .labels import excerpt, means_missing
from .leading_columns import overlap

# These are round choices. Looser ones raise more doubts about tables that are read rightly.
_SOME = 0.1  # the share of gaps or slips that real columns of ends have
_FEW_ROWS = 3  # which may map one to one by chance
_MANY_SHARED, _ONE_SET = 0.2, 0.5  # overlaps of two columns' labels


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
    def has_many_gaps(self) -> bool:
        gaps = sum(cell not in self.labels for cell in self.cells)
        return gaps > max(_SOME * len(self.cells), 1)

    @property
    def has_fractions(self) -> bool:
        return any(isinstance(value, float) and value % 1 > 0 for value in self.values)


class Pair:
    """Two columns, as the ends of edges."""

    def __init__(self, first: Column, second: Column) -> None:
        self.columns, self.ends = (first, second), (first.position, second.position)
        self.names = first.name, second.name

    def __str__(self) -> str:
        return "columns {} and {}".format(*self.columns)

    @cached_property
    def _edges(self) -> set[tuple[str, str]]:
        """A row with one label twice is left out, since a genus may stand in for its species."""
        first, second = (map(column.labels.get, column.cells) for column in self.columns)
        return {(u, v) for u, v in zip(first, second, strict=True) if u and v and u != v}

    @cached_property
    def _sides(self) -> tuple[set[Any], set[Any]]:
        if self._are_numbers:  # which is far quicker
            return set(self.columns[0].values), set(self.columns[1].values)
        return {u for u, _ in self._edges}, {v for _, v in self._edges}

    @property
    def _are_numbers(self) -> bool:
        return not any(column.is_text for column in self.columns)

    @property
    def shares_labels(self) -> bool:
        """Under two names, small numbers may meet by chance, so most of them must."""
        if self.columns[0].name and self._are_numbers:
            return self.is_linked and not any(map(column_names.names_a_quantity, self.names))
        return not self.is_disjoint

    @property
    def is_disjoint(self) -> bool:
        return self._sides[0].isdisjoint(self._sides[1])

    @property
    def is_linked(self) -> bool:
        """Whether the two share so many labels that they plainly hold one kind of thing."""
        if self._are_numbers:
            return overlap(*self._sides) >= _ONE_SET
        shared = len(set.intersection(*self._sides))
        return shared > 0 and shared >= _MANY_SHARED * min(map(len, self._sides))

    @property
    def is_nested(self) -> bool:
        """Whether one column all but decides the other, as a species does its genus."""
        return len(self._edges) <= (1 + _SOME) * max(map(len, self._sides))

    @property
    def is_one_end(self) -> bool:
        """Whether the columns map one to one, but for a few slips, as an id and a name do."""
        if self.is_linked or len(self._edges) < _FEW_ROWS:
            return False
        if self.is_nested and column_names.name_one_thing(*self.names):
            return True
        is_matching = len(self._edges) <= (1 + _SOME) * min(map(len, self._sides))
        return is_matching and len(self.columns[0].cells) > _FEW_ROWS

    @property
    def has_repeats(self) -> bool:
        return len(self._edges) < len(self.columns[0].cells)

    @property
    def is_named(self) -> bool:
        return column_names.name_a_pair(*self.names)

    @property
    def is_supported(self) -> bool:
        """Whether shared labels or the names show these to be two ends."""
        if self.shares_labels or self.is_named:
            return True
        return all(map(column_names.names_an_id, self.names)) and not (self.is_nested or self.fault)

    @property
    def fault(self) -> str | None:
        """What speaks against these two as the ends."""
        for column in self.columns:
            if column_names.describes_an_edge(column.name):
                return f"column {column} is named like an attribute"
            if column.has_fractions and not self.shares_labels:
                return f"column {column} holds fractions, as weights do"
        if self.shares_labels or self.is_named:
            return None
        if self.is_one_end:
            return f"{self} map one to one, as two names for the same thing do"
        gaps = [column for column in self.columns if column.has_many_gaps]
        return f"column {gaps[0]} has many missing values" if gaps else None

    @property
    def advice(self) -> str:
        columns = self.names if all(self.names) and len(set(self.names)) == 2 else self.ends
        return passing("columns", columns, "those are the ends")
