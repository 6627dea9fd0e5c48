"""Chooses a search's plan, and sizes it, by probes: random descents, with fixed seeds."""

from collections.abc import Iterator

from ...arrays import Patterns
from ...batches import report
from ...graph.ranked import RankedGraph
from ._matcher import Matcher
from .occurrences import Search
from .plans import Matrix, Plan, orders_for, plans_for

_FIRST_EFFORT, _MOST_EFFORT = 2**16, 2**24  # on each plan, in the search's steps: 0.1 ms to 30 ms
_PILOT_EFFORT = 2**22  # some milliseconds
_GROWTH = 4  # of the effort from round to round, which halves the probes' error
_WORK_PER_EFFORT = 32  # so that planning is a small part of the whole
CLOSE_RIVAL = 3  # a plan that seems this much slower may yet be the fastest
_CHEAP_ROW = 2**11  # steps; Python takes about as long to do anything with a row
_ENDLESS_WORK = 2**34  # half a minute, for which nobody waits to see a first row
_TRIALS = 8  # so many estimates are seldom all too high


def ever_better_searches(
    graph: RankedGraph, labels: Patterns, induced: bool, *, for_rows: bool
) -> Iterator[Search]:
    """Yield the plan that seems fastest after each round of probes, for as long as those pay.

    `for_rows` ends that early where rows come cheaply, since a few may be all that is wanted.
    """
    plans = _all_plans(tuple(map(tuple, labels.tolist())), induced)
    effort = _FIRST_EFFORT
    best = _probed(graph, next(plans), effort)
    if best.work < _WORK_PER_EFFORT * effort and len(graph.order) < effort // _WORK_PER_EFFORT:
        yield best
        return
    rivals = [best, *(_probed(graph, plan, effort) for plan in plans)]
    while True:
        yield (best := min(rivals, key=lambda search: search.work))
        rivals = [search for search in rivals if search.work <= CLOSE_RIVAL * best.work]
        effort *= _GROWTH
        is_worth_more = _WORK_PER_EFFORT * effort * len(rivals) < best.work
        if effort > _MOST_EFFORT or not is_worth_more or (for_rows and rows_are_cheap(best)):
            return
        rivals = [_probed(graph, search.plan, effort) for search in rivals]


def rows_are_cheap(search: Search) -> bool:
    return search.work < _CHEAP_ROW * search.expected


def sized(search: Search) -> tuple[Search, float]:
    """Return it with better estimates, and a number that its count all but surely reaches."""
    effort = min(search.work_to_list / (_WORK_PER_EFFORT * _TRIALS), _MOST_EFFORT)
    if effort < _FIRST_EFFORT:
        return search, 0
    trials = [_probed(search.graph, search.plan, int(effort), seed) for seed in range(_TRIALS)]
    counts = [trial.expected for trial in trials]
    work = sum(trial.work for trial in trials) / _TRIALS
    return search._replace(work=work, expected=sum(counts) / _TRIALS), min(counts) / 2


def work_per_probe(search: Search) -> float:
    matcher = _matcher(search.graph, search.plan)
    probes = matcher.probe(0, max_work=_PILOT_EFFORT, split=True)[2]
    return _PILOT_EFFORT / probes


def probed_count(search: Search, probes: int, seed: int) -> float:
    """Return an unbiased estimate of the count."""
    return _matcher(search.graph, search.plan).probe(seed, probes, split=True)[1]


def _all_plans(matrix: Matrix, induced: bool) -> Iterator[Plan]:
    for order in orders_for(matrix):
        yield from plans_for(matrix, order, induced)


def _probed(graph: RankedGraph, plan: Plan, effort: int, seed: int = 0) -> Search:
    report()
    work, count, _ = _matcher(graph, plan).probe(seed, max_work=effort)
    search = Search(graph, plan, work, count)
    return search._replace(is_endless=search.work_to_list > _ENDLESS_WORK)


def _matcher(graph: RankedGraph, plan: Plan) -> Matcher:
    return Matcher(graph, plan, 0, len(graph.neighbors))
