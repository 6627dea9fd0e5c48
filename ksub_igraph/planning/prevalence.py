"""How common some classes are, which a sampler must know before it waits for them."""

from functools import cached_property, partial

from ..batches import Run, Stream, split
from ..messages import Message, Setting
from ..samplers.trees.law import BATCH
from ..samplers.trees.rejection import draw_uniform
from ..tallies.selection import ClassSelection
from . import costs
from .planner import count_if_cheap
from .query import Query
from .survey import Survey

_UNSEEN_HITS = 3  # a mean this high gives no hit at all one time in twenty


class Prevalence:
    """It is the samplers' `Target`. Each figure is measured once, and only if it is needed."""

    def __init__(self, selection: ClassSelection, survey: Survey, run: Run) -> None:
        self.selection, self._survey, self._run = selection, survey, run

    @cached_property
    def count(self) -> float:
        """None at all is an error, since sampling would never end."""
        survey = self._survey
        if len(survey.patterns) and (acceptance := survey.selected_acceptance()):
            return acceptance * self._subgraphs_per_hit
        query = Query("total", patterns=survey.patterns)
        count = count_if_cheap(survey.graph, query, costs.SHORT_BUDGET)
        if count == 0:
            raise self.selection.absence_error()
        return float(count or self._draw_until_hit())

    @property
    def share(self) -> float:
        return self.count / max(self._survey.subgraphs, self.count)

    @property
    def _subgraphs_per_hit(self) -> float:
        """There would be so many if every draw were kept."""
        return self._survey.law.weight / self.selection.fewest_trees

    def _draw_until_hit(self) -> float:
        survey, advice = self._survey, "choose a class that a census finds"
        draws, work = 0, partial(draw_uniform, survey.law, self.selection)
        most = int(survey.budget.usual / costs.tree_draw(survey.k)) + 1
        with self._run.stage(work, total=0, advice=advice, stream=Stream.FIRST_HIT) as stage:
            for _, batch_size, chances in stage.map(split(most, BATCH)):
                draws += batch_size
                if chances:
                    return float(chances / draws * self._subgraphs_per_hit)
        bound = _UNSEEN_HITS * self._subgraphs_per_hit / draws
        raise self.selection.error(
            f"no {self.selection} turned up in {draws:,} draws of {survey.k} vertices, so the "
            f"graph has none, or fewer than about {bound:.2g}",
            Message(Setting("method", "exact"), " settles it"),
        )
