"""The motif census."""

import math
from collections.abc import Iterable
from dataclasses import astuple, dataclass, field
from itertools import starmap
from typing import TYPE_CHECKING, Any, ClassVar

import igraph as ig
import numpy as np
from numpy.typing import NDArray

from ..arguments import as_count, as_flag, as_k
from ..arrays import Floats
from ..backends.names import VertexNames
from ..backends.protocol import GraphBackend
from ..backends.registry import backend_for
from ..batches import DEFAULT_SECONDS, Progress, Run, Seed
from ..display.plain_text import format_count, format_interval, format_share
from ..errors import BadValueError
from ..estimators.class_pools import BOTH_METHODS
from ..estimators.copies import CopyDraws
from ..estimators.estimator import ClassCounts, Estimator, Exact
from ..estimators.pooled_counts import PooledCounts
from ..estimators.population_census import populations_would_help
from ..estimators.stopping import StoppingRule, as_stopping_rule
from ..estimators.tree_draws import TreeDraws
from ..estimators.uniform_draws import UniformDraws
from ..motifs.family import MotifFamily, trees_of
from ..motifs.labelled import LabelOptions, label_graph
from ..motifs.motif import Motif, diagram_of, isoclass_count, scheme_for
from ..motifs.tally import Tally
from ..samplers.chains import Steps
from ..samplers.methods import Method, as_method, require_reach
from ..storage import Fields, reduce_part
from .class_table import FEWER_CLASSES, ClassTable, as_dataframe
from .counting import Workload, choose_method, count_classes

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
    """The number of connected k-subgraphs, and its confidence interval."""

    count: float
    low: float
    high: float

    def __reduce__(self) -> tuple[Any, ...]:
        return reduce_part(Census, self)


@dataclass(frozen=True)
class CensusRow:
    """One class: its count and its share of all k-subgraphs, each with a confidence interval."""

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
    """How many connected k-subgraphs a graph has of each class.

    ``census[key]`` is a class's row, by name, id, isoclass, `Motif` or `igraph.Graph`. A class
    that was never seen has count 0, an upper bound and no example.

    Attributes
    ----------
    rows : tuple
        The classes found, most frequent first. Each has ``motif``, ``count``, ``low``, ``high``,
        ``frequency``, ``frequency_low``, ``frequency_high`` and ``example``, the ascending vertex
        ids of one occurrence.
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
    _tally: Tally = field(kw_only=True)
    _estimator: Estimator = field(kw_only=True)
    _names: VertexNames = field(kw_only=True)

    _row_type = CensusRow
    _parts: ClassVar[dict[str, type]] = {"row": CensusRow, "total": Total}

    def to_list(self) -> list[float]:
        """The counts as `Graph.motifs_randesu` gives them: by isoclass, NaN where disconnected."""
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
        """The rows as a pandas table, with each motif's name, id and isoclass.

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
            _tally=Tally(self._forms, fields["hits"], fields["examples"]),
            _estimator=estimator,
            _names=VertexNames(*fields["names"]),
        )

    def _rows(self, start: int, stop: int) -> list[CensusRow]:
        forms, hits, examples = self._tally.take(slice(start, stop))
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


def census(
    graph: Any,
    k: int,
    *,
    induced: bool = True,
    method: str = "auto",
    steps: Steps = "auto",
    epsilon: float = 0.01,
    samples: int | None = None,
    rtol: float | None = None,
    min_frequency: float = 1e-4,
    confidence: float = 0.95,
    directed: bool | None = None,
    vertex_color: Any = None,
    edge_color: Any = None,
    rng: Seed = None,
    threads: int | None = None,
    executor: Any = None,
    progress: Progress = None,
    max_seconds: float | None = DEFAULT_SECONDS,
) -> Census:
    """Count the connected k-vertex subgraphs of each class, exactly or with error bars.

    Parameters
    ----------
    graph, k, method, steps, epsilon
        As in `sample`. ``"auto"`` counts exactly where that is cheap, and otherwise uses the tree
        sampler. Unless `samples` is given, it adds ``"population"`` where that finds rare classes,
        and takes the better of the two for each class. That method reaches k=8.
    induced : bool
        False counts copies: subgraphs with a class's edges, whatever other edges join their
        vertices. A 4-clique holds three copies of the 4-cycle, and a mutual pair both its arcs.
    samples : int, optional
        How many draws to make, by default 1,000,000. With ``"population"``, the particles a level
        over all populations, by default 250,000.
    rtol : float, optional
        In place of `samples`: draw until each class with a share of `min_frequency` or more has
        an interval within this fraction of its count.
    min_frequency : float
        See `rtol`. With 0, every class that is seen counts. Populations then leave out, with a
        warning, those that would not fit `max_seconds`.
    confidence : float
        Of the intervals. Those of the paper's four methods leave out mixing error.
    directed, vertex_color, edge_color, rng, threads, executor, progress, max_seconds
        As in `sample`.

    Returns
    -------
    Census
        Without rows, and with every count 0, if the graph has no k-subgraph.

    Warns
    -----
    AccuracyWarning
        If a few draws carry the total, or a few particles carry a class.

    Notes
    -----
    Sampling costs time linear in the edges plus linear in `samples`. Memory grows with the classes
    found, never with the draws.

    Examples
    --------
    >>> print(ks.census(ig.Graph.Famous("Zachary"), 3))
    438 connected 3-vertex subgraphs (exact)
    motif     count    share
    path        393  0.89726
    triangle     45  0.10274
    >>> ks.census(ig.Graph.Famous("Zachary"), 4, induced=False)["cycle"].count
    154
    """
    k, asked, induced = as_k(k), as_method(method, steps, epsilon), as_flag("induced", induced)
    require_reach(asked.name, k, classes=True)
    stop = as_stopping_rule(samples, rtol, min_frequency, confidence)
    with Run(rng, threads, executor, progress, max_seconds) as run:
        backend = backend_for(graph, directed)
        labelled = label_graph(backend, k, LabelOptions(directed, vertex_color, edge_color))
        workload = Workload.of(labelled, run.threads)
        chosen = _choose_method(asked, workload, stop, run)
        found = count_classes(backend, workload, chosen, stop, run, induced=induced)
    found.estimator.warn_if_unreliable()
    with run.finishing(FEWER_CLASSES):
        return _as_census(backend, labelled.family, found, stop.confidence, induced)


def _choose_method(asked: Method, workload: Workload, stop: StoppingRule, run: Run) -> Method:
    chosen = choose_method(asked, workload)
    may_add = asked.name == "auto" and chosen.name == "tree"
    if may_add and populations_would_help(workload.graph, workload.size.law, stop, run):
        return Method(BOTH_METHODS)
    return chosen


def _as_census(
    backend: GraphBackend, family: MotifFamily, found: ClassCounts, confidence: float, induced: bool
) -> Census:
    counts = found.counts(family).astype(float)
    hits = found.tally.hits.astype(float) if found.tally.hits.ndim == 1 else counts
    tally = found.tally.take(np.lexsort((-hits, -counts)))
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
