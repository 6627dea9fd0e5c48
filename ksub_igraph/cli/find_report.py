"""Lays out a pattern's occurrences while they are still being found."""

from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np

from ..batches import Run
from ..planning.finder import Finder
from ..results.class_table import motif_record
from ..results.matches import describe_matches
from .console import printable
from .writers import Report


def find_report(finder: Finder, run: Run, labels: Sequence[str]) -> Report:
    def rows(names: Sequence[str]) -> Iterator[list[str]]:
        by_id = np.array(names, object)
        with run:
            for block in finder.blocks(run):
                yield from by_id[block].tolist()

    def lines() -> Iterator[str]:
        names = list(map(printable, labels))
        lengths = list(map(len, names)) or [0]
        # The rows are not known yet, and one long label should not widen them all.
        width = max(int(np.percentile(lengths, 99, method="higher")), *map(len, finder.columns))
        for row in chain([finder.columns], rows(names)):
            yield "  ".join([name.ljust(width) for name in row]).rstrip()
        yield printable(
            describe_matches(finder.found, finder.motif, finder.induced, finder.complete)
        )

    facts = {
        "k": finder.motif.k,
        "motif": motif_record(finder.motif),
        "induced": finder.induced,
        "columns": finder.columns,
    }
    return Report(
        lines(),
        finder.columns,
        rows(labels),
        facts,
        rows(labels),
        json_outcome=lambda: {"complete": finder.complete},
    )
