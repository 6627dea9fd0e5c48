"""Chooses the best way to one pattern's count, and counts it that way."""

import math
from functools import cached_property

from ..arrays import Patterns
from ..batches import Run
from ..estimators.copies import as_copies
from ..estimators.estimator import Estimator, Exact
from ..estimators.one_class import (
    class_by_populations,
    class_by_probes,
    class_by_trees,
    trees_hit_often,
)
from ..estimators.stopping import StoppingRule
from ..exact.search.cliques import clique_edges, count_cliques
from ..exact.search.occurrences import TRY_TREES, Search, count_occurrences
from ..exact.search.probing import plan_search
from ..graph.prepared import PreparedGraph
from ..limits import MAX_CLASS_K
from ..motifs.sketch import Sketch
from ..samplers.states import largest_component
from ..samplers.trees.pattern_trees import PatternTrees
from .counting import FEW_PATTERNS, FOR_A_RESULT, Workload, count_exactly
from .typed_cost import least_work

# Work is in about nanoseconds.
_BUDGET = FOR_A_RESULT.formula_work
# A search that the probes have misjudged is given up at this multiple of their estimate.
_OVERRUN, _LEAST_PATIENCE = 4, _BUDGET / 4
_FORMULAS_SET_UP = 2**19


def count_motif(
    graph: PreparedGraph, sketch: Sketch, induced: bool, method: str, stop: StoppingRule, run: Run
) -> tuple[str, Estimator]:
    """The method that ran, and what it found."""
    labels = graph.family.matrix(sketch)
    if labels is None or not len(graph.index.neighbors):
        return "exact", Exact(0)
    return _Counter(graph, labels, induced, run).count(method, stop)


class _Counter:
    def __init__(self, graph: PreparedGraph, labels: Patterns, induced: bool, run: Run) -> None:
        self._graph, self._labels, self._induced, self._run = graph, labels, induced, run

    def count(self, method: str, stop: StoppingRule) -> tuple[str, Estimator]:
        graph = self._graph
        if method in ("exact", "auto"):
            count = self._count_exactly(_BUDGET if method == "auto" else math.inf)
            if count is not None:
                return "exact", Exact(count)
        trees = PatternTrees(graph, self._labels, self._induced)
        if not trees.weight or largest_component(graph.index.components) < trees.k:
            return "exact", Exact(0)
        if method == "auto" and not trees_hit_often(trees):
            has_few_classes = trees.k <= MAX_CLASS_K and (self._induced or graph.family.plain)
            method = "population" if has_few_classes else "probes"
        if method in ("population", "probes"):
            found = self._count_rare(method, stop)
            if found.total.count:  # or else only tree draws can bound it
                return method, found
        return "tree", class_by_trees(trees, stop, self._run)

    def _count_rare(self, method: str, stop: StoppingRule) -> Estimator:
        if method == "probes":
            return class_by_probes(self._search, stop, self._run)
        return class_by_populations(self._graph, self._form, self._induced, stop, self._run)

    def _count_exactly(self, budget: float) -> int | None:
        """None if every way would take more work."""
        if edges := clique_edges(self._graph, self._labels):
            return count_cliques(edges, self._run, TRY_TREES, budget)
        workload, work = Workload.of(self._graph, self._run.threads), self._search.work
        if self._formulas_win(workload, min(work, budget)):
            return self._count_by_formulas(workload)
        if work > budget:
            return None
        patience = max(_OVERRUN * work, _LEAST_PATIENCE) if budget < math.inf else budget
        return count_occurrences(self._search, self._run, TRY_TREES, patience)

    def _formulas_win(self, workload: Workload, work: float) -> bool:
        if _FORMULAS_SET_UP + least_work(self._graph.index) > work or not workload.formulas:
            return False
        can_list_copies = self._induced or workload.formulas.patterns <= FEW_PATTERNS
        return can_list_copies and workload.formulas.work <= work

    def _count_by_formulas(self, workload: Workload) -> int:
        found = count_exactly(workload, self._run, examples=False)
        forms, counts, _ = (found if self._induced else as_copies(found, self._graph)).tally
        return sum(counts[(forms == self._form).all(axis=1)].tolist())

    @cached_property
    def _search(self) -> Search:
        return plan_search(self._graph.ranked, self._labels, self._induced)

    @cached_property
    def _form(self) -> Patterns:
        family = self._graph.family
        return family.canonical(family.patterns(self._labels))[0].ravel()
