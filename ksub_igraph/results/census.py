"""`census` returns a `Census`."""

import math
from collections.abc import Iterable
from dataclasses import astuple, dataclass, field
from itertools import starmap
from typing import TYPE_CHECKING, Any, ClassVar

import igraph as ig
import numpy as np
from numpy.typing import NDArray

from ..arguments import as_count
from ..arrays import Floats
from ..backends.names import VertexNames
from ..backends.protocol import GraphBackend
from ..display.plain_text import format_count, format_interval, format_share
from ..errors import BadValueError
from ..estimators.copies import CopyDraws
from ..estimators.estimator import ClassCounts, Estimator, Exact
from ..estimators.pooled_counts import PooledCounts
from ..estimators.tree_draws import TreeDraws
from ..estimators.uniform_draws import UniformDraws
from ..motifs.family import MotifFamily, trees_of
from ..motifs.motif import Motif, diagram_of, isoclass_count, scheme_for
from ..storage.stored import Fields, reduce_part
from ..tallies.base import ClassHits
from .class_table import ClassTable, as_dataframe

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

_ESTIMATORS: dict[str, type[Estimator]] = {
    "exact": Exact,
    "tree": TreeDraws,
    "uniform": UniformDraws,
    "copies": CopyDraws,
    "pooled": PooledCounts,
}


@dataclass(frozen=True)
class Total:
    """A total is the number of connected k-subgraphs, with its confidence interval."""

    count: float
    low: float
    high: float

    def __reduce__(self) -> tuple[Any, ...]:
        return reduce_part(Census, self)


@dataclass(frozen=True)
class CensusRow:
    """A row gives a class's count and share of all k-subgraphs, each with a confidence interval."""

    motif: Motif
    count: float
    low: float
    high: float
    frequency: float
    frequency_low: float
    frequency_high: float
    example: tuple[int, ...] | None

    def __reduce__(self) -> tuple[Any, ...]:
        return reduce_part(Census, self)


@dataclass(frozen=True, eq=False, repr=False)
class Census(ClassTable[CensusRow]):
    """A census says how many connected k-subgraphs a graph has of each class.

    ``census[key]`` is a class's row, by name, id, isoclass, `Motif` or `igraph.Graph`. A class
    that was never seen has count 0, an upper bound and no example.

    Attributes
    ----------
    rows : tuple
        The classes found, most frequent first. Each has ``motif``, ``count``, ``low``, ``high``,
        ``frequency``, ``frequency_low``, ``frequency_high`` and ``example``, the ascending vertex
        ids of one occurrence. If they would not fit in memory, loop over the census itself.
    total : object
        The ``count``, ``low`` and ``high`` of all connected k-subgraphs.
    exact : bool
        Whether the counts are exact. They are then Python integers, and equal their bounds.
    induced : bool
        If false, the rows count copies, `total` is their sum, and an example contains a copy.
    k, method, steps, samples, confidence
        What ran. `samples` is the draws, or the particles of ``"population"``, or 0 if exact.

    Examples
    --------
    >>> census = ks.census(ig.Graph.Famous("Zachary"), 4)
    >>> census["cycle"].count, census[ig.Graph.Full(4)].count, census.total.count
    (36, 11, 2363)
    >>> census.to_list()
    [nan, nan, nan, nan, 1098, nan, 681, 452, 36, 85, 11]
    """

    total: Total
    exact: bool
    method: str
    steps: tuple[int, ...]
    samples: int
    confidence: float
    induced: bool = field(default=True, kw_only=True)
    _tally: ClassHits = field(kw_only=True)
    _estimator: Estimator = field(kw_only=True)
    _names: VertexNames = field(kw_only=True)

    _row_type = CensusRow
    _parts: ClassVar[dict[str, type]] = {"row": CensusRow, "total": Total}

    def to_list(self) -> list[float]:
        """List the counts as `Graph.motifs_randesu` does: by isoclass, NaN where disconnected."""
        count = 0 if self._family.colored else isoclass_count(self.k, self._family.directed)
        if not count:
            raise BadValueError(
                f"igraph has no isoclasses for {self._family} graphs",
                advice="use .rows or .to_dataframe()",
            )
        found = {row.motif.isoclass: row.count for row in self.rows}
        shapes = (ig.Graph.Isoclass(self.k, at, self._family.directed) for at in range(count))
        return [
            found.get(at, 0) if shape.is_connected("weak") else math.nan
            for at, shape in enumerate(shapes)
        ]

    def to_dataframe(self, *, names: bool | None = None) -> "pd.DataFrame":
        """Return the rows as a pandas table, with each motif's name, id and isoclass.

        Parameters
        ----------
        names : bool, optional
            True gives the examples' vertices by their names, and False by their ids. The
            default is ids, with a warning if the names are other numbers.
        """
        table = as_dataframe(self)
        if self._names.are_wanted(names):
            table["example"] = [tuple(map(self._names.of, ids)) for ids in table["example"]]
        return table

    def plot(self, ax: "Axes | None" = None, *, top: int = 20) -> "Axes":
        """Draw the `top` classes as bars with their intervals. It needs the ``plot`` extra."""
        from ..display.charts import CountBar, plot_counts

        rows = self._rows(0, as_count("top", top, 1))
        bars = [CountBar(diagram_of(row.motif), row.count, row.low, row.high) for row in rows]
        scheme = scheme_for([row.motif for row in rows])
        return plot_counts(bars, scheme, len(self), self._title(), ax)

    def _to_fields(self) -> Fields:
        [rule] = (name for name, cls in _ESTIMATORS.items() if isinstance(self._estimator, cls))
        return super()._to_fields() | {
            "hits": self._tally.hits,
            "examples": self._tally.examples,
            "names": self._names.to_plain(),
            "total": astuple(self.total),
            "method": self.method,
            "steps": self.steps,
            "confidence": self.confidence,
            "induced": self.induced,
            "estimator": (rule, dict(vars(self._estimator))),
        }

    def _from_fields(self, fields: Fields) -> None:
        super()._from_fields(fields)
        rule, numbers = fields["estimator"]
        estimator = _ESTIMATORS[rule](**numbers)
        vars(self).update(
            total=Total(*fields["total"]),
            exact=fields["method"] == "exact",
            method=fields["method"],
            steps=fields["steps"],
            samples=estimator.draws,
            confidence=fields["confidence"],
            induced=fields.get("induced", True),
            _tally=ClassHits(self._forms, fields["hits"], fields["examples"]),
            _estimator=estimator,
            _names=VertexNames(*fields["names"]),
        )

    def _rows(self, start: int, stop: int) -> list[CensusRow]:
        forms, hits, examples = self._tally.take(np.arange(start, min(stop, len(self))))
        motifs = [self._family.motif(form) for form in forms]
        ascending = map(tuple, np.sort(examples).tolist())
        return self._estimate(motifs, hits, self._family.spanning_trees(forms), ascending)

    def _unseen_row(self, motif: Motif) -> CensusRow:
        hits = self._estimator.no_hits(motif)
        return self._estimate([motif], hits, np.array([trees_of(motif)]), [None])[0]

    def _estimate(
        self, motifs: list[Motif], hits: NDArray[Any], trees: Floats, examples: Iterable[Any]
    ) -> list[CensusRow]:
        numbers = [column.tolist() for column in self._estimator.estimates(hits, trees)]
        return list(starmap(CensusRow, zip(motifs, *numbers, examples, strict=True)))

    def _title(self) -> str:
        steps = f", steps {', '.join(map(str, self.steps))}" if self.steps else ""
        unit = "particles" if self.method == "population" else "draws"
        how = "exact" if self.exact else f"{self.method}{steps}, {self.samples:,} {unit}"
        count, interval = format_interval(*astuple(self.total))
        spread = "" if self.total.low == self.total.high else f" ({interval})"
        if not self.induced:
            noun = "copy" if count == "1" else "copies"
            return f"{count}{spread} {noun} of connected {self._family} patterns ({how})"
        noun = "subgraph" if count == "1" else "subgraphs"
        return f"{count}{spread} connected {self._family} {noun} ({how})"

    def _header(self) -> list[str]:
        interval = f"{100 * self.confidence:g}% interval"
        return ["count", "share"] if self.exact else ["count", interval, "share", interval]

    def _cells(self, row: CensusRow) -> list[str]:
        if self.exact:
            return [format_count(row.count), format_share(row.frequency)]
        return [
            *format_interval(row.count, row.low, row.high),
            *format_interval(row.frequency, row.frequency_low, row.frequency_high),
        ]


def as_census(
    backend: GraphBackend, family: MotifFamily, found: ClassCounts, confidence: float, induced: bool
) -> Census:
    counts, hits = found.counts(family), found.tally.hits
    # Estimates may tie where their hits do not.
    keys = (-hits, -counts) if counts is not hits and hits.ndim == 1 else (-counts,)
    tally = found.tally.take(np.lexsort(keys))
    return Census(
        total=Total(*found.estimator.total),
        exact=found.method == "exact",
        method=found.method,
        steps=found.steps,
        samples=found.estimator.draws,
        confidence=confidence,
        induced=induced,
        _family=family,
        _forms=tally.forms,
        _tally=tally,
        _estimator=found.estimator,
        _names=VertexNames.read(backend, tally.examples),
    )
