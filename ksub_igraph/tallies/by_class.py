"""Sorts subgraphs into classes and counts them."""

from collections.abc import Iterable
from functools import partial

import numpy as np

from ..arrays import Counts, Ids, Patterns
from ..graph.prepared import PreparedGraph
from ..motifs.family import MotifFamily, PatternTable
from .base import Block, ClassHits

_PATTERN_CACHE = 2**16  # a table of more distinct patterns would leave the processor's cache


class RunningTally:
    """It adds up hits by class, and numbers the classes in the order that they are first seen."""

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
        """Return the number of each class, without counting it."""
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
    """Return the first row of each set of vertices, in order, and each row's place among those."""
    members = np.sort(rows).view(np.uint16)
    table = PatternTable(members.shape[1], 1)
    places = table.add(members, None, np.arange(len(rows), dtype=np.int32)[:, None])
    return table.contents()[2].ravel(), places


class ClassTally:
    """This `Tally` counts the subgraphs of each class, and keeps the first as its example."""

    takes_weights = True

    def __init__(self, graph: PreparedGraph) -> None:
        self.summarize, self._classes = partial(tally_blocks, graph), RunningTally(graph.family)

    def add(self, summary: ClassHits) -> None:
        self._classes.add(summary)

    def hits(self) -> ClassHits:
        return self._classes.tally()


def tally_blocks(graph: PreparedGraph, blocks: Iterable[Block]) -> ClassHits:
    """Count equal patterns together first, so that few need a canonical form."""
    family = graph.family
    classes, distinct = RunningTally(family), PatternTable(family.width, family.k)
    for block in blocks:
        distinct.add(patterns_of(graph, block), block.weights, block.rows)
        if distinct.size > _PATTERN_CACHE:
            classes.add_patterns(*distinct.contents())
            distinct = PatternTable(family.width, family.k)
    classes.add_patterns(*distinct.contents())
    return classes.tally()


def hits_of(found: ClassHits, forms: Patterns) -> int:
    """Add up the exact counts of these classes."""
    return sum(sum(found.hits[(found.forms == form).all(axis=1)].tolist()) for form in forms)


def patterns_of(graph: PreparedGraph, block: Block) -> Patterns:
    if block.bits is None:
        return np.tile(np.asarray(block.form), (len(block.rows), 1))
    return graph.patterns(block.rows, block.bits)
