"""`participation` returns a `Participation`, and warns of zeros that may be false."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Flags, Floats
from ..backends.names import VertexNames
from ..backends.protocol import GraphBackend
from ..batches import reporting
from ..display.notebook import html_table
from ..display.plain_text import format_count, format_estimate, rows_to_show, text_table
from ..errors import warn_accuracy
from ..estimators.estimator import Estimator
from ..machine.extras import require_extra
from ..messages import Argument, Message, Phrase, Setting
from ..motifs.family import MotifFamily, trees_of
from ..motifs.keys import Key, resolve
from ..motifs.lacking_colors import SPELLING_ADVICE, describe_lack, warn_of_lack
from ..motifs.motif import Motif, caption_of, svgs_of
from ..motifs.sketch import MotifKeyError
from ..storage.result import Result
from ..storage.stored import Fields
from ..tallies.by_vertex import VertexTally

if TYPE_CHECKING:
    import pandas as pd

_FEW_HITS = 5  # a vertex that expects so many is missed in under 1% of runs, as e⁻⁵ says
_MISSED_PER_SINGLE_HIT = 2  # about the most that real networks show
_MOST_MISSED = 0.1  # for each vertex that was hit; the manual promises a warning from a tenth
_LARGEST_WHOLE_FLOAT = 2**53  # a float has 53 bits of mantissa
_CLASSES_NAMED = 5  # chosen to keep the warning to a line or two
_DRAW_MORE = Message(
    "see ",
    Phrase.STANDARD_ERRORS,
    ", and pass more ",
    Argument("samples"),
    " or ",
    Setting("method", "exact"),
)


@dataclass(frozen=True, eq=False, repr=False)
class Participation(Result):
    """This table counts, for each vertex and class, the subgraphs that contain the vertex.

    ``result[key]`` is one class's column, by any key that a `Census` takes.

    Attributes
    ----------
    counts : ndarray of shape (vertices, classes)
        Floats, read-only. Each column sums to k times its class's count.
    errors : ndarray of shape (vertices, classes)
        Standard errors, all 0 if `exact`. An entry that no draw hit has the error of one hit.
    motifs : tuple of Motif
        The columns: those asked for, or else the classes found, most frequent first.
    method, exact
        What ran.

    Examples
    --------
    >>> graph = ig.Graph.Famous("Zachary")
    >>> graph.vs["triangles"] = ks.participation(graph, 3)["triangle"]
    >>> float(graph.vs[0]["triangles"])
    18.0
    """

    counts: Floats
    errors: Floats
    motifs: tuple[Motif, ...]
    method: str
    exact: bool
    _family: MotifFamily = field(kw_only=True)
    _all_classes: bool = field(kw_only=True)
    _names: VertexNames = field(kw_only=True)

    def __getitem__(self, key: Key) -> Floats:
        motif = resolve(key, self._family)
        if motif in self.motifs:
            return self.counts[:, self.motifs.index(motif)].copy()
        if not self._all_classes:
            if lack := describe_lack([motif], self._family):
                raise MotifKeyError(f"{motif} was not counted; {lack}", advice=SPELLING_ADVICE)
            advice = Message("add it to ", Setting("motifs"))
            raise MotifKeyError(f"{motif} was not counted", advice=advice)
        warn_of_lack([motif], self._family)
        if not self.exact and self._family.form(motif) is not None:
            warn_accuracy(
                f"no draw hit {motif} at k={motif.k}, so its zeros may be false", _DRAW_MORE
            )
        return np.zeros(len(self.counts))

    def __contains__(self, key: Key) -> bool:
        return resolve(key, self._family) in self.motifs

    def __iter__(self) -> Iterator[Motif]:
        return iter(self.motifs)

    def to_dataframe(self, *, names: bool | None = None) -> "pd.DataFrame":
        """Return `counts` as a pandas table, with vertices as rows and motifs as columns.

        Parameters
        ----------
        names : bool, optional
            True gives the vertices by their names, and False by their ids. The default is ids,
            with a warning if the names are other numbers.
        """
        pandas = require_extra("pandas", "pandas")
        columns = [motif.name for motif in self.motifs]
        table = pandas.DataFrame(self.counts, columns=columns, copy=True)
        if self._names.are_wanted(names):
            table.index = pandas.Index(list(map(self._names.of, table.index)), tupleize_cols=False)
        return table.rename_axis("vertex")

    def __repr__(self) -> str:
        return text_table(*self._summary())

    def _repr_html_(self) -> str:
        title, header, rows, more = self._summary()
        drawings = svgs_of(self.motifs[: len(rows)])
        rows = [[drawing, *row] for drawing, row in zip(drawings, rows, strict=True)]
        return html_table(title, ["", *header], rows, more)

    def _summary(self) -> tuple[str, list[str], list[list[str]], int]:
        shown = rows_to_show(len(self.motifs)) if len(self.counts) else 0
        rows = []
        for column, motif in enumerate(self.motifs[:shown]):
            counts = self.counts[:, column]
            leader = int(counts.argmax())
            most = format_cell(self, leader, column)
            vertices = f"{np.count_nonzero(counts):,}"
            rows.append([caption_of(motif), vertices, most, str(self._names.of(leader))])
        header = ["motif", "vertices", "most", "at vertex"]
        return title_of(self), header, rows, len(self.motifs) - len(rows)

    def _to_fields(self) -> Fields:
        return {
            "counts": self.counts,
            "errors": self.errors,
            "motifs": self.motifs,
            "method": self.method,
            "family": self._family.to_fields(),
            "all_classes": self._all_classes,
            "names": self._names.to_plain(),
        }

    def _from_fields(self, fields: Fields) -> None:
        vars(self).update(
            {name: fields[name] for name in ("counts", "errors", "motifs", "method")},
            exact=fields["method"] == "exact",
            _family=MotifFamily(**fields["family"]),
            _all_classes=fields["all_classes"],
            _names=VertexNames(*fields["names"]),
        )


def format_cell(result: Participation, vertex: int, column: int) -> str:
    count = result.counts[vertex, column]
    if result.exact:
        return format_count(int(count))
    return format_estimate(count, 2 * result.errors[vertex, column])


def title_of(result: Participation) -> str:
    return f"{len(result.counts):,} vertices in {result._family} classes ({result.method})"


def as_participation(
    backend: GraphBackend,
    hits: VertexTally,
    columns: list[Motif] | None,
    method: str,
    estimator: Estimator,
) -> Participation:
    family, forms = hits.graph.family, hits.classes.tally().forms
    if columns is None:
        trees = family.spanning_trees(forms)
        counts = estimator.counts(hits.by_vertex.sum(axis=1), trees)
        order = np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)]
        motifs = [family.motif(form) for form in reporting(forms[order])]
        by_vertex, trees = hits.by_vertex[order], trees[order]
        is_possible = np.ones(len(motifs), bool)
    else:
        motifs, by_vertex = columns, np.zeros((len(columns), hits.graph.index.vertex_count))
        is_possible = np.array([family.form(motif) is not None for motif in motifs], bool)
        by_vertex[is_possible] = hits.by_vertex
        trees = np.array([trees_of(motif) for motif in motifs])
    if method == "exact" and by_vertex.max(initial=0) > _LARGEST_WHOLE_FLOAT:
        warn_accuracy(
            "the counts are floats, so those above 2⁵³ are rounded", "orbits has integers up to 2⁶³"
        )
    if estimator.warning:
        estimator.warn_if_unreliable()
    elif estimator.draws:
        fewest_hits_first = np.argsort(by_vertex.sum(axis=1), kind="stable")
        is_thin = _rest_on_few_hits(by_vertex) & is_possible
        thin = [motifs[at] for at in fewest_hits_first[is_thin[fewest_hits_first]]]
        _warn_of_false_zeros(thin, len(motifs), estimator.draws)
    return Participation(
        counts=estimator.counts(by_vertex.T, trees),
        errors=estimator.errors(by_vertex.T, trees),
        motifs=tuple(motifs),
        method=method,
        exact=method == "exact",
        _family=family,
        _all_classes=columns is None,
        _names=VertexNames.read(backend),
    )


def _rest_on_few_hits(hits: Floats) -> Flags:
    """Flag such classes. Where many vertices were hit just once, many like them were missed."""
    seen, hit_once = np.count_nonzero(hits, axis=1), np.count_nonzero(hits == 1, axis=1)
    mostly_few = 2 * np.count_nonzero(hits >= _FEW_HITS, axis=1) <= seen
    missed = np.minimum(_MISSED_PER_SINGLE_HIT * hit_once, hits.shape[1] - seen)
    return np.asarray(mostly_few | (missed > _MOST_MISSED * seen))


def _warn_of_false_zeros(thin: list[Motif], class_count: int, draws: int) -> None:
    if not thin:
        return
    shown = rows_to_show(len(thin), _CLASSES_NAMED)
    named = ", ".join(map(caption_of, thin[:shown]))
    if len(thin) > shown:
        named += f" and {len(thin) - shown:,} more of the {class_count:,} classes"
    warn_accuracy(
        f"for {named}, many entries rest on fewer than {_FEW_HITS} of the {draws:,} draws, "
        "so many zeros are false",
        _DRAW_MORE,
        argument="samples",
    )
