"""Every occurrence of one pattern, with each vertex in its role."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ..arrays import Counts
from ..backends.protocol import GraphBackend
from ..backends.registry import backend_for
from ..batches import DEFAULT_SECONDS, Progress, Run, Seed
from ..motifs.keys import Key
from ..motifs.labelled import LabelOptions
from ..motifs.motif import Motif, caption_of
from ..samplers.vertex_rows import VertexRows
from ..storage import Fields
from .finder import Finder


@dataclass(frozen=True, eq=False, repr=False)
class Matches(VertexRows):
    """The occurrences of one pattern: a row for each, and a column for each of its vertices.

    It has a length, and indexing, iteration and `numpy.asarray` give the rows of `vertices`.

    Attributes
    ----------
    vertices : ndarray of shape (occurrences, k)
        The graph's own vertex ids. Read-only.
    motif : Motif
    induced : bool
    complete : bool
        False if `limit` has left some out.

    Examples
    --------
    >>> genes = ig.Graph.Formula("lacI --> lacZ, crp --> lacZ, crp --> lacI")
    >>> matches = ks.find(genes, motif="x->y, y->z, x->z")
    >>> matches.to_dataframe(names=True)
         x     y     z
    0  crp  lacI  lacZ
    >>> matches.motif.title, matches.complete
    ('feed-forward loop', True)
    """

    vertices: Counts
    motif: Motif
    induced: bool
    complete: bool
    _columns: tuple[Any, ...] = field(kw_only=True)
    _source: GraphBackend = field(kw_only=True)

    def _title(self) -> str:
        return describe_matches(len(self), self.motif, self.induced, self.complete)

    def _column_names(self) -> Sequence[Any]:
        return self._columns

    def _to_fields(self) -> Fields:
        fields = dict(vars(self))
        fields["columns"], fields["backend"] = fields.pop("_columns"), fields.pop("_source")
        return fields

    def _from_fields(self, fields: Fields) -> None:
        vars(self).update(fields)
        vars(self).update(_columns=vars(self).pop("columns"), _source=vars(self).pop("backend"))


def describe_matches(count: int, motif: Motif, induced: bool, complete: bool) -> str:
    nouns = ("occurrence", "occurrences") if induced else ("copy", "copies")
    text = f"{count:,} {nouns[count != 1]} of {caption_of(motif)}"
    return text if complete else f"{text}, and there are more"


def find(
    graph: Any,
    k: int | None = None,
    *,
    motif: Key,
    induced: bool = True,
    limit: int | None = None,
    directed: bool | None = None,
    vertex_color: Any = None,
    edge_color: Any = None,
    rng: Seed = None,
    threads: int | None = None,
    executor: Any = None,
    progress: Progress = None,
    max_seconds: float | None = DEFAULT_SECONDS,
) -> Matches:
    """Find each occurrence of one connected pattern once, with its vertices in their roles.

    Parameters
    ----------
    graph
        As in `sample`.
    k : int, optional
        From 2 to 16. It is needed only where `motif` leaves it open, as ``"clique"`` does.
    motif : key
        A graph's vertices give the columns, and so do the letters of a typed pattern such as
        ``"a->b, b->c, a->c"``. A directed class's name puts sources first. With any other key,
        the columns are the vertices of `Motif.edges`.
    induced : bool
        False finds copies, whose vertices may have other edges too.
    limit : int, optional
        Stop after so many rows. They are the first of the whole result, and no random sample.
    directed, vertex_color, edge_color, rng, threads, executor, progress, max_seconds
        As in `sample`. Nothing is drawn, so `rng` has no effect.

    Returns
    -------
    Matches
        In the same order on every run and thread count.

    Raises
    ------
    ValueError
        Within seconds, if the rows would not fit in memory.

    Notes
    -----
    Roles that a symmetry of the pattern exchanges come in only one of their arrangements. Time
    grows with the partial matches, and not with the subgraphs of other classes.

    Examples
    --------
    >>> karate = ig.Graph.Famous("Zachary")
    >>> len(ks.find(karate, motif="triangle"))
    45
    >>> len(ks.find(karate, 4, motif="cycle", induced=False))
    154
    >>> hubs = ks.find(karate, motif="hub-a, hub-b, hub-c").to_dataframe()["hub"]
    >>> int(hubs.mode()[0])
    33
    >>> ks.find(karate, 6, motif="path", limit=10).complete
    False
    """
    with Run(rng, threads, executor, progress, max_seconds) as run:
        backend = backend_for(graph, directed)
        options = LabelOptions(directed, vertex_color, edge_color)
        finder = Finder(backend, k, motif, induced, limit, options)
        vertices = finder.all_rows(run)
    return Matches(
        vertices,
        finder.motif,
        finder.induced,
        finder.complete,
        _columns=finder.columns,
        _source=backend,
    )
