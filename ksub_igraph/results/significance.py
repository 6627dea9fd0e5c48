"""`significance` returns a `Significance`."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from ..arguments import as_count
from ..arrays import Floats
from ..display.plain_text import format_estimate
from ..motifs.motif import Motif, diagram_of, scheme_for
from ..nulls.comparison import Comparison
from ..nulls.statistics import LEVEL, Statistics
from ..storage.stored import Fields, reduce_part
from .class_table import ClassTable, as_dataframe

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

_MARK = "*"


@dataclass(frozen=True)
class SignificanceRow:
    """A row compares one class's count in the graph with its counts in the null graphs."""

    motif: Motif
    count: float
    null_mean: float
    null_std: float
    z: float
    p_value: float
    q_value: float
    profile: float

    def __reduce__(self) -> tuple[Any, ...]:
        return reduce_part(Significance, self)


@dataclass(frozen=True)
class GroupRow:
    """A group's row compares the sum of some classes in the graph and in the null graphs."""

    name: str
    motifs: tuple[Motif, ...]
    count: float
    null_mean: float
    null_std: float
    z: float
    p_value: float
    q_value: float
    profile: float

    def __reduce__(self) -> tuple[Any, ...]:
        return reduce_part(Significance, self)


@dataclass(frozen=True, eq=False, repr=False)
class Significance(ClassTable[SignificanceRow]):
    """This table compares each class's count with its counts in random graphs.

    Rows are looked up as in `Census`. Its table and its chart mark the rows with q < 0.05.

    Attributes
    ----------
    rows : tuple
        The classes found in the graph or in any null, the most extreme z first. Each has
        ``motif``, ``count``, ``null_mean``, ``null_std`` and these:

        ``z``
            The excess over the null mean, in the nulls' standard deviations. Where they do not
            vary, an estimated count's standard error stands in; an exact count's z is then
            infinite, or NaN if there is no excess either.
        ``p_value``
            (1 + the nulls with at least this count) / (1 + nulls), or with at most this count for
            ``"less"``. For ``"two-sided"`` it is twice the smaller of those, and at most 1.
        ``q_value``
            That, adjusted for false discovery over all the rows and groups, by Benjamini and
            Hochberg's rule.
        ``profile``
            z over the length of the vector of the classes' finite z, and NaN where z is not finite.
    groups : dict
        A row for each of the groups that were asked for, with ``name`` and ``motifs`` in place of
        ``motif``.
    null_model : str or None
        The name of the model that ran, or ``"custom"``. None in a result that 0.1.0 stored.
    k, method, exact, nulls, alternative
        What ran, on the graph and on each null alike.

    Examples
    --------
    >>> triangles = ig.Graph.Full(3) * 4
    >>> result = ks.significance(triangles, 3, rng=1)
    >>> result["triangle"].z > 0 > result["path"].z
    True
    """

    method: str
    exact: bool
    nulls: int
    null_model: str | None = None
    alternative: str = "greater"
    _counts: tuple[float, ...] = field(kw_only=True)
    _statistics: Floats = field(kw_only=True)  # the other columns of the rows
    _groups: tuple[GroupRow, ...] = field(kw_only=True)

    _row_type = SignificanceRow
    _parts: ClassVar[dict[str, type]] = {"row": SignificanceRow, "group": GroupRow}

    @property
    def groups(self) -> dict[str, GroupRow]:
        return {group.name: group for group in self._groups}

    def to_dataframe(self) -> "pd.DataFrame":
        """Return the rows and then any groups as a pandas table, with names, ids and isoclasses."""
        return as_dataframe(self)

    def plot(self, ax: "Axes | None" = None, *, top: int = 20) -> "Axes":
        """Draw any groups and the `top` classes by |z|, each beside the nulls.

        It needs the ``plot`` extra.
        """
        from ..display.charts import ComparisonBar, plot_comparisons

        distance = np.nan_to_num(np.abs(Statistics(*self._statistics.T).z), nan=-1)
        farthest = np.argsort(-distance, kind="stable")[: as_count("top", top, 1)]
        rows = [self._rows(at, at + 1)[0] for at in np.sort(farthest)]
        subjects: list[tuple[Any, Any]] = [*self._sum_rows().items()]
        subjects += [(diagram_of(row.motif), row) for row in rows]
        bars = [
            ComparisonBar(
                subject, row.count, row.null_mean, row.null_std, row.z, row.q_value, _mark(row)
            )
            for subject, row in subjects
        ]
        scheme = scheme_for([row.motif for row in rows])
        return plot_comparisons(bars, scheme, len(self), self._title(), ax, f"{_MARK} q < {LEVEL}")

    def _to_fields(self) -> Fields:
        return super()._to_fields() | {
            "method": self.method,
            "nulls": self.nulls,
            "null_model": self.null_model,
            "alternative": self.alternative,
            "counts": self._counts,
            "statistics": self._statistics,
            "groups": [dict(vars(group)) for group in self._groups],
        }

    def _from_fields(self, fields: Fields) -> None:
        super()._from_fields(fields)
        vars(self).update(
            {name: fields[name] for name in ("method", "nulls", "null_model", "alternative")},
            exact=fields["method"] == "exact",
            _counts=fields["counts"],
            _statistics=fields["statistics"],
            _groups=tuple(GroupRow(**group) for group in fields["groups"]),
        )

    def _rows(self, start: int, stop: int) -> list[SignificanceRow]:
        part = slice(start, stop)
        columns = self._forms[part], self._counts[part], self._statistics[part].tolist()
        return [
            SignificanceRow(self._family.motif(form), count, *statistics)
            for form, count, statistics in zip(*columns, strict=True)
        ]

    def _sum_rows(self) -> dict[str, GroupRow]:
        return {f"{group.name} (group)": group for group in self._groups}

    def _unseen_row(self, motif: Motif) -> SignificanceRow:
        return SignificanceRow(motif, 0, 0.0, 0.0, math.nan, 1.0, 1.0, math.nan)

    def _title(self) -> str:
        model = f"; null model: {self.null_model}" if self.null_model else ""
        how = f"{self.method}{model}; alternative: {self.alternative}"
        return f"{self._family} classes against {self.nulls:,} null graphs ({how})"

    def _header(self) -> list[str]:
        return ["count", "null mean", "null std", "z", "p", "q", "profile", f"q<{LEVEL}"]

    def _cells(self, row: SignificanceRow | GroupRow) -> list[str]:
        mean_margin = 2 * row.null_std / math.sqrt(self.nulls)
        # The nulls are sampled as the graph is, so their spread bounds the noise of a like count.
        count_margin = 0 if self.exact else 2 * row.null_std
        return [
            format_estimate(row.count, count_margin),
            format_estimate(row.null_mean, mean_margin),
            format_estimate(row.null_std, mean_margin),
            f"{row.z:.2f}",
            f"{row.p_value:.3g}",
            f"{row.q_value:.3g}",
            f"{row.profile:.3f}",
            _mark(row),
        ]


def as_significance(
    comparison: Comparison,
    groups: dict[str, list[Motif]],
    *,
    method: str,
    null_model: str,
    alternative: str,
) -> Significance:
    classes = slice(len(groups), None)
    statistics = comparison.statistics.result(alternative, comparison.errors(), classes)
    counts, numbers = comparison.counts, np.column_stack(statistics)
    z = statistics.z[classes]
    rank = {"greater": -z, "less": z, "two-sided": -np.abs(z)}[alternative]
    order = np.argsort(rank, kind="stable")
    return Significance(
        method=method,
        exact=method == "exact",
        nulls=comparison.statistics.nulls,
        null_model=null_model,
        alternative=alternative,
        _family=comparison.family,
        _forms=comparison.forms[order],
        _counts=tuple(counts[len(groups) + at] for at in order),
        _statistics=numbers[classes][order],
        _groups=tuple(
            GroupRow(name, tuple(motifs), counts[at], *numbers[at].tolist())
            for at, (name, motifs) in enumerate(groups.items())
        ),
    )


def has_discovery(result: Significance) -> bool:
    q_values = Statistics(*result._statistics.T).q_value
    return bool((q_values < LEVEL).any()) or any(map(_mark, result._groups))


def _mark(row: SignificanceRow | GroupRow) -> str:
    return _MARK if row.q_value < LEVEL else ""
