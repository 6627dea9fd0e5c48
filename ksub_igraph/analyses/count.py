"""The number of connected k-vertex subgraphs."""

from dataclasses import dataclass
from typing import Any

from ..arguments import as_choice, as_k
from ..backends.index import NeighborIndex
from ..backends.indexed import index_of
from ..backends.registry import as_backend
from ..batches import DEFAULT_SECONDS, Progress, Run, Seed
from ..display.plain_text import format_interval
from ..estimators.estimator import Estimator, Exact
from ..estimators.stopping import StoppingRule, as_stopping_rule
from ..estimators.totals import total_by_populations, total_by_trees
from ..limits import MAX_K, MAX_SET_K
from ..motifs.motif import Motif
from ..results import Result
from ..samplers.methods import COUNT_METHODS, require_reach
from ..samplers.population.large_sets import LargeSetLaw
from ..samplers.states import largest_component
from ..storage import Fields
from .counting import FOR_A_RESULT, Workload, exact_total

_TREES_LEAST_ACCEPTANCE = 0.01  # below it, populations reach a given precision sooner


@dataclass(frozen=True, repr=False)
class Count(Result):
    """A number of subgraphs, with its confidence interval. `int` and `float` give the number.

    Attributes
    ----------
    count, low, high : int or float
        If `exact`, they are one Python integer.
    exact : bool
    method : str
        The method that ran.
    motif : Motif or None
        None where subgraphs of every class are counted.

    Examples
    --------
    >>> ks.count(ig.Graph.Famous("Zachary"), 8)
    880,772 (exact)
    """

    count: float
    low: float
    high: float
    method: str
    motif: Motif | None = None

    @property
    def exact(self) -> bool:
        return self.method == "exact"

    def __int__(self) -> int:
        return round(self.count)

    def __float__(self) -> float:
        return float(self.count)

    def __repr__(self) -> str:
        count, interval = format_interval(self.count, self.low, self.high)
        return f"{count} (exact)" if self.exact else f"{count} ({interval}, {self.method})"

    def _to_fields(self) -> Fields:
        return dict(vars(self))

    def _from_fields(self, fields: Fields) -> None:
        vars(self).update(fields)


def count(
    graph: Any,
    k: int,
    *,
    method: str = "auto",
    samples: int | None = None,
    rtol: float | None = None,
    confidence: float = 0.95,
    rng: Seed = None,
    threads: int | None = None,
    executor: Any = None,
    progress: Progress = None,
    max_seconds: float | None = DEFAULT_SECONDS,
) -> Count:
    """Count the connected k-vertex subgraphs, exactly or with an interval.

    Parameters
    ----------
    graph
        As in `sample`.
    k : int
        From 2 to 64. ``"exact"`` and ``"tree"`` reach 16.
    method : {"auto", "exact", "tree", "population"}
        ``"auto"`` counts exactly where that is cheap, and otherwise takes the better sampler.
    samples : int, optional
        The tree draws, or the particles a level.
    rtol : float, optional
        In place of `samples`: go on until the interval is within this fraction of the count. With
        neither, the aim is 1%, but the work is held to some seconds.
    confidence : float
        Of the interval.
    rng, threads, executor, progress, max_seconds
        As in `sample`.

    Returns
    -------
    Count

    Warns
    -----
    AccuracyWarning
        If a few draws or populations carry the count.

    Notes
    -----
    Estimates are unbiased. Memory does not grow with the effort.

    Examples
    --------
    >>> int(ks.count(ig.Graph.Famous("Zachary"), 5))
    11740
    >>> torus = ig.Graph.Lattice([30, 30])
    >>> estimate = ks.count(torus, 20, rng=1)
    >>> estimate.low <= 900 * 22_964_779_660 <= estimate.high  # the polyominoes of 20 cells
    True
    """
    k, method = as_k(k, MAX_SET_K), as_choice("method", method, COUNT_METHODS)
    if method != "auto":
        require_reach(method, k)
    stop = as_stopping_rule(samples, rtol, 0, confidence)
    with Run(rng, threads, executor, progress, max_seconds) as run:
        method, estimator = _count(index_of(as_backend(graph)), k, method, stop, run)
    estimator.warn_if_unreliable()
    return Count(*estimator.total, method)


def _count(
    index: NeighborIndex, k: int, method: str, stop: StoppingRule, run: Run
) -> tuple[str, Estimator]:
    if largest_component(index.components) < k:
        return "exact", Exact(0)
    if k <= MAX_K and method != "population":
        workload = Workload.plain(index, k, run.threads)
        if method == "exact" or (method == "auto" and workload.exact_count_is_cheap(FOR_A_RESULT)):
            return "exact", exact_total(workload, run)
        if method == "tree" or workload.size.acceptance >= _TREES_LEAST_ACCEPTANCE:
            return "tree", total_by_trees(workload.size.law, stop, run)
    return "population", total_by_populations(LargeSetLaw(index, k, run.threads), stop, run)
