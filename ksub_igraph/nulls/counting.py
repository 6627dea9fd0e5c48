"""Draws the null graphs on all the workers, and counts the classes of each."""

from collections.abc import Callable
from functools import partial
from itertools import chain
from typing import NamedTuple, TypeAlias

from numpy.random import Generator

from ..arrays import Floats, Patterns
from ..batches import Run, Stream, report, split
from ..errors import BadValueError, warn_accuracy
from ..estimators.estimator import ClassCounts
from ..graph.prepared import PreparedGraph
from ..messages import Message, Setting
from ..motifs.family import MotifFamily
from ..samplers.states import SeveralComponentsError
from .comparison import Comparison
from .null_graph import NullModel

Count: TypeAlias = Callable[[PreparedGraph, Run], ClassCounts]

_NULLS_A_BATCH, _SLOTS_A_BATCH = 8, 2**14  # one small null is too little work for a batch
_HARDLY_MOVED = 0.1  # of the edges; a null that has mixed has lost most of them


class _NullCounts(NamedTuple):
    forms: Patterns
    counts: Floats
    moved: float


def add_nulls(
    comparison: Comparison, model: NullModel, count: Count, nulls: int, slots: int, run: Run
) -> float:
    """Return how far the nulls have moved from the graph, on average."""
    method = comparison.observed.method
    job = partial(_count_nulls, model, count, method)
    batch_size = _NULLS_A_BATCH if method == "exact" and slots < _SLOTS_A_BATCH else 1
    moved, advice = 0.0, "ask for fewer nulls, fewer samples or a smaller k"
    with run.stage(
        job, total=nulls, advice=advice, shown=(nulls, "nulls"), stream=Stream.NULLS
    ) as stage:
        stage.meter.unreported = stage.width
        for null in chain.from_iterable(stage.map(split(nulls, batch_size))):
            comparison.add(null.forms, null.counts)
            moved += null.moved
    return moved / nulls


def _count_nulls(
    model: NullModel, count: Count, method: str, nulls: int, rng: Generator
) -> list[_NullCounts]:
    results = []
    for _ in range(nulls):
        null, moved = model(rng)
        try:
            with Run(rng) as run:
                found = count(null, run)
        except SeveralComponentsError:
            raise BadValueError(
                f"a null graph has fallen into components, which {method} cannot cross",
                argument="method",
                advice=Message("use ", Setting("method", "auto", "rss+")),
            ) from None
        counts = found.counts(null.family).astype(float)
        results.append(_NullCounts(found.tally.forms, counts, moved))
        report(1)
    return results


def warn_if_stuck(model: str, family: MotifFamily, moved: float) -> None:
    if moved >= _HARDLY_MOVED:
        return
    advice = None  # a model that ignored the degrees or the sides would only find those again
    for owner, palette in (("vertex", family.vertex_palette), ("edge", family.edge_palette)):
        if len(palette or ()) > 1:
            advice = Message(
                "to test the colours, pass ", Setting("null_model", f"shuffle-{owner}-colors")
            )
    warn_accuracy(
        f"the null graphs hardly differ from the graph: {model!r} changes {moved:.0%} of it, so "
        "what it keeps already decides the counts, and the test can find little or nothing",
        advice,
        argument="null_model",
    )
