"""The exact engines that visit each subgraph, and so can feed any tally."""

import math
from functools import partial
from typing import ClassVar

from ...batches import Run
from ...estimators.copies import as_copies
from ...estimators.estimator import ClassCounts, Estimator, Exact
from ...exact import enumeration
from ...exact.listings import Listing, Searches, count_listed, feed_listed
from ...exact.search.occurrences import TRY_TREES, count_occurrences
from ...messages import Message, Setting
from ...samplers.base import Algorithm
from ...samplers.ranks import RandomRanks
from ...samplers.states import large_components
from ...tallies.base import Tally
from ...tallies.by_class import ClassTally, hits_of
from .. import costs
from ..engine import Engine, Offer
from ..query import Output
from ..survey import Crowding, Survey

_FEW_SUBGRAPHS = 2**11  # visiting them takes less time than any pilot
_QUICK_STEPS = 2**17  # a count this short is cheaper than the pilot that would judge it
_LEAST_STEPS_PER_SLOT = 8  # the walker takes about so many even at k=3
_TYPICAL = Crowding(steps=10, children=10)  # in a graph too small or thin for the pilot
_TYPICAL_NOVELTY = 0.02


class Visiting(Engine):
    """All its outputs follow from its `listing`."""

    advice: ClassVar[str]  # for when it is too slow

    def feed(self, survey: Survey, offer: Offer, tally: Tally, run: Run) -> Estimator:
        feed_listed(self.listing(survey, offer), tally, run, self.advice)
        return Exact(0)

    def classes(self, survey: Survey, offer: Offer, run: Run) -> ClassCounts:
        tally = ClassTally(survey.graph)
        self.feed(survey, offer, tally, run)
        hits = tally.hits()
        found = ClassCounts(self.method, (), hits, Exact.of(hits))
        return found if survey.query.induced else as_copies(found, survey.graph)

    def sampler(self, survey: Survey, offer: Offer) -> Algorithm:
        advice = Message(
            self.advice, ", or ", Setting("method", "population"), ", which is approximate"
        )
        return RandomRanks(self.listing(survey, offer), survey.k, advice)


class Nothing(Visiting):
    """It answers where the planner has proved that there is no such subgraph."""

    name, advice = "proof of absence", ""
    outputs: ClassVar[set[Output]] = set()

    def offer(self, survey: Survey, ceiling: float) -> Offer:
        return Offer(self, 0)

    def listing(self, survey: Survey, offer: Offer) -> Listing:
        return Searches(survey.patterns[:0], [])

    def total(self, survey: Survey, offer: Offer, run: Run) -> Estimator:
        return Exact(0)

    def sampler(self, survey: Survey, offer: Offer) -> Algorithm:
        large_components(survey.graph.index.components, survey.k)  # it raises if that is the cause
        return super().sampler(survey, offer)


class Enumeration(Visiting):
    """It visits the subgraphs of all classes."""

    name, explodes = "enumeration", True
    advice = Message(
        "there are too many subgraphs to visit: try a smaller k or ", Setting("method", "tree")
    )
    outputs: ClassVar[set[Output]] = {"total", "classes", "vertices", "rows", "samples"}

    def serves(self, survey: Survey) -> bool:
        return super().serves(survey) and (survey.query.induced or survey.query.output == "classes")

    def least_cost(self, survey: Survey) -> float:
        return costs.least_enumeration(survey.k, survey.slots, survey.max_degree)

    def pilot_length(self, survey: Survey) -> int:
        if survey.most_subgraphs < _FEW_SUBGRAPHS:
            return 0
        # Its only rival for samples has a pilot too, which is longer than a quick count.
        return 0 if survey.query.output == "samples" and _count_quickly(survey, math.inf) else 2

    def offer(self, survey: Survey, ceiling: float) -> Offer | None:
        if survey.most_subgraphs < _FEW_SUBGRAPHS:
            return Offer(self, self.least_cost(survey), survey.most_subgraphs)
        steps = costs.PILOTS_SHARE * min(ceiling, survey.budget.brief) / costs.WALKER_STEP
        if _count_quickly(survey, steps):
            return self._priced(survey, _TYPICAL, _TYPICAL_NOVELTY, survey.subgraphs)
        if survey.graph.largest_component < survey.k:
            return Offer(self, self.least_cost(survey))
        if costs.tree_tables(survey.k, survey.slots) > costs.PILOTS_SHARE * ceiling:
            return None
        priced = partial(self._priced, survey, survey.crowding or _TYPICAL, survey.novelty)
        offer = priced(survey.subgraphs)
        if survey.pilot.is_reliable or offer.cost > ceiling:
            return offer
        # Where the draws mostly fail or fall on cliques, they may have missed most subgraphs.
        at_worst = priced(survey.all_sets)
        if survey.crowding and at_worst.cost < min(ceiling, 2 * offer.cost):
            return at_worst
        if survey.count_within(steps):
            return priced(survey.subgraphs)
        return offer._replace(cost=math.inf)

    def _priced(
        self, survey: Survey, crowding: Crowding, novelty: float, subgraphs: float
    ) -> Offer:
        query, is_selective = survey.query, survey.query.patterns is not None
        steps = survey.counted[1] if survey.counted else subgraphs * crowding.steps
        cost = costs.WALKER_STEP * steps
        if query.output == "total" and not is_selective:
            return Offer(self, 0 if survey.counted else costs.ENUMERATION_CALL + cost, subgraphs)
        output = "classes" if query.output == "total" else query.output
        each = costs.enumerated_subgraph(survey.family, output, crowding.children, novelty)
        if query.selection:
            each += costs.classified_row(survey.family, novelty)
        passes = 2 if output == "samples" and is_selective else 1
        return Offer(self, costs.ENUMERATION_CALL + passes * (cost + each * subgraphs), subgraphs)

    def listing(self, survey: Survey, offer: Offer) -> Listing:
        return enumeration.Enumeration(survey.graph, offer.size, survey.query.selection)

    def total(self, survey: Survey, offer: Offer, run: Run) -> Estimator:
        if survey.query.patterns is not None:
            return Exact(hits_of(self.classes(survey, offer, run).tally, survey.forms))
        if survey.counted:
            return Exact(survey.counted[0])
        return Exact(count_listed(self.listing(survey, offer), run, self.advice))


def _count_quickly(survey: Survey, max_steps: float) -> bool:
    steps = min(max_steps, _QUICK_STEPS)
    return _LEAST_STEPS_PER_SLOT * survey.slots < steps and survey.count_within(steps)


class Search(Visiting):
    """It looks for each pattern by itself, and never meets the subgraphs of other classes."""

    name, advice = "search", TRY_TREES
    outputs: ClassVar[set[Output]] = {"total", "vertices", "rows", "matches", "samples"}

    def serves(self, survey: Survey) -> bool:
        return super().serves(survey) and survey.query.patterns is not None

    def least_cost(self, survey: Survey) -> float:
        return costs.least_search(survey.slots, len(survey.patterns), survey.query.output)

    def offer(self, survey: Survey, ceiling: float) -> Offer | None:
        output, wanted = survey.query.output, survey.query.wanted
        if output == "matches" and survey.opening and survey.opening.search.expected > wanted:
            first = survey.opening.search  # the rest of the graph need not even be renumbered
            return Offer(self, costs.SEARCH_STEP * first.work_for_rows(wanted), has_met_all=True)
        cost = self.least_cost(survey)
        for pattern in range(len(survey.patterns)):
            search = survey.search(pattern, (ceiling - cost) / costs.SEARCH_STEP)
            ends_early = output == "matches" and wanted < search.expected
            share = wanted / search.expected if ends_early else 1
            cost += share * costs.search(survey.k, output, search.work, search.expected)
            if cost > ceiling:
                break
        return Offer(self, cost, has_met_all=all(own.expected for own in survey.searches.values()))

    def listing(self, survey: Survey, offer: Offer) -> Listing:
        return Searches(survey.forms, [survey.search(at) for at in range(len(survey.patterns))])

    def total(self, survey: Survey, offer: Offer, run: Run) -> Estimator | None:
        total, max_steps = 0, offer.allowance / costs.SEARCH_STEP
        for pattern in range(len(survey.patterns)):
            count = count_occurrences(survey.search(pattern), run, self.advice, max_steps)
            if count is None:
                return None
            total += count
        return Exact(total)
