"""The engines that draw at random. Their counts are estimates."""

import math
from collections.abc import Callable
from typing import ClassVar, TypeAlias

from ...backends.indexed import IndexedBackend
from ...batches import Run, Shortfall, Stream
from ...estimators import one_class, population_census, tallying, totals
from ...estimators.class_pools import BOTH_METHODS
from ...estimators.estimator import ClassCounts, Estimator, Exact
from ...estimators.one_number import estimate
from ...estimators.stopping import DEFAULT_DRAWS, DEFAULT_RTOL, FIRST_ROUND
from ...graph.prepared import PreparedGraph
from ...limits import MAX_CLASS_K
from ...motifs.class_count import count_possible_classes
from ...samplers.base import Algorithm
from ...samplers.paper import chains
from ...samplers.population.by_class import ClassLaw
from ...samplers.population.growth import PopulationGrowth
from ...samplers.population.large_sets import LargeSetLaw
from ...samplers.population.surroundings import Surroundings
from ...samplers.trees.rejection import TreeRejection
from ...tallies.base import Tally
from .. import costs
from ..engine import Engine, Offer
from ..query import Output, Query
from ..survey import Survey

CountIfCheap: TypeAlias = Callable[[PreparedGraph, Query, float], int | None]

# A particle costs as much as a hundred tree draws, so populations repay only rare hits.
_LEAST_ACCEPTANCE = 0.01  # for a total
_LEAST_HIT_RATE = 1.5e-5  # for one pattern; at this rate the default draws hit it some 100 times
_MOST_CLASSES = 2**17  # with more, each of them gets too few particles
_CHEAP_DRAWS = 2 * 10**7  # to reach `rtol`; a few seconds of them need no help
_USEFUL_RTOL = 0.1  # a class is rare if the default draws would not bring it within this
_POPULATIONS_BUDGET = 7.5 * costs.SECOND  # their default effort must fit the time limit

_PARTICLES_WORTH = 1 / 5  # as a rate of hits; 1% of a total takes about 160,000 particles
_LEAST_DRAWS_FOR_A_TOTAL = 2**16  # so that its error is small beside that of the shares
_TOTALS_SHARE_OF_RTOL = 1 / 4  # likewise


def _draws_for(rtol: float, rate: float) -> float:
    """Return the draws after which a 95% interval on so frequent a hit is within `rtol`."""
    return (2 / rtol) * (2 / rtol * (1 - rate) + 2) / rate if rate else math.inf


def _cost_of_total(survey: Survey, ceiling: float, each: float, rate: float) -> float:
    """Where the user has set no effort, the draws stop at the ceiling, however far they are."""
    stop = survey.query.stop
    if stop.samples:
        return stop.samples * each
    cost = each * max(_draws_for(stop.rtol or DEFAULT_RTOL, rate), FIRST_ROUND)
    return cost if stop.rtol and rate else min(cost, ceiling)


class Drawing(Engine):
    """Its classes and its tallies follow from its `draws`."""

    def draws(self, survey: Survey, run: Run) -> tallying.Draws:
        raise NotImplementedError

    def classes(self, survey: Survey, offer: Offer, run: Run) -> ClassCounts:
        draws, query = self.draws(survey, run), survey.query
        return tallying.count_draws(survey.graph, draws, query.stop, run, induced=query.induced)

    def feed(self, survey: Survey, offer: Offer, tally: Tally, run: Run) -> Estimator:
        draws, stop = self.draws(survey, run), survey.query.stop
        tallying.feed_draws(draws.source, tally, stop, run, lambda _: Shortfall())
        return draws.estimator(tally.hits(), stop.samples or DEFAULT_DRAWS)


class Trees(Drawing):
    """It draws random trees in the graph. Its samples are exactly uniform."""

    name, method = "tree draws", "tree"
    outputs: ClassVar[set[Output]] = {"total", "classes", "vertices", "samples"}

    def is_exact(self, output: Output) -> bool:
        return output == "samples"

    def suits(self, survey: Survey) -> bool:
        if survey.query.output != "total":
            return True
        if survey.query.patterns is None:
            return survey.pilot.acceptance >= _LEAST_ACCEPTANCE
        return survey.hit_rate >= _LEAST_HIT_RATE

    def least_cost(self, survey: Survey) -> float:
        return costs.tree_tables(survey.k, survey.slots)

    def pilot_length(self, survey: Survey) -> int:
        return 1

    def offer(self, survey: Survey, ceiling: float) -> Offer | None:
        query, each = survey.query, costs.tree_draw(survey.k)
        if query.output == "samples":
            return self._offer_samples(survey, ceiling)
        if query.output == "total" and query.patterns is not None:
            rate = 0 if query.stop.samples else survey.hit_rate
            cost = _cost_of_total(survey, ceiling, costs.pattern_draw(survey.k), rate)
        elif query.output == "total":
            cost = _cost_of_total(survey, ceiling, each, survey.pilot.acceptance)
        else:
            each += 0 if survey.family.plain else costs.classified_row(survey.family, 0)
            cost = each * self._census_draws(survey)
        return Offer(self, self.least_cost(survey) + cost)

    def _offer_samples(self, survey: Survey, ceiling: float) -> Offer | None:
        selection, wanted = survey.query.selection, survey.query.wanted
        each = costs.tree_draw(survey.k)
        each += costs.classified_row(survey.family, 0) if selection else 0
        if survey.query.method.name == self.method:  # it has no rival, and so needs no pilot
            return Offer(self, self.least_cost(survey) + each * wanted)
        acceptance = survey.selected_acceptance(costs.PILOTS_SHARE * ceiling / each)
        if acceptance is None:
            return None
        has_met_all = acceptance > 0 and len(survey.patterns) == 1
        if selection and not acceptance:  # the probes of the searches may have met the classes
            expected = sum(survey.search(at).expected for at in range(len(survey.patterns)))
            acceptance = expected * selection.fewest_trees / survey.law.weight
        cost = each * wanted / acceptance if acceptance else math.inf
        return Offer(self, self.least_cost(survey) + cost, has_met_all=has_met_all)

    def _census_draws(self, survey: Survey) -> float:
        stop = survey.query.stop
        if not stop.rtol:
            return stop.samples or DEFAULT_DRAWS
        rarest = survey.pilot_classes.hits.min(initial=survey.pilot.draws) / survey.pilot.draws
        if survey.novelty and stop.min_frequency:  # there are rarer classes than the pilot has met
            rarest = stop.min_frequency * survey.pilot.acceptance
        return _draws_for(stop.rtol, float(rarest))

    def draws(self, survey: Survey, run: Run) -> tallying.Draws:
        return tallying.by_trees(survey.law, survey.family, survey.query.stop.confidence)

    def sampler(self, survey: Survey, offer: Offer) -> Algorithm:
        return TreeRejection(survey.law)

    def total(self, survey: Survey, offer: Offer, run: Run) -> Estimator:
        stop = survey.query.stop
        if survey.query.patterns is None:
            drawing, each = totals.total_by_trees(survey.law, stop.confidence), costs.tree_draw
        else:
            drawing = one_class.class_by_trees(survey.pattern_trees, stop.confidence)
            each = costs.pattern_draw
        return estimate(drawing, stop, offer.allowance / each(survey.k), run)


class Populations(Engine):
    """It grows weighted subgraphs a vertex at a time, which reaches rare classes and large sets."""

    name, method = "populations", "population"
    outputs: ClassVar[set[Output]] = {"total", "classes", "samples"}

    def serves(self, survey: Survey) -> bool:
        tells_classes = survey.query.output == "classes" or survey.query.patterns is not None
        return survey.k <= MAX_CLASS_K or not tells_classes

    def suits(self, survey: Survey) -> bool:
        """Copies lie in so many directed or coloured classes that the particles spread too thin."""
        return survey.query.induced or survey.family.plain

    def offer(self, survey: Survey, ceiling: float) -> Offer:
        query, each = survey.query, costs.large_set_particle(survey.k)
        if query.output == "classes":
            cost = each * (query.stop.samples or population_census.DEFAULT_PARTICLES)
        elif query.output == "samples":
            cost = each * PopulationGrowth.first_particles(query.wanted)
        else:
            cost = _cost_of_total(survey, ceiling, each, _PARTICLES_WORTH)
        return Offer(self, costs.tree_tables(survey.k, survey.slots) + cost)

    def classes(self, survey: Survey, offer: Offer, run: Run) -> ClassCounts:
        stop, most = survey.query.stop, survey.budget.most
        census = population_census.PopulationCensus(
            survey.graph, survey.law, self.method, stop, run
        )
        return census.count(most / costs.POPULATION_STEP, induced=survey.query.induced)

    def sampler(self, survey: Survey, offer: Offer) -> Algorithm:
        return PopulationGrowth(survey.graph.index, survey.k)

    def total(self, survey: Survey, offer: Offer, run: Run) -> Estimator:
        graph, query = survey.graph, survey.query
        if query.patterns is None:
            each = costs.large_set_particle(survey.k)
            law = LargeSetLaw(graph.index, survey.k, graph.threads)
            drawing = totals.total_by_populations(law, query.stop.confidence)
        else:
            each = costs.POPULATION_STEP
            drawing = one_class.class_by_populations(
                graph, survey.forms[0], query.induced, query.stop
            )
        return estimate(drawing, query.stop, offer.allowance / each, run)


class TreesAndPopulations(Populations):
    """It runs both for a census, and takes the more precise of the two for each class."""

    name, method = "tree draws and populations", BOTH_METHODS
    outputs: ClassVar[set[Output]] = {"classes"}

    def suits(self, survey: Survey) -> bool:
        """It does if a pilot finds a class that matters, and that tree draws would seldom hit."""
        graph, family, stop = survey.graph, survey.family, survey.query.stop
        if stop.samples:
            return False
        if stop.rtol and not stop.min_frequency:
            return True
        has_time = survey.budget.most >= _POPULATIONS_BUDGET
        if not has_time or count_possible_classes(family) > _MOST_CLASSES:
            return False
        forms, counts, _ = ClassLaw(graph, Surroundings(graph), population_census.PILOT_SIZE).pilot
        matter = counts >= (stop.min_frequency if stop.rtol else 0) * counts.sum()
        least_weight = (counts * family.spanning_trees(forms))[matter].min(initial=math.inf)
        draws = _draws_for(stop.rtol or _USEFUL_RTOL, min(least_weight / survey.law.weight, 1))
        return bool(draws > (_CHEAP_DRAWS if stop.rtol else DEFAULT_DRAWS))

    def offer(self, survey: Survey, ceiling: float) -> Offer:
        rtol = survey.query.stop.rtol or _USEFUL_RTOL
        work = population_census.DEFAULT_WORK * (_USEFUL_RTOL / rtol) ** 2
        return Offer(self, costs.tree_tables(survey.k, survey.slots) + costs.POPULATION_STEP * work)


class Probes(Engine):
    """It follows random branches of the search, for a pattern that nothing else can hit."""

    name = method = "probes"
    outputs: ClassVar[set[Output]] = {"total"}

    def serves(self, survey: Survey) -> bool:
        return super().serves(survey) and survey.query.patterns is not None

    def offer(self, survey: Survey, ceiling: float) -> Offer:
        return Offer(self, ceiling)  # their weights vary too much to say what 1% will take

    def total(self, survey: Survey, offer: Offer, run: Run) -> Estimator:
        drawing = one_class.class_by_probes(survey.search(0), survey.query.stop.confidence)
        return estimate(drawing, survey.query.stop, offer.allowance / costs.PROBE_STEP, run)


class Chains(Drawing):
    """It runs one of the paper's four samplers, and only when the user asks for that one."""

    name = method = "chains"
    outputs: ClassVar[set[Output]] = {"classes", "vertices", "samples"}

    def __init__(self, count_if_cheap: CountIfCheap) -> None:
        self._count_if_cheap = count_if_cheap

    def offer(self, survey: Survey, ceiling: float) -> Offer:
        return Offer(self, math.inf)  # only their own pilot can tell

    def sampler(self, survey: Survey, offer: Offer) -> chains.Chains:
        return survey.query.method.chains(IndexedBackend(survey.graph.index), survey.k)

    def draws(self, survey: Survey, run: Run) -> tallying.Draws:
        query, sampler = survey.query, self.sampler(survey, Offer(self, math.inf))
        with run.unseen():
            return tallying.by_chains(sampler, self._total(survey, run), query.stop.confidence)

    def _total(self, survey: Survey, run: Run) -> Estimator:
        """Uniform samples give no total, so it is counted if that is cheap, or else estimated."""
        count = self._count_if_cheap(survey.graph.unlabelled(), Query("total"), costs.SHORT_BUDGET)
        if count is not None:
            return Exact(count)
        stop = survey.query.stop
        draws = max(stop.samples or DEFAULT_DRAWS, _LEAST_DRAWS_FOR_A_TOTAL)
        stop = stop._replace(
            samples=None if stop.rtol else draws,
            rtol=stop.rtol and stop.rtol * _TOTALS_SHARE_OF_RTOL,
        )
        drawing = totals.total_by_trees(survey.law, (1 + stop.confidence) / 2)
        return estimate(drawing, stop, costs.BUDGET / costs.tree_draw(survey.k), run, Stream.TOTAL)
