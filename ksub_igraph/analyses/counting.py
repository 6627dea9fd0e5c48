"""Chooses how to count a graph's classes, and counts them that way."""

from ..backends.protocol import GraphBackend
from ..batches import Run
from ..estimators.estimator import ClassCounts, Estimator, Exact
from ..estimators.size_estimate import SizeEstimate
from ..estimators.stopping import StoppingRule
from ..estimators.tallying import DrawPlan, count_draws, plan_chain_draws, plan_tree_draws
from ..exact.enumeration import count_by_enumeration
from ..exact.formulas import count_by_formulas, formula_work, has_formulas
from ..motifs.family import MotifFamily
from ..motifs.labelled import LabelledGraph
from ..samplers.methods import Method

_CHEAP_FORMULA_WORK = 10**9
_CHEAP_STATES, _CHEAP_STATES_K = 2 * 10**7, 4  # without colours; the cost of a state grows as k²
_COST_OF_COLORS = 4
_WEAK_ACCEPTANCE, _WEAK_ALLOWANCE = 1e-3, 16  # where draws mostly fail, enumerate far more
_MIN_DRAWS_FOR_A_TOTAL = 2**16
_TOTALS_SHARE_OF_RTOL = 1 / 4


def choose_method(
    asked: Method, graph: LabelledGraph, size: SizeEstimate, effort: float = 1
) -> Method:
    """The method "auto" counts exactly where that takes about `effort` seconds or less."""
    if asked.name != "auto":
        return asked
    return Method("exact" if exact_count_is_cheap(graph, size, effort) else "tree")


def exact_count_is_cheap(graph: LabelledGraph, size: SizeEstimate, effort: float = 1) -> bool:
    if has_formulas(graph.family) and formula_work(graph.index) <= effort * _CHEAP_FORMULA_WORK:
        return True
    return enumeration_is_cheap(graph.family, size, effort)


def enumeration_is_cheap(family: MotifFamily, size: SizeEstimate, effort: float = 1) -> bool:
    limit = effort * _CHEAP_STATES * (_CHEAP_STATES_K / family.k) ** 2
    if family.colored:
        limit /= _COST_OF_COLORS
    if size.at_most(limit):
        return True
    return size.acceptance < _WEAK_ACCEPTANCE and size.at_most(_WEAK_ALLOWANCE * limit)


def count_classes(
    backend: GraphBackend,
    graph: LabelledGraph,
    size: SizeEstimate,
    method: Method,
    stop: StoppingRule,
    run: Run,
    *,
    examples: bool = True,
) -> ClassCounts:
    if method.name == "exact" or size.is_empty:
        return count_exactly(graph, size, run, examples=examples)
    return count_draws(graph, plan_draws(backend, graph, size, method, stop, run), stop, run)


def count_exactly(
    graph: LabelledGraph, size: SizeEstimate, run: Run, *, examples: bool = True
) -> ClassCounts:
    if has_formulas(graph.family) and not size.is_empty:
        tally = count_by_formulas(graph.index, size.k, run, examples=examples)
    else:
        tally = count_by_enumeration(graph, size.enumeration(), run)
    return ClassCounts("exact", (), tally, Exact.of(tally))


def plan_draws(
    backend: GraphBackend,
    graph: LabelledGraph,
    size: SizeEstimate,
    method: Method,
    stop: StoppingRule,
    run: Run,
) -> DrawPlan:
    if not method.runs_chains:
        return plan_tree_draws(size.law, graph.family, stop.confidence)
    chains = method.chains(backend, size.k)
    return plan_chain_draws(chains, _count_total(size, stop, run), stop.confidence)


def _count_total(size: SizeEstimate, stop: StoppingRule, run: Run) -> Estimator:
    """The total that uniform samples cannot give: exact if that is cheap, else from tree draws."""
    plain = LabelledGraph(size.index, MotifFamily(size.k), None, None)
    with run.unseen():
        if exact_count_is_cheap(plain, size):
            return count_exactly(plain, size, run, examples=False).estimator
        stop = stop._replace(
            samples=stop.samples and max(stop.samples, _MIN_DRAWS_FOR_A_TOTAL),
            rtol=stop.rtol and stop.rtol * _TOTALS_SHARE_OF_RTOL,
            confidence=(1 + stop.confidence) / 2,
            total_only=True,
        )
        plan = plan_tree_draws(size.law, plain.family, stop.confidence)
        return count_draws(plain, plan, stop, run).estimator
