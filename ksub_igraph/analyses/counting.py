"""Chooses how to count a graph's classes, and counts them that way."""

from functools import cached_property
from typing import NamedTuple

from ..backends.index import NeighborIndex
from ..backends.protocol import GraphBackend
from ..batches import Run
from ..estimators.class_pools import BOTH_METHODS
from ..estimators.copies import as_copies
from ..estimators.estimator import ClassCounts, Estimator, Exact
from ..estimators.population_census import PopulationCensus
from ..estimators.size_estimate import SizeEstimate
from ..estimators.stopping import DEFAULT_DRAWS, StoppingRule
from ..estimators.tallying import DrawPlan, count_draws, plan_chain_draws, plan_tree_draws
from ..estimators.totals import total_by_trees
from ..exact.enumeration import count_by_enumeration
from ..graph.prepared import PreparedGraph
from ..motifs.family import MotifFamily
from ..samplers.methods import Method
from .typed_cost import Formulas, formulas_for, least_work

_CHEAP_STATES_K = 4  # the cost of a state grows as k²
_COST_OF_COLORS = 4
_WORK_PER_COLORED_STATE = 64  # in the formulas' unit
FEW_PATTERNS = 2**12  # as directions alone give
_FEW_STATES, _FEW_SLOTS = 2**14, 2**12  # visited before the typed formulas are even set up
_WEAK_ACCEPTANCE, _WEAK_ALLOWANCE = 1e-3, 16  # where draws mostly fail, enumerate far more
_MIN_DRAWS_FOR_A_TOTAL = 2**16
_TOTALS_SHARE_OF_RTOL = 1 / 4


class Budget(NamedTuple):
    """The most that "auto" spends on an exact count."""

    formula_work: float
    states: float  # to enumerate, at k=4 and without colours


FOR_A_RESULT = Budget(10**10, 2 * 10**7)
FOR_A_PRELIMINARY = Budget(10**9, 2 * 10**7)
FOR_EACH_NULL = Budget(3 * 10**8, 2 * 10**6)


class Workload:
    """A graph to count, and what each way would cost. That is measured only if it is asked for."""

    def __init__(self, graph: PreparedGraph, size: SizeEstimate) -> None:
        self.graph, self.size = graph, size

    @classmethod
    def of(cls, graph: PreparedGraph, threads: int = 1) -> "Workload":
        return cls(graph, SizeEstimate(graph.index, graph.family.k, threads))

    @classmethod
    def plain(cls, index: NeighborIndex, k: int, threads: int) -> "Workload":
        return cls.of(PreparedGraph(index, MotifFamily(k), threads=threads), threads)

    @cached_property
    def formulas(self) -> Formulas | None:
        """None if there are none, or if enumeration is cheaper."""
        graph, size = self.graph, self.size
        is_small = not graph.family.plain and len(graph.index.neighbors) <= _FEW_SLOTS
        if is_small and size.is_counted and size.subgraphs <= _FEW_STATES:
            return None
        formulas = formulas_for(graph)
        if formulas is None or formulas.patterns <= FEW_PATTERNS:
            return formulas
        return formulas if formulas.work < _WORK_PER_COLORED_STATE * size.subgraphs else None

    def exact_count_is_cheap(self, budget: Budget) -> bool:
        within_reach = least_work(self.graph.index) <= budget.formula_work
        if within_reach and self.formulas and self.formulas.work <= budget.formula_work:
            return True
        return self.enumeration_is_cheap(budget)

    def enumeration_is_cheap(self, budget: Budget = FOR_A_RESULT) -> bool:
        family, size = self.graph.family, self.size
        limit = budget.states * (_CHEAP_STATES_K / family.k) ** 2
        if family.colored:
            limit /= _COST_OF_COLORS
        if size.at_most(limit):
            return True
        return size.acceptance < _WEAK_ACCEPTANCE and size.at_most(_WEAK_ALLOWANCE * limit)


def choose_method(asked: Method, workload: Workload, budget: Budget = FOR_A_RESULT) -> Method:
    if asked.name != "auto":
        return asked
    return Method("exact" if workload.exact_count_is_cheap(budget) else "tree")


def count_classes(
    backend: GraphBackend,
    workload: Workload,
    method: Method,
    stop: StoppingRule,
    run: Run,
    *,
    induced: bool = True,
    examples: bool = True,
) -> ClassCounts:
    if method.name == "exact" or workload.size.is_empty:
        found = count_exactly(workload, run, examples=examples)
        return found if induced else as_copies(found, workload.graph)
    if method.name in ("population", BOTH_METHODS):
        populations = PopulationCensus(workload.graph, workload.size.law, method.name, run)
        return populations.count(stop, induced=induced)
    plan = plan_draws(backend, workload, method, stop, run)
    return count_draws(workload.graph, plan, stop, run, induced=induced)


def count_exactly(workload: Workload, run: Run, *, examples: bool = True) -> ClassCounts:
    if workload.formulas:
        tally = workload.formulas.tally(run, examples=examples)
    else:
        tally = count_by_enumeration(workload.graph, workload.size.enumeration(), run)
    return ClassCounts("exact", (), tally, Exact.of(tally))


def exact_total(workload: Workload, run: Run) -> Estimator:
    if workload.formulas:
        return count_exactly(workload, run, examples=False).estimator
    return Exact(workload.size.count(run))


def plan_draws(
    backend: GraphBackend, workload: Workload, method: Method, stop: StoppingRule, run: Run
) -> DrawPlan:
    size = workload.size
    if not method.runs_chains:
        return plan_tree_draws(size.law, workload.graph.family, stop.confidence)
    chains = method.chains(backend, size.k)
    return plan_chain_draws(chains, _count_total(size, stop, run), stop.confidence)


def _count_total(size: SizeEstimate, stop: StoppingRule, run: Run) -> Estimator:
    """The total that uniform samples cannot give: exact if that is cheap, else from tree draws."""
    plain = Workload(PreparedGraph(size.index, MotifFamily(size.k), None, None), size)
    with run.unseen():
        if plain.exact_count_is_cheap(FOR_A_PRELIMINARY):
            return exact_total(plain, run)
        stop = stop._replace(
            samples=None
            if stop.rtol
            else max(stop.samples or DEFAULT_DRAWS, _MIN_DRAWS_FOR_A_TOTAL),
            rtol=stop.rtol and stop.rtol * _TOTALS_SHARE_OF_RTOL,
            confidence=(1 + stop.confidence) / 2,
        )
        return total_by_trees(size.law, stop, run)
