"""`find` returns `Matches`."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ..arrays import Counts
from ..backends.protocol import GraphBackend
from ..motifs.motif import Motif, caption_of
from ..samplers.vertex_rows import VertexRows
from ..storage.stored import Fields


@dataclass(frozen=True, eq=False, repr=False)
class Matches(VertexRows):
    """Matches have a row for each occurrence of a pattern, and a column for each of its vertices.

    They have a length, and indexing, iteration and `numpy.asarray` give the rows of `vertices`.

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


def as_matches(
    backend: GraphBackend,
    vertices: Counts,
    motif: Motif,
    columns: tuple[Any, ...],
    induced: bool,
    complete: bool,
) -> Matches:
    return Matches(vertices, motif, induced, complete, _columns=columns, _source=backend)
