"""Some classes of one graph, to which a sample or an enumeration is confined."""

from collections.abc import Sequence
from typing import Any

from ..arrays import Bits, Flags, Ids
from ..backends.protocol import GraphBackend
from ..errors import NoSubgraphError
from ..graph.prepared import LabelOptions, PreparedGraph, prepare, require_valid
from ..motifs.family import trees_of
from ..motifs.keys import resolve_all
from ..motifs.lacking_colors import SPELLING_ADVICE, describe_lack, warn_of_lack
from ..motifs.motif import Motif, caption_of
from .by_class import RunningTally


class ClassSelection:
    def __init__(self, graph: PreparedGraph, motifs: Sequence[Motif]) -> None:
        self.graph, self.motifs = graph, motifs
        self.forms = graph.family.forms(motifs)
        self.fewest_trees = min(map(trees_of, motifs))

    def matches(self, rows: Ids, bits: Bits) -> Flags:
        classes = RunningTally(self.graph.family, first=self.forms)
        return classes.classify(self.graph.patterns(rows, bits), rows) < len(self.forms)

    def absence_error(self) -> NoSubgraphError:
        advice = "a census shows the classes that it has" if len(self.forms) else SPELLING_ADVICE
        return self.error(f"the graph has no {self} of {self.graph.family.k} vertices", advice)

    def error(self, problem: str, advice: str) -> NoSubgraphError:
        """Return the error for finding none of the classes, which names any lacking colours."""
        if lack := describe_lack(self.motifs, self.graph.family):
            problem = f"{problem}; {lack}"
        return NoSubgraphError(problem, argument="motif", advice=advice)

    def __str__(self) -> str:
        return " or ".join(map(caption_of, self.motifs))


def select_classes(
    backend: GraphBackend,
    k: int,
    motif: Any,
    options: LabelOptions,
    threads: int = 1,
    must_occur: bool = False,
) -> ClassSelection | None:
    """Return the classes that the user's `motif` selects, or None for every class.

    Colours that the graph lacks get a warning. If they rule out every class and one `must_occur`,
    they are an error instead.
    """
    if motif is None:
        require_valid(backend, k, options)
        return None
    graph = prepare(backend, k, options, threads)
    selection = ClassSelection(graph, resolve_all("motif", motif, graph.family))
    if must_occur and not len(selection.forms):
        raise selection.absence_error()
    warn_of_lack(selection.motifs, graph.family, "motif")
    return selection
