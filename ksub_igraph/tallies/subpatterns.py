"""Lists the patterns that lie inside others, by which copies and induced counts give each other.

Let E say which classes arise, and in how many ways, when a class loses one edge and stays
connected. Losing j edges can happen in j! orders, so exp(E) counts the copies of each class in
each other, and exp(-E) undoes it. Both series end, since every term has fewer edges.
"""

from collections.abc import Iterator
from itertools import combinations, count, permutations
from typing import Any

import numpy as np
import scipy
from numpy.typing import NDArray

from ..arrays import Ids, Patterns
from ..batches import report
from ..errors import BadValueError
from ..messages import Argument, Message
from ..motifs.family import MotifFamily
from .base import ClassHits
from .by_class import RunningTally

MAX_ADDED_CLASSES = 100_000  # far more than anyone reads; at a large k they would fill the memory

_LABELS_AT_ONCE = 2**21  # 4 MB of patterns between two reports
_COLUMNS_AT_ONCE = 256  # each may contain thousands of patterns


class Subpatterns:
    """Its `forms` are some classes, and then all the connected spanning patterns inside them."""

    def __init__(
        self, family: MotifFamily, classes: ClassHits, *, whole_pairs: bool = False
    ) -> None:
        """With `whole_pairs`, the two arcs of a mutual pair only ever go together."""
        self._family, self._given = family, len(classes.forms)
        self._one_way, self._shapes = family.directed and not whole_pairs, MotifFamily(family.k)
        edges = list((permutations if self._one_way else combinations)(range(family.k), 2))
        self._ends, self._cuts = np.array(edges).T, _cuts(family, edges, self._one_way)
        self._shape_cuts = _cuts(self._shapes, edges, False)
        found = RunningTally(family)
        found.add(classes._replace(hits=np.zeros(self._given, np.int64)))
        larger, smaller = [np.empty(0, np.intp)], [np.empty(0, np.int32)]
        done, at_once = 0, max(_LABELS_AT_ONCE // self._cuts.size, 1)
        self.forms, _, self.examples = found.tally()
        while done < len(self.forms):
            for start in range(done, len(self.forms), at_once):
                sources, patterns = self._less_one_edge(self.forms[start : start + at_once])
                larger.append(start + sources)
                smaller.append(found.classify(patterns, self.examples[start + sources]))
                _require_few(len(found) - self._given, family)
                report()
            done = len(self.forms)
            self.forms, _, self.examples = found.tally()
        self._larger, self._smaller = np.concatenate(larger), np.concatenate(smaller)

    def _less_one_edge(self, forms: Patterns) -> tuple[NDArray[np.intp], Patterns]:
        """Return each connected pattern that one cut leaves, after the row that it came from."""
        matrices, (u, v) = self._family.matrices(forms), self._ends
        out, back = matrices[:, u, v] > 0, matrices[:, v, u] > 0
        sources, cuts = np.nonzero(out if self._one_way else out | back)
        shapes = self._family.adjacency(forms).take(sources, 0) & self._shape_cuts.take(cuts, 0)
        connected = self._shapes.is_connected(shapes)
        if self._one_way:
            connected |= back[sources, cuts]
        sources, cuts = sources[connected], cuts[connected]
        return sources, forms.take(sources, 0) & self._cuts.take(cuts, 0)

    def copies(self, induced: NDArray[Any]) -> NDArray[Any]:
        """Return the exact copies of all the `forms`, from the given classes' induced counts."""
        return self._exponential(induced, 1)

    def induced(self, copies: NDArray[Any]) -> NDArray[Any]:
        """Return the exact induced counts, where the given classes are all that have a copy."""
        return self._exponential(copies, -1)

    def _exponential(self, counts: NDArray[Any], sign: int) -> NDArray[Any]:
        term = np.zeros(len(self.forms), counts.dtype)
        term[: self._given] = counts
        total = term
        for step in count(1):
            active = np.flatnonzero(term[self._larger])
            if not active.size:
                break
            addends = term[self._larger[active]]
            if term.dtype != object and not fits_64_bits(addends, total):
                addends, total = addends.astype(object), total.astype(object)
            term = sum_by_class(self._smaller[active], addends, len(total)) // (sign * step)
            total = total + term
            report()
        return total

    def copies_in_given(self) -> Iterator[tuple[slice, "scipy.sparse.csr_matrix"]]:
        """Yield a row for each given class, a few at a time: its copies of all the `forms`."""
        size = len(self.forms)
        entries = np.ones(len(self._larger)), (self._larger, self._smaller)
        one_edge_less = scipy.sparse.csr_matrix(entries, (size, size))
        itself = scipy.sparse.identity(size, format="csr")
        for start in range(0, self._given, _COLUMNS_AT_ONCE):
            rows = slice(start, min(start + _COLUMNS_AT_ONCE, self._given))
            terms = [itself[rows]]
            while terms[-1].nnz:
                terms.append(terms[-1] @ one_edge_less / len(terms))
                report()
            yield rows, sum(terms)


def fits_64_bits(*arrays: NDArray[Any]) -> bool:
    """Say whether every sum of these integers fits in 64 bits."""
    return bool(sum(np.abs(array, dtype=float).sum() for array in arrays) < 2.0**62)


def sum_by_class(classes: Ids, values: NDArray[Any], class_count: int) -> NDArray[Any]:
    """Add up each class's values exactly, where `numpy.bincount` would round."""
    sums = np.zeros(class_count, values.dtype)
    np.add.at(sums, classes, values)
    return sums


def _cuts(family: MotifFamily, edges: list[tuple[int, int]], one_way: bool) -> Patterns:
    """Return for each edge or arc that a pattern may have the mask that clears it."""
    k, cleared = family.k, np.zeros((len(edges), family.width), np.uint16)
    for cut, (u, v) in zip(cleared, edges, strict=True):
        if family.plain:
            cut[u], cut[v] = 1 << v, 1 << u
        else:
            cut[[u * k + v] if one_way else [u * k + v, v * k + u]] = np.iinfo(np.uint16).max
    return ~cleared


def _require_few(added: int, family: MotifFamily) -> None:
    if added > MAX_ADDED_CLASSES:
        raise BadValueError(
            f"the {family} classes of this graph contain over {MAX_ADDED_CLASSES:,} other "
            "patterns, too many to list with their copies",
            argument="induced",
            advice=Message(
                "use a smaller ",
                Argument("k"),
                " or fewer colours, or ask count for one ",
                Argument("motif"),
                " by its default method",
            ),
        )
