"""Sets a graph's counts against those of its nulls, which arrive one at a time."""

from collections.abc import Sequence

import numpy as np

from ..arrays import Floats, Patterns
from ..estimators.estimator import ClassCounts
from ..limits import require_memory
from ..motifs.family import MotifFamily
from ..motifs.motif import Motif
from ..tallies.by_class import RunningTally
from .statistics import RunningStatistics

_SETTLING_NULLS = 8
_BYTES_PER_LABEL, _BYTES_PER_CLASS = 8, 200  # with the copies that a growing table makes


class Comparison:
    """The tests are the groups, and then the classes in the order that they were first seen."""

    def __init__(
        self,
        family: MotifFamily,
        observed: ClassCounts,
        groups: Sequence[Sequence[Motif]],
        planned_nulls: int,
    ) -> None:
        self.family, self.observed, self._planned = family, observed, planned_nulls
        self._classes = RunningTally(family, first=observed.tally.forms)
        self._groups = [family.forms(motifs) for motifs in groups]
        counts = observed.counts(family)
        # Python's own integers, where the counts are exact.
        self._counts = [*self._group_sums(observed.tally.forms, counts), *counts.tolist()]
        self.statistics = RunningStatistics(self._counts, exact=not observed.estimator.draws)

    @property
    def forms(self) -> Patterns:
        return self._classes.tally().forms

    @property
    def counts(self) -> list[float]:
        """The graph's own, for each test."""
        return self._counts + [0] * (len(self.statistics) - len(self._counts))

    def errors(self) -> Floats:
        """The standard errors of `counts`."""
        forms, seen = self.forms, self.observed.tally.hits
        hits = np.zeros((len(forms), *seen.shape[1:]))
        hits[: len(seen)] = seen
        errors = self.observed.estimator.errors(hits, self.family.spanning_trees(forms))
        return np.concatenate([np.sqrt(self._group_sums(forms, errors**2)), errors])

    def add(self, forms: Patterns, counts: Floats) -> None:
        known = len(self._classes)
        numbers = self._classes.number(forms)
        if len(self._classes) > known:
            self._require_room(len(self._classes) - known)
        by_class = np.zeros(len(self._classes))
        by_class[numbers] = counts
        self.statistics.add(np.concatenate([self._group_sums(forms, counts), by_class]))

    def _group_sums(self, forms: Patterns, values: Floats) -> list[float]:
        sums = []
        for members in self._groups:
            is_member = RunningTally(self.family, first=members).number(forms) < len(members)
            sums.append(sum(values[is_member].tolist()))
        return sums

    def _require_room(self, new: int) -> None:
        """Once the common classes are in, a steady flow of new ones is taken to go on."""
        classes, nulls = len(self._classes), self.statistics.nulls
        if nulls >= _SETTLING_NULLS and new * nulls > classes / 4:
            classes += new * (self._planned - nulls)
        require_memory(
            classes * (_BYTES_PER_LABEL * self.family.width + _BYTES_PER_CLASS),
            f"the {classes:,} classes that the nulls are projected to hold",
            "use a smaller k, fewer colours, fewer nulls or fewer samples",
        )
