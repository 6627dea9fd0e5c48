"""`orbits` returns `Orbits`."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ..arguments import is_integer, quoted, wrong_type
from ..arrays import Ids
from ..backends.names import VertexNames
from ..backends.protocol import GraphBackend
from ..display.notebook import html_table
from ..display.plain_text import format_count, rows_to_show, text_table
from ..errors import warn_accuracy
from ..machine.extras import require_extra
from ..messages import Argument, Message
from ..motifs.graphlets import GRAPHLETS, orbits_up_to
from ..motifs.sketch import MotifKeyError
from ..storage.result import Result
from ..storage.stored import Fields

if TYPE_CHECKING:
    import pandas as pd


class OrbitError(MotifKeyError, IndexError):
    """The number is past the last orbit. As an `IndexError`, this ends a loop over the columns."""


@dataclass(frozen=True, eq=False, repr=False)
class Orbits(Result):
    """This table counts, for each vertex or edge, the subgraphs in which it lies in each orbit.

    ``result[orbit]`` is one orbit's column, and ``numpy.asarray(result)`` is `counts`.

    Attributes
    ----------
    counts : ndarray of shape (vertices or edges, orbits)
        Read-only, with the columns in ORCA's order. It is int64, or float64 if not `exact`.
    edges : ndarray of shape (edges, 2), or None
        The ends of each row's edge. It is None where the rows are vertices.
    k, induced
        As they were asked for.
    exact : bool
        False only if a count has reached 2⁶³. Those above 2⁵³ are then rounded.

    Examples
    --------
    >>> graph = ig.Graph.Famous("Zachary")
    >>> graph.vs["triangles"] = ks.orbits(graph, 3)[3].tolist()
    >>> graph.vs[0]["triangles"]
    18
    """

    counts: NDArray[Any]
    edges: Ids | None
    k: int
    induced: bool
    _names: VertexNames = field(kw_only=True)

    @property
    def exact(self) -> bool:
        return self.counts.dtype.kind == "i"

    def __getitem__(self, orbit: int) -> NDArray[Any]:
        if not is_integer(orbit):
            advice = "index .counts for rows or slices, or use participation() for whole classes"
            raise wrong_type("orbit", f"must be an orbit's number, not {quoted(orbit)}", advice)
        if not 0 <= orbit < self.counts.shape[1]:
            raise OrbitError(
                f"there is no orbit {quoted(orbit)}: at k={self.k}, those of {_root_kind(self)} "
                f"run from 0 to {self.counts.shape[1] - 1}"
            )
        return self.counts[:, orbit].copy()

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.counts, dtype) if copy else np.asarray(self.counts, dtype)

    def to_dataframe(self, *, names: bool | None = None) -> "pd.DataFrame":
        """Return `counts` as a pandas table, indexed by vertex or by an edge's source and target.

        Parameters
        ----------
        names : bool, optional
            True gives the vertices by their names, and False by their ids. The default is ids,
            with a warning if the names are other numbers.
        """
        pandas = require_extra("pandas", "pandas")
        by_name = self._names.are_wanted(names)

        def level(name: str, ids: NDArray[Any]) -> Any:
            labels = list(map(self._names.of, ids.tolist())) if by_name else ids.astype(np.int64)
            return pandas.Index(labels, name=name, tupleize_cols=False)

        if self.edges is None:
            index = level("vertex", np.arange(len(self.counts)))
        else:
            ends = level("source", self.edges[:, 0]), level("target", self.edges[:, 1])
            index = pandas.MultiIndex.from_arrays(ends)
        return pandas.DataFrame(self.counts, index, copy=True).rename_axis(columns="orbit")

    def __repr__(self) -> str:
        return text_table(*self._summary())

    def _repr_html_(self) -> str:
        return html_table(*self._summary())

    def _summary(self) -> tuple[str, list[str], list[list[str]], int]:
        of = _root_kind(self)
        orbits = orbits_up_to(self.k, of) if len(self.counts) else ()
        rows = []
        for number, orbit in enumerate(orbits[: rows_to_show(len(orbits))]):
            counts = self.counts[:, number]
            leader = int(counts.argmax())
            ends = [leader] if self.edges is None else self.edges[leader].tolist()
            place = "–".join(str(self._names.of(end)) for end in ends) if counts[leader] else ""
            rows.append(
                [
                    f"{number:<2} in G{orbit.graphlet} ({GRAPHLETS[orbit.graphlet].title})",
                    f"{np.count_nonzero(counts):,}",
                    format_count(counts[leader].item()),
                    place,
                ]
            )
        return title_of(self), ["orbit", of, "most", "at"], rows, len(orbits) - len(rows)

    def _to_fields(self) -> Fields:
        public = {name: getattr(self, name) for name in ("counts", "edges", "k", "induced")}
        return public | {"names": self._names.to_plain()}

    def _from_fields(self, fields: Fields) -> None:
        vars(self).update(
            {name: fields[name] for name in ("counts", "edges", "k", "induced")},
            _names=VertexNames(*fields["names"]),
        )


def _root_kind(result: Orbits) -> str:
    return "vertices" if result.edges is None else "edges"


def title_of(result: Orbits) -> str:
    rows, columns = result.counts.shape
    return (
        f"{rows:,} {_root_kind(result)} in {columns} orbit{'s' * (columns > 1)}, of "
        f"{'subgraphs' if result.induced else 'copies'} up to k={result.k} "
        f"({'exact' if result.exact else 'rounded'})"
    )


def as_orbits(
    backend: GraphBackend, counts: NDArray[Any], edges: Ids | None, k: int, induced: bool
) -> Orbits:
    result = Orbits(counts, edges, k, induced, _names=VertexNames.read(backend))
    if not result.exact:
        warn_accuracy(
            f"a count of {counts.max():.3g} does not fit a 64-bit integer, so all the counts are "
            "floats, and those above 2⁵³ are rounded",
            Message("for integers, use a smaller ", Argument("k")),
        )
    return result
