"""The classes of one size, and how a child's weight is shared among its parents."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats, Ids, Patterns
from ...batches import report
from ...motifs.family import MotifFamily
from ...tallies.by_class import RunningTally

_FORMS_AT_ONCE = 2**13
_SOFTENING = 0.7  # a class's rate is only a mean over its particles, so trust it less


class Transitions(NamedTuple):
    """Transitions are the ways for a class to gain a vertex."""

    keys: NDArray[np.uint64]
    classes: Ids  # of the children
    orders: NDArray[np.uint8]  # of their vertices, which makes them canonical
    shares: Floats  # β: the part of a child that this parent is credited with

    @classmethod
    def blank(cls, keys: NDArray[np.uint64], k: int) -> "Transitions":
        count = len(keys)
        return cls(keys, np.zeros(count, np.int32), np.zeros((count, k), np.uint8), np.zeros(count))

    def take(self, which: NDArray[np.intp]) -> "Transitions":
        return Transitions._make(column[which] for column in self)


class Level(NamedTuple):
    """It has what a pilot learnt of one size. Populations number their classes on from `forms`."""

    family: MotifFamily
    forms: Patterns
    rates: Floats  # q: each class's particles over its count
    transitions: Transitions  # into this level, by ascending key

    @classmethod
    def unknown(cls, family: MotifFamily) -> "Level":
        none = Transitions.blank(np.empty(0, np.uint64), family.k)
        return cls(family, np.empty((0, family.width), np.uint16), np.empty(0), none)

    def classes(self) -> RunningTally:
        return RunningTally(self.family, first=self.forms)

    def recall(self, keys: NDArray[np.uint64]) -> tuple[Transitions, NDArray[np.intp]]:
        """Return these transitions, and the places of those that are left blank."""
        known = self.transitions
        if not len(known.keys):
            return Transitions.blank(keys, self.family.k), np.arange(len(keys))
        nearest = known.take(np.minimum(known.keys.searchsorted(keys), len(known.keys) - 1))
        return nearest._replace(keys=keys), np.flatnonzero(nearest.keys != keys)

    def rates_of(self, numbers: Ids) -> Floats:
        """Return the rates by which parents share a child. One that the pilot missed is least."""
        rates = np.append(self.rates, self.rates.min() if len(self.rates) else 1.0)
        return np.asarray(rates[np.minimum(numbers, len(self.rates))] ** _SOFTENING)

    def parents_rates(self, family: MotifFamily, children: Patterns) -> Floats:
        """Sum the rates of the parents of each pattern of the next level."""
        sums, classes = np.zeros(len(children)), self.classes()
        for start in range(0, len(children), _FORMS_AT_ONCE):
            block = slice(start, start + _FORMS_AT_ONCE)
            owners, forms = parents_of(family, children[block])
            rates = self.rates_of(classes.number(forms))
            sums[block] = np.bincount(owners, rates, len(sums[block]))
            report()
        return sums


def parents_of(family: MotifFamily, patterns: Patterns) -> tuple[NDArray[np.intp], Patterns]:
    """Return the rows that stay connected without some vertex, and the forms that are left."""
    k, smaller = family.k, replace(family, k=family.k - 1)
    kept = np.array([np.delete(np.arange(k), lost) for lost in range(k)])
    matrices = family.matrices(patterns)[:, kept[:, :, None], kept[:, None, :]]
    parents = smaller.patterns(matrices.reshape(-1, k - 1, k - 1))
    if smaller.k == 1:
        return np.arange(len(parents)) // k, parents
    connected = np.flatnonzero(smaller.is_connected(parents))
    return connected // k, smaller.canonical(parents[connected])[0]
