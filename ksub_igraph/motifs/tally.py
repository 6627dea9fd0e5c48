"""Sorts subgraphs into classes and counts them."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arrays import Bits, Counts, Flags, Ids, Patterns
from ._canonical import canonical
from ._patterns import Table
from .kind import Kind, trees_of
from .labelled import LabelledGraph
from .motif import Motif

_PATTERN_CACHE = 2**16


class Tally(NamedTuple):
    """The classes found, how often, and one occurrence of each."""

    forms: Patterns
    hits: NDArray[Any]  # int64, or Python integers where they could be larger
    examples: Ids


class Classes:
    """A running tally, which numbers classes in the order that they are first seen."""

    def __init__(self, kind: Kind) -> None:
        self._kind = kind
        self._table = Table(kind.width, kind.k)

    def __len__(self) -> int:
        return self._table.size

    def add_patterns(self, patterns: Patterns, hits: Counts | None, rows: Ids) -> Ids:
        return self._table.add(canonical(patterns, self._kind.k)[0], hits, rows)

    def add(self, tally: Tally) -> Ids:
        """Merge another tally, and return the number of each of its classes."""
        return self._table.add(*tally)

    def number(self, forms: Patterns) -> Ids:
        """The number of each class, without counting it."""
        count = len(forms)
        return self.add(
            Tally(forms, np.zeros(count, np.int64), np.zeros((count, self._kind.k), np.int32))
        )

    def classify(self, patterns: Patterns, rows: Ids) -> Ids:
        """Count subgraphs, and return the number of each one's class."""
        distinct = Table(self._kind.width, self._kind.k)
        entries = distinct.add(patterns, None, rows)
        return self.add_patterns(*distinct.contents())[entries]

    def tally(self) -> Tally:
        return Tally(*self._table.contents())


def tally_blocks(graph: LabelledGraph, blocks: Iterable[tuple[Any, ...]]) -> Tally:
    """Count blocks of rows, their adjacency and optionally their weights.

    Equal patterns are counted together first, so that few need a canonical form.
    """
    kind = graph.kind
    classes, distinct = Classes(kind), Table(kind.width, kind.k)
    for rows, bits, *weights in blocks:
        distinct.add(graph.patterns(rows, bits), weights[0] if weights else None, rows)
        if distinct.size > _PATTERN_CACHE:
            classes.add_patterns(*distinct.contents())
            distinct = Table(kind.width, kind.k)
    classes.add_patterns(*distinct.contents())
    return classes.tally()


class ClassSelection:
    """The samplers' `Selection`, for some motifs of one graph."""

    def __init__(self, graph: LabelledGraph, motifs: Sequence[Motif]) -> None:
        self.graph, self.motifs = graph, motifs
        self.forms = forms_of(graph.kind, motifs)
        self.fewest_trees = min(map(trees_of, motifs))
        self.count = self.share = 1.0  # until `sampling` has measured them

    def matches(self, rows: Ids, bits: Bits) -> Flags:
        classes = Classes(self.graph.kind)
        classes.number(self.forms)
        return classes.classify(self.graph.patterns(rows, bits), rows) < len(self.forms)

    def __str__(self) -> str:
        return " or ".join(map(str, self.motifs))


def forms_of(kind: Kind, motifs: Sequence[Motif]) -> Patterns:
    """The forms of those motifs whose colours the graph has."""
    forms = [form for motif in motifs if (form := kind.form(motif)) is not None]
    return np.array(forms, np.uint16).reshape(-1, kind.width)
