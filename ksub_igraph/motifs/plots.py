"""Matplotlib pictures of motifs, censuses and significance. Only this module imports it."""

# ruff: noqa: E402
from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..arrays import Floats
from ..results import require_extra
from .drawing import PLAIN_EDGE_OPACITY, REACH, shapes_of, side_in_points
from .inks import Inks, inks_for
from .motif import Motif
from .table import format_count

require_extra("matplotlib", "plot")

from matplotlib import rcParams
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PatchCollection
from matplotlib.colors import to_rgba
from matplotlib.lines import Line2D
from matplotlib.patches import Circle, Patch, Polygon
from matplotlib.ticker import FuncFormatter, MaxNLocator
from matplotlib.transforms import Affine2D, ScaledTranslation

if TYPE_CHECKING:
    from .census import CensusRow
    from .significance import SignificanceRow

# Muted, so that a bar is not taken for one of the motifs' colours.
_GRAPH_INK, _NULL_INK = "#6486a8", "#8c8c8c80"
_LINEAR_RANGE = 30  # the largest ratio of two bars that a linear axis shows well
_LABEL_LENGTH, _TITLE_LENGTH, _LEGEND_COLORS = 30, 64, 12
_GAP = 5  # points on either side of a drawing
_MAX_INCHES = 200  # far below the largest image that matplotlib can save


def plot_motif(motif: Motif, ax: Axes | None) -> Axes:
    ax, inks = ax or _new_axes(3, 3.2), inks_for([motif])
    ax.add_collection(_Drawing(motif, inks), autolim=False)
    ax.set(xlim=(-REACH, REACH), ylim=(-REACH, REACH), aspect="equal")
    ax.set_title(_label(motif), fontsize="medium")
    ax.set_axis_off()
    _add_legend(ax, _color_keys(inks), columns=2, inches_below=0)
    return ax


def plot_census(rows: Sequence[CensusRow], class_count: int, title: str, ax: Axes | None) -> Axes:
    motifs = [row.motif for row in rows]
    ax = ax or _axes_for(motifs)
    counts, low, high = _columns(rows, "count", "low", "high")
    ax.barh(range(len(rows)), counts, 0.6, color=_GRAPH_INK)
    _add_error_bars(ax, np.arange(len(rows)), low, high)
    _scale_counts(ax, counts, high)
    _label_rows(ax, motifs, [format_count(row.count) for row in rows], [])
    _add_titles(ax, title, len(rows), class_count, "most frequent")
    return ax


def plot_significance(
    rows: Sequence[SignificanceRow], class_count: int, title: str, ax: Axes | None
) -> Axes:
    """Bars show counts and z is written beside them, since it may be infinite or undefined."""
    motifs = [row.motif for row in rows]
    ax = ax or _axes_for(motifs)
    counts, mean, std = _columns(rows, "count", "null_mean", "null_std")
    places = np.arange(len(rows), dtype=float)
    ax.barh(places - 0.18, counts, 0.36, color=_GRAPH_INK)
    ax.barh(places + 0.18, mean, 0.36, color=_NULL_INK)
    _add_error_bars(ax, places + 0.18, np.maximum(mean - std, 0), mean + std)
    _scale_counts(ax, np.concatenate([counts, mean]), mean + std)
    keys = [
        Patch(facecolor=_GRAPH_INK, label="graph"),
        Patch(facecolor=_NULL_INK, label="null mean ± std"),
    ]
    _label_rows(ax, motifs, [f"{_z_text(row.z)}\nq = {row.q_value:.2g}" for row in rows], keys)
    _add_titles(ax, title, len(rows), class_count, "largest |z|")
    return ax


class _Drawing(PatchCollection):
    def __init__(self, motif: Motif, inks: Inks) -> None:
        strokes, discs = shapes_of(motif)
        plain = rcParams["text.color"]
        patches: list[Patch] = [Polygon([(p.real, p.imag) for p in s.outline]) for s in strokes]
        patches += [Circle((disc.center.real, disc.center.imag), disc.radius) for disc in discs]
        fills = [inks.edge.get(s.color, to_rgba(plain, PLAIN_EDGE_OPACITY)) for s in strokes]
        fills += [inks.vertex.get(disc.color, plain) for disc in discs]
        super().__init__(patches, facecolors=fills, edgecolors="none", snap=False)


class _RowDrawing(_Drawing):
    """Sits left of its row. It is placed at each draw, so that it follows resizing and zoom."""

    def __init__(self, motif: Motif, inks: Inks, row: int) -> None:
        super().__init__(motif, inks)
        self._row, self._side = row, side_in_points(motif)
        self._placement = Affine2D()
        self.set(transform=self._placement, clip_on=False, in_layout=False)

    def draw(self, renderer: Any) -> None:
        ax = self.axes
        if ax is None or not min(ax.get_ylim()) <= self._row <= max(ax.get_ylim()):
            return
        (left, middle), (_, below) = ax.get_yaxis_transform().transform(
            [(0, self._row), (0, self._row + 1)]
        )
        point = renderer.points_to_pixels(1)
        side = min(self._side * point, 0.88 * abs(below - middle))
        self._placement.clear().scale(side / (2 * REACH))
        self._placement.translate(left - (_GAP + self._side / 2) * point, middle)
        super().draw(renderer)


def _new_axes(width: float, height: float) -> Axes:
    from matplotlib import pyplot  # only here, so that a user's own Figure needs no backend

    return pyplot.figure(figsize=(width, height), layout="constrained").add_subplot()


def _axes_for(motifs: Sequence[Motif]) -> Axes:
    rows = sum(side_in_points(motif) + 5 for motif in motifs) / 72
    keys = sum(min(len(inks), _LEGEND_COLORS + 1) for inks in inks_for(motifs))
    return _new_axes(8, min(1.4 + rows + 0.22 * math.ceil(keys / 3), _MAX_INCHES))


def _columns(rows: Sequence[object], *names: str) -> list[Floats]:
    """As floats, since matplotlib cannot take integers beyond 64 bits."""
    return [np.array([getattr(row, name) for row in rows], float) for name in names]


def _add_error_bars(ax: Axes, places: Any, low: Floats, high: Floats) -> None:
    if not (wide := low < high).any():
        return
    places, low, high = places[wide], low[wide], high[wide]
    half = (high - low) / 2
    color = rcParams["text.color"]
    ax.errorbar(low + half, places, xerr=half, fmt="none", color=color, linewidth=1, capsize=2)


def _scale_counts(ax: Axes, bars: Floats, whiskers: Floats) -> None:
    """Over a wide range the axis is logarithmic, but for a first stretch that holds zero."""
    positive = bars[bars > 0] if bars.any() else np.ones(1)
    largest = max(positive.max(), whiskers[np.isfinite(whiskers)].max(initial=0))
    if largest > _LINEAR_RANGE * max(positive.min(), 1):
        first = max(math.floor(math.log10(positive.min())), 0)
        last = max(math.floor(math.log10(largest)), first)
        stride = (last - first) // 8 + 1
        ax.set_xscale("symlog", linthresh=10.0**first, linscale=0.6 * stride)
        ax.set_xticks([0, *10.0 ** np.arange(first, last + 1, stride)])
        ax.set_xticks([], minor=True)
        ax.set_xlim(0, largest * 1.3**stride)
        ax.set_xlabel("count (log scale)")
    else:
        ax.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10], integer=True))
        ax.xaxis.set_major_formatter(FuncFormatter(_tick_text))
        ax.set_xlim(0, largest * 1.05)
        ax.set_xlabel("count")
    ax.grid(axis="x", alpha=0.3)
    ax.set_axisbelow(True)


def _label_rows(ax: Axes, motifs: Sequence[Motif], notes: list[str], keys: list[Patch]) -> None:
    """Names and drawings go on the left, notes on the right and the legend below."""
    inks, places = inks_for(motifs), range(len(motifs))
    ax.set_yticks(places, [_label(motif) for motif in motifs], fontsize="small")
    ax.set_ylim(max(len(motifs), 1) - 0.5, -0.5)
    ax.spines[["top", "right"]].set_visible(False)
    if not motifs:
        ax.set_xticks([])
        ax.text(0.5, 0.5, "no subgraphs found", ha="center", va="center", transform=ax.transAxes)
        return
    ax.tick_params(axis="y", length=0, pad=side_in_points(motifs[0]) + 2 * _GAP)
    for row, motif in enumerate(motifs):
        ax.add_collection(_RowDrawing(motif, inks, row), autolim=False)
    right = ax.secondary_yaxis("right")
    right.set_ticks(places, notes, fontsize="small")
    right.tick_params(length=0)
    right.spines["right"].set_visible(False)
    _add_legend(ax, [*keys, *_color_keys(inks)], columns=3, inches_below=0.5)


def _add_titles(ax: Axes, title: str, shown: int, class_count: int, ranking: str) -> None:
    if len(title) > _TITLE_LENGTH:
        title = "\n(".join(title.rsplit(" (", 1))
    ax.set_title(title, fontsize="medium", parse_math=False)
    if shown < class_count:
        ax.set_xlabel(f"{ax.get_xlabel()}; top {shown:,} of {class_count:,} classes ({ranking})")


def _color_keys(inks: Inks) -> list[Line2D]:
    keys = []
    styles: dict[str, dict[str, Any]] = {"vertex": {"marker": "o", "ls": ""}, "edge": {"lw": 2.5}}
    for (owner, style), ink_of in zip(styles.items(), inks, strict=True):
        for color, ink in list(ink_of.items())[:_LEGEND_COLORS]:
            name = _shortened(" ".join(str(color).split()), 20)
            keys.append(Line2D([], [], color=ink, label=f"{owner}: {name}", **style))
        if (more := len(ink_of) - _LEGEND_COLORS) > 0:
            keys.append(Line2D([], [], ls="", label=f"and {more:,} more"))
    return keys


def _add_legend(ax: Axes, keys: Sequence[Artist], columns: int, inches_below: float) -> None:
    if not keys:
        return
    below = ax.transAxes + ScaledTranslation(0, -inches_below, ax.figure.dpi_scale_trans)
    legend = ax.legend(
        handles=keys,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=below,
        ncols=columns,
        frameon=False,
        fontsize="small",
    )
    for text in legend.get_texts():
        text.set(parse_math=False, usetex=False)  # a colour's name may hold a $


def _label(motif: Motif) -> str:
    """The shape alone, since the drawing shows the colours."""
    name = str(Motif(motif.k, motif.directed, motif.edges))
    if len(name) <= _LABEL_LENGTH:
        return name
    start = ".".join(name.split(".")[:5])
    return f"{start}… ({len(motif.edges)} {'arcs' if motif.directed else 'edges'})"


def _shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def _tick_text(value: float, _: object) -> str:
    return f"{value:,g}" if value < 1e6 else f"{value:.3g}"


def _z_text(z: float) -> str:
    if math.isnan(z):
        return "z undefined"
    return f"z = {z:+,.1f}".replace("inf", "∞").replace("-", "−")
