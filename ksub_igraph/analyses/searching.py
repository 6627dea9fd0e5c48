"""Says when to search for a few classes, in place of visiting or counting all."""

import math

from ..arrays import Patterns
from ..estimators.size_estimate import SizeEstimate
from ..exact.listings import Searches
from ..exact.search.probing import plan_search
from ..graph.prepared import PreparedGraph

# Work is in about nanoseconds.
WORK_PER_SUBGRAPH = 50  # to enumerate and classify one
_WORK_TO_PLAN = 2 * 10**6
_PILOT_WORK, _PILOT_WORK_PER_SLOT_AND_VERTEX = 10**7, 30


def plan_searches(graph: PreparedGraph, forms: Patterns, max_work: float) -> Searches | None:
    """For these induced classes, or None if listing them would take over `max_work`."""
    spent: float = _WORK_TO_PLAN * len(forms)
    if spent > max_work or not len(graph.index.neighbors):
        return None
    ranked, searches = graph.ranked, []
    for labels in graph.family.matrices(forms):
        searches.append(plan_search(ranked, labels, True, for_rows=True, max_work=max_work - spent))
        spent += searches[-1].work_to_list
        if spent > max_work:
            return None
    return Searches(forms, searches)


def searches_to_list(
    graph: PreparedGraph, forms: Patterns, size: SizeEstimate, max_work: float = math.inf
) -> Searches | None:
    """None past `max_work`, or if it is cheaper to enumerate all subgraphs."""
    if not size.is_counted:
        cheap = plan_searches(graph, forms, min(_pilot_work(size), max_work))
        if cheap or max_work <= _pilot_work(size):
            return cheap
    # A pilot that sees nothing says little, and a count that does says all.
    subgraphs = size.subgraphs if size.subgraphs or size.is_counted else math.inf
    return plan_searches(graph, forms, min(WORK_PER_SUBGRAPH * subgraphs, max_work))


def _pilot_work(size: SizeEstimate) -> float:
    """Of learning what the other methods would cost."""
    return _PILOT_WORK + _PILOT_WORK_PER_SLOT_AND_VERTEX * len(size.index.neighbors) * size.k
