"""How common some classes are, which a sampler must know before it waits for them."""

import math
from functools import cached_property, partial

from ..batches import Run, Stream, split
from ..errors import NoSubgraphError
from ..estimators.size_estimate import pilot_acceptance
from ..exact.listings import Searches
from ..messages import Message, Setting
from ..samplers.trees.law import BATCH
from ..samplers.trees.rejection import draw_uniform
from ..tallies.selection import ClassSelection
from .counting import FOR_A_PRELIMINARY, Workload, count_exactly
from .searching import searches_to_list

_SEARCH_WORK = 2**28  # draws times k, before a class is taken to be absent
_UNSEEN_HITS = 3  # a mean this high gives no hit at all one time in twenty


class Prevalence:
    """The samplers' `Target`. Each figure is measured once, and only if it is needed."""

    def __init__(self, selection: ClassSelection, run: Run) -> None:
        self.selection, self._run = selection, run
        self._workload = Workload.of(selection.graph, run.threads)
        self.size = self._workload.size

    @cached_property
    def acceptance(self) -> float:
        return pilot_acceptance(self.size.law, self.selection)

    def searches(self, max_work: float) -> Searches | None:
        """None past `max_work`, or if it is cheaper to enumerate all subgraphs."""
        return searches_to_list(self.selection.graph, self.selection.forms, self.size, max_work)

    def draws_per_sample(self, expected: float) -> float:
        """Of the tree sampler, if there are so many subgraphs of the classes."""
        return self._subgraphs_per_hit / expected if expected else math.inf

    @cached_property
    def count(self) -> float:
        """None at all is an error, since sampling would never end."""
        if self.acceptance:
            return self.acceptance * self._subgraphs_per_hit
        count = self._count_if_cheap()
        if count == 0:
            raise self.selection.absence_error()
        return float(count or self._draw_until_hit())

    @property
    def share(self) -> float:
        return self.count / max(self.size.subgraphs, self.count)

    @property
    def _subgraphs_per_hit(self) -> float:
        """How many there would be if every draw were kept."""
        return self.size.law.weight / self.selection.fewest_trees

    def _count_if_cheap(self) -> int | None:
        budget = FOR_A_PRELIMINARY.formula_work
        with self._run.unseen():
            searches = self.searches(budget)
            if searches and (total := searches.total(self._run, budget)) is not None:
                return total
            if not self._workload.exact_count_is_cheap(FOR_A_PRELIMINARY):
                return None
            _, hits, examples = count_exactly(self._workload, self._run).tally
        adjacency = self.selection.graph.index.adjacency(examples)
        return int(sum(hits[self.selection.matches(examples, adjacency)]))

    def _draw_until_hit(self) -> float:
        draws, work = 0, partial(draw_uniform, self.size.law, self.selection)
        with self._run.stage(
            work, total=0, advice="choose a class that a census finds", stream=Stream.FIRST_HIT
        ) as stage:
            for _, batch_size, chances in stage.map(split(_SEARCH_WORK // self.size.k, BATCH)):
                draws += batch_size
                if chances:
                    return float(chances / draws * self._subgraphs_per_hit)
        raise NoSubgraphError(
            f"no {self.selection} turned up in {draws:,} draws, so the graph has none, or fewer "
            f"than about {_UNSEEN_HITS * self._subgraphs_per_hit / draws:.2g}",
            argument="motif",
            advice=Message(Setting("method", "exact"), " settles it"),
        )
