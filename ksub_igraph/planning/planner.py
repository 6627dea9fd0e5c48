"""The one rule that chooses an engine.

Take the cheapest exact offer if it fits the budget, or if it costs at most a few times the estimate
that would replace it. Otherwise take the first estimating engine that suits the graph. The cheap
questions come first, and no engine is asked that cannot beat the best offer so far.
"""

import logging
import math
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from typing import NamedTuple, TypeAlias

import numpy as np

from ..batches import Run
from ..estimators.estimator import ClassCounts, Estimator
from ..exact.listings import Listing
from ..graph.prepared import PreparedGraph
from ..limits import fits_memory
from ..nulls.null_graph import NullModel
from ..samplers.base import Algorithm
from ..tallies.base import Tally
from . import costs
from .absence import Absence
from .engine import Engine, Offer
from .engines.drawing import Chains, Populations, Probes, Trees, TreesAndPopulations
from .engines.formulas import Formulas, LeavingOut, Pivoting
from .engines.visiting import Enumeration, Nothing, Search
from .query import EXACT, Budget, Output, Query
from .survey import Survey

Asked: TypeAlias = dict[Engine, tuple[str, float]]
"""The log gives each engine's cost, which is "over" a floor where the engine made no offer."""

_log = logging.getLogger("ksub_igraph")
_forced: ContextVar[tuple[str, ...]] = ContextVar("forced", default=())

# A call has one budget. An estimate may use half of it. A search whose probes have misjudged it
# gives up at twice its offer or at the other half, and an estimate that finds nothing leaves a
# small part to the tree draws that bound it.
_ESTIMATES_SHARE, _OVERRUN, _BOUNDS_SHARE = 1 / 2, 2, 1 / 8


class Plan(NamedTuple):
    """A plan is the offer that was taken, with its survey. It can be sent to a worker."""

    survey: Survey
    offer: Offer

    @property
    def method(self) -> str:
        engine = self.offer.engine
        return self.survey.query.method.name if isinstance(engine, Chains) else engine.method

    def classes(self, run: Run) -> ClassCounts:
        return self.offer.engine.classes(*self, run)

    def classes_of(self, graph: PreparedGraph, run: Run) -> ClassCounts:
        """Count any graph like the planned one in the same way, such as a null graph."""
        query, offer = self.survey.query, self.offer
        if isinstance(offer.engine, Nothing):  # that proof holds only for the planned graph
            method = EXACT if query.method.name == "auto" else query.method
            return plan(graph, query._replace(method=method)).classes(run)
        survey = Survey(graph, query, self.survey.budget)
        if not survey.slots or (self.method != "exact" and graph.largest_component < survey.k):
            offer = NOTHING
        return Plan(survey, offer).classes(run)

    def feed(self, tally: Tally, run: Run) -> Estimator:
        return self.offer.engine.feed(*self, tally, run)

    def listing(self) -> Listing:
        return self.offer.engine.listing(*self)

    def sampler(self) -> Algorithm:
        return self.offer.engine.sampler(*self)

    def total(self, run: Run) -> tuple[str, Estimator]:
        """Count, and return the method that gave the count."""
        survey, engine = self.survey, self.offer.engine
        found = engine.total(*self, run)
        has_no_bound = isinstance(engine, Populations | Probes) and len(survey.patterns)
        if found is None:
            cause, offer = "has outgrown its offer", _estimate(survey, _engines_for(survey)[1])
        elif has_no_bound and not found.total.count:
            allowance = _BOUNDS_SHARE * survey.budget.usual
            cause, offer = "has found nothing", Offer(Trees(), allowance, allowance=allowance)
        else:
            return self.method, found
        _log.info("%s %s; taking %s", engine.name, cause, offer.engine.name, extra={"offer": offer})
        return Plan(survey, offer).total(run)


def count_if_cheap(graph: PreparedGraph, query: Query, allowance: float) -> int | None:
    """Count exactly, as a preliminary to other work, or return None if that costs more."""
    survey = Survey(graph, query._replace(method=EXACT), Budget(allowance, allowance, allowance))
    survey, offer = _exact(survey, _engines_for(survey)[0], allowance, {})
    run = Run(0, graph.threads)
    found = offer and offer.engine.total(survey, offer._replace(allowance=allowance), run)
    return None if found is None else int(found.total.count)


NOTHING = Offer(Nothing(), 0)

# Those that estimate are in the order of preference.
ENGINES: list[Engine] = [
    *(Pivoting(), Formulas(), Enumeration(), Search(), LeavingOut()),
    *(TreesAndPopulations(), Trees(), Populations(), Probes(), Chains(count_if_cheap)),
]


def plan(graph: PreparedGraph, query: Query, run: Run | None = None, graphs: int = 1) -> Plan:
    """Choose the engine for a query. `graphs` says on how many like this one it will run."""
    survey = Survey(graph, query, Budget.of(query, run.max_seconds if run else None, graphs))
    asked: Asked = {}
    survey, offer = _choose(survey, asked)
    if _log.isEnabledFor(logging.INFO):
        _log.info("%s", _describe(graph, query, asked, offer), extra={"offer": offer})
    if run and offer.cost < math.inf:
        run.expect(offer.cost * graphs / costs.SECOND / run.threads)
    return Plan(survey, offer)


def plan_with_nulls(
    graph: PreparedGraph, model: NullModel | None, query: Query, run: Run, nulls: int
) -> Plan:
    """Choose one engine for a graph and its nulls, of which `model` may be asked for one more.

    Nulls can have far more subgraphs than the graph, as where rewiring joins its components.
    """
    chosen = plan(graph, query, run, 1 + nulls)
    visits = isinstance(chosen.offer.engine, Enumeration | Nothing)
    if model is None or not visits or query.method.name != "auto":
        return chosen
    for_null = plan(model(np.random.default_rng(0)).graph, query, run, 1 + nulls)
    return chosen if for_null.method == "exact" and chosen.offer is not NOTHING else for_null


@contextmanager
def forcing(*names: str) -> Iterator[None]:
    """Let "auto" choose only among the engines of these names. Tests and benchmarks use it."""
    assert set(names) <= {engine.name for engine in ENGINES}, names
    token = _forced.set(names)
    try:
        yield
    finally:
        _forced.reset(token)


def _choose(survey: Survey, asked: Asked) -> tuple[Survey, Offer]:
    (exact, estimating), budget = _engines_for(survey, _forced.get()), survey.budget
    survey, offer = _exact(survey, exact, budget.usual if estimating else math.inf, asked)
    if offer and not estimating:
        return survey, offer
    if offer is None or (offer.engine.explodes and offer.cost > budget.brief):
        is_one_count = survey.query.output == "total" and len(survey.patterns)
        if is_one_count and not survey.pattern_trees.weight:
            return survey, NOTHING  # not even a spanning tree of the pattern fits into the graph
        estimate = _estimate(survey, estimating)
        asked[estimate.engine] = "", estimate.cost
        ceiling = min(costs.EXACTNESS_IS_WORTH * estimate.cost, budget.most)
        if offer is None and ceiling > budget.usual:
            offer = _cheapest(survey, exact, ceiling, asked)
        if offer is None or offer.cost > ceiling:
            return survey, estimate
    if survey.query.output == "total":
        allowance = max(_OVERRUN * offer.cost, (1 - _ESTIMATES_SHARE) * budget.usual)
        offer = offer._replace(allowance=allowance)
    return survey, offer


def _engines_for(survey: Survey, names: tuple[str, ...] = ()) -> tuple[list[Engine], list[Engine]]:
    """Return the exact engines and the estimating ones that could answer, as `method` allows."""
    asked = survey.query.method
    method = Chains.method if asked.runs_chains else asked.name
    exact, estimating = _allowed(survey.query.output, method, names)
    serving = [own for own in exact if own.serves(survey)]
    return serving, [own for own in estimating if own.serves(survey)]


@cache
def _allowed(
    output: Output, method: str, names: tuple[str, ...]
) -> tuple[list[Engine], list[Engine]]:
    engines = [engine for engine in ENGINES if output in engine.outputs]
    if method != "auto":
        engines = [engine for engine in engines if engine.method == method]
    elif names:
        engines = [engine for engine in engines if engine.name in names]
    else:  # chains and approximate samples are only for those who ask for them
        engines = [engine for engine in engines if not isinstance(engine, Chains)]
        engines = [engine for engine in engines if engine.is_exact(output) or output != "samples"]
    exact = [engine for engine in engines if engine.is_exact(output)]
    return exact, [engine for engine in engines if engine not in exact]


def _exact(
    survey: Survey, engines: list[Engine], ceiling: float, asked: Asked
) -> tuple[Survey, Offer | None]:
    """Return the best exact offer, with a survey that leaves out any pattern proved absent."""
    query, graph = survey.query, survey.graph
    is_void = not survey.slots or (query.patterns is not None and not len(query.patterns))
    if is_void and query.output != "orbits":
        return survey, NOTHING
    if query.output == "samples" and graph.largest_component < survey.k:
        return survey, NOTHING
    offer = _cheapest(survey, engines, ceiling, asked)
    if offer is None and graph.largest_component < survey.k:
        return survey, NOTHING
    if query.patterns is None or query.method.name not in ("auto", "exact"):
        return survey, offer
    if offer and offer.has_met_all:
        return survey, offer
    at_stake = offer.cost if offer else ceiling
    allowance = min(costs.PROOFS_SHARE * at_stake, survey.budget.usual, survey.budget.most)
    absence = Absence(survey, allowance, count_if_cheap)
    left = [at for at in range(len(query.patterns)) if not absence.is_proved(at)]
    if len(left) == len(query.patterns):
        return survey, offer
    narrower = Survey(graph, query._replace(patterns=query.patterns[left]), survey.budget)
    return narrower, _cheapest(narrower, engines, ceiling, asked) if left else NOTHING


def _cheapest(survey: Survey, engines: list[Engine], ceiling: float, asked: Asked) -> Offer | None:
    """Return the cheapest exact offer under the ceiling, if possible one that fits in memory."""
    floors = {own: own.least_cost(survey) for own in engines}
    best = too_large = None
    for engine in sorted(floors, key=lambda own: (own.pilot_length(survey), floors[own])):
        offer = engine.offer(survey, ceiling) if floors[engine] <= ceiling else None
        asked[engine] = ("", offer.cost) if offer else ("over ", max(floors[engine], ceiling))
        # Of two unknown costs the first stays, since tree draws can tell their own pace.
        if offer is None or offer.cost > ceiling or (best and offer.cost == ceiling):
            continue
        if fits_memory(offer.memory):
            best, ceiling = offer, offer.cost
            if offer.cost < costs.PLAINLY_GOOD:
                break
        else:
            too_large = offer
    # That one will raise an error. An estimate in its place would depend on the machine.
    return best or too_large


def _estimate(survey: Survey, engines: list[Engine]) -> Offer:
    """Return the offer of the first engine that suits the graph, or else that of the last."""
    assert engines, "without a ceiling, some exact engine makes an offer and does not give up"
    *preferred, last = engines
    engine = next((engine for engine in preferred if engine.suits(survey)), last)
    allowance = _ESTIMATES_SHARE * survey.budget.usual
    offer = engine.offer(survey, allowance)
    assert offer, "an engine that estimates always makes one"
    return offer._replace(allowance=allowance)


def _describe(graph: PreparedGraph, query: Query, asked: Asked, taken: Offer) -> str:
    subject = f"all {graph.family} subgraphs"
    if query.patterns is not None:
        subject = f"{len(query.patterns)} {graph.family} pattern{'s' * (len(query.patterns) != 1)}"
    offers = ", ".join(
        f"{own.name} {hedge}{_in_words(cost)}" for own, (hedge, cost) in asked.items()
    )
    choice = f"{offers}; taking {taken.engine.name}" if offers else taken.engine.name
    return f"plan for {query.output} of {subject}: {choice}"


def _in_words(cost: float) -> str:
    if cost == math.inf:
        return "unknown"
    seconds = cost / costs.SECOND
    return f"{seconds:.3g} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"
