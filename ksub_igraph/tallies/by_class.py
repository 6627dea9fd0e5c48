"""Sorts subgraphs into classes and counts them."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arrays import Counts, Ids, Patterns
from ..graph.prepared import PreparedGraph
from ..motifs.family import MotifFamily, PatternTable

_PATTERN_CACHE = 2**16


class ClassHits(NamedTuple):
    """The classes found, how often, and one occurrence of each."""

    forms: Patterns
    hits: NDArray[Any]  # int64 or Python integers, or whatever their estimator takes for hits
    examples: Ids

    def take(self, which: slice | NDArray[np.intp]) -> "ClassHits":
        return ClassHits(self.forms[which], self.hits[which], self.examples[which])


class RunningTally:
    """A running tally, which numbers classes in the order that they are first seen."""

    def __init__(self, family: MotifFamily, first: Patterns | None = None) -> None:
        """The forms in `first` take the first numbers, whether or not they are seen."""
        self._family = family
        self._table = PatternTable(family.width, family.k)
        if first is not None:
            self.number(first)

    def __len__(self) -> int:
        return self._table.size

    def add_patterns(self, patterns: Patterns, hits: Counts | None, rows: Ids) -> Ids:
        return self._table.add(self._family.canonical(patterns)[0], hits, rows)

    def add(self, tally: ClassHits) -> Ids:
        """Merge another tally, and return the number of each of its classes."""
        return self._table.add(*tally)

    def number(self, forms: Patterns) -> Ids:
        """The number of each class, without counting it."""
        no_hits = np.zeros(len(forms), np.int64)
        no_examples = np.zeros((len(forms), self._family.k), np.int32)
        return self.add(ClassHits(forms, no_hits, no_examples))

    def classify(self, patterns: Patterns, rows: Ids) -> Ids:
        """Count subgraphs, and return the number of each one's class."""
        distinct = PatternTable(self._family.width, self._family.k)
        entries = distinct.add(patterns, None, rows)
        return self.add_patterns(*distinct.contents())[entries]

    def tally(self) -> ClassHits:
        return ClassHits(*self._table.contents())


def distinct_sets(rows: Ids) -> tuple[Ids, Ids]:
    """The first row of each set of vertices, in order, and each row's place among those."""
    members = np.sort(rows).view(np.uint16)
    table = PatternTable(members.shape[1], 1)
    places = table.add(members, None, np.arange(len(rows), dtype=np.int32)[:, None])
    return table.contents()[2].ravel(), places


def tally_blocks(graph: PreparedGraph, blocks: Iterable[tuple[Any, ...]]) -> ClassHits:
    """Count blocks of rows, their adjacency and optionally their weights.

    Equal patterns are counted together first, so that few need a canonical form.
    """
    family = graph.family
    classes, distinct = RunningTally(family), PatternTable(family.width, family.k)
    for rows, bits, *weights in blocks:
        distinct.add(graph.patterns(rows, bits), weights[0] if weights else None, rows)
        if distinct.size > _PATTERN_CACHE:
            classes.add_patterns(*distinct.contents())
            distinct = PatternTable(family.width, family.k)
    classes.add_patterns(*distinct.contents())
    return classes.tally()
