"""The engines that count exactly without visiting the subgraphs."""

import math
from functools import partial
from typing import ClassVar

import numpy as np

from ...batches import Run
from ...estimators.copies import as_copies
from ...estimators.estimator import ClassCounts, Estimator, Exact
from ...exact.formulas.counting import count_by_formulas, has_formulas
from ...exact.formulas.hubs import first_hub
from ...exact.formulas.rooted.class_counts import (
    add_counted_vertices,
    formula_memory,
    has_vertex_formulas,
)
from ...exact.leaving_out import count_by_leaving_out
from ...exact.search.cliques import clique_edges, count_cliques, is_clique
from ...exact.search.occurrences import TRY_TREES
from ...graph.steps import clique_work, path_work, scan_work
from ...limits import MAX_K, require_memory
from ...messages import Argument, Message, Setting
from ...tallies.base import Tally
from ...tallies.by_class import hits_of
from ...tallies.by_vertex import VertexTally
from .. import costs
from ..engine import Engine, Offer
from ..query import Output
from ..survey import Survey
from ..typed_keys import keys_and_products

_FEW_KEYS = 2**12  # as directions alone give; more may contain too many patterns to list


class Formulas(Engine):
    """It counts all classes of up to five vertices at once, from sums over the edges."""

    name = "formulas"
    outputs: ClassVar[set[Output]] = {"total", "classes", "vertices", "orbits"}

    def serves(self, survey: Survey) -> bool:
        return (
            has_vertex_formulas(survey.graph) if _is_rooted(survey) else has_formulas(survey.family)
        )

    def least_cost(self, survey: Survey) -> float:
        least = costs.least_formulas(survey.family, survey.slots, _is_rooted(survey))
        return least if survey.query.induced else least + costs.COPIES_OF_CLASSES

    def offer(self, survey: Survey, ceiling: float) -> Offer | None:
        graph, family, output = survey.graph, survey.family, survey.query.output
        cost_of = partial(costs.formulas, family, survey.slots, _is_rooted(survey))
        scans, keys = scan_work(graph.index.offsets), 0.0
        work = costs.kernel_work(family, scans)
        if cost_of(work) > ceiling:  # which spares a hopeless graph the passes below
            return None
        if survey.k == 5:
            lists = graph.ranked.lists
            wedges, words, closing = path_work(*lists, first_hub(lists))
            scans += words + closing + clique_work(*lists)[1]
            work = costs.kernel_work(family, scans, wedges)
        elif not family.plain:
            keys, products = keys_and_products(graph, scans)
            work = costs.kernel_work(family, scans, products=products)
        if output == "total" and not survey.query.induced and keys > _FEW_KEYS:
            return None
        memory = formula_memory(graph) if output == "vertices" else 0
        return Offer(self, max(cost_of(work, keys), self.least_cost(survey)), keys, work, memory)

    def classes(self, survey: Survey, offer: Offer, run: Run) -> ClassCounts:
        graph, query = survey.graph, survey.query
        hits = count_by_formulas(graph, offer.shared_work, offer.size, run, examples=query.examples)
        found = ClassCounts(self.method, (), hits, Exact.of(hits))
        return found if query.induced else as_copies(found, graph)

    def total(self, survey: Survey, offer: Offer, run: Run) -> Estimator:
        found = self.classes(survey, offer, run)
        is_of_all = survey.query.patterns is None
        return found.estimator if is_of_all else Exact(hits_of(found.tally, survey.forms))

    def feed(self, survey: Survey, offer: Offer, tally: Tally, run: Run) -> Estimator:
        assert isinstance(tally, VertexTally), "formulas visit no subgraph for any other tally"
        advice = Message("use ", Setting("method", "tree"), " or a smaller ", Argument("k"))
        require_memory(offer.memory, "the exact counts", advice, "method")
        add_counted_vertices(tally, offer.shared_work, run)
        return Exact(0)


def _is_rooted(survey: Survey) -> bool:
    return survey.query.output in ("vertices", "orbits")


class Pivoting(Engine):
    """It counts cliques. Its cost cannot be known beforehand, so it tries and may give up."""

    name = "pivoting"
    outputs: ClassVar[set[Output]] = {"total"}

    def serves(self, survey: Survey) -> bool:
        is_one_clique = len(survey.patterns) == 1 and is_clique(survey.patterns[0])
        return is_one_clique and survey.k > 3  # formulas win at 3

    def offer(self, survey: Survey, ceiling: float) -> Offer:
        # No engine is much quicker on cliques, so it asks only for its set-up, which none can beat.
        return Offer(self, min(costs.pivoting_set_up(survey.slots), ceiling))

    def total(self, survey: Survey, offer: Offer, run: Run) -> Estimator | None:
        edges, advice = clique_edges(survey.graph, survey.patterns[0]), TRY_TREES
        if survey.k > MAX_K:
            advice = Message(
                "try a subgraph, since the graph's dense parts have too many different cliques"
            )
        count = count_cliques(edges, run, advice, offer.allowance / costs.SEARCH_STEP)
        return None if count is None else Exact(count)


class LeavingOut(Engine):
    """It counts all subgraphs where no component has many more than k vertices."""

    name, explodes = "leaving out", True
    outputs: ClassVar[set[Output]] = {"total"}

    def serves(self, survey: Survey) -> bool:
        return survey.query.patterns is None

    def least_cost(self, survey: Survey) -> float:
        return costs.PROOF_CALL + costs.TWINS_PER_SLOT * survey.slots

    def offer(self, survey: Survey, ceiling: float) -> Offer | None:
        if survey.graph.largest_component > 2 * survey.k:
            return None
        sizes = np.bincount(survey.graph.index.components)
        each = (costs.leaving_out(survey.k, size) for size in sizes[sizes > survey.k].tolist())
        return Offer(self, self.least_cost(survey) + math.fsum(each))

    def total(self, survey: Survey, offer: Offer, run: Run) -> Estimator:
        return Exact(count_by_leaving_out(survey.graph))
