"""Matplotlib pictures of motifs, censuses and significance. Only this module imports it."""

# ruff: noqa: E402
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Floats
from ..machine.extras import require_extra
from .color_scheme import ColorScheme
from .diagram import Diagram
from .plain_text import format_interval
from .shapes import PLAIN_EDGE_OPACITY, REACH, shapes_of, side_in_points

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

# Muted, so that a bar is not taken for one of the motifs' colours.
_GRAPH_FILL, _NULL_FILL = "#6486a8", "#8c8c8c80"
_LINEAR_RANGE = 30  # the largest ratio of two bars that a linear axis shows well
_LABEL_LENGTH, _TITLE_LENGTH, _LEGEND_COLORS = 30, 64, 12
_GAP = 5  # points on either side of a drawing
_EDGES_IN_A_LABEL, _COLOR_NAME_LENGTH, _LEGEND_COLUMNS, _MAX_TICKS = 5, 20, 3, 8
_BAR_HEIGHT, _PAIRED_BAR_HEIGHT, _FULLEST_ROW = 0.6, 0.36, 0.88  # in rows
_POINTS_PER_INCH, _TEXT_ROW_POINTS = 72, 30
_DIAGRAM_INCHES = 3, 3.2
_WIDTH_INCHES, _FRAME_INCHES, _LEGEND_LINE_INCHES = 8, 1.4, 0.22
_MAX_INCHES = 200  # far below the largest image that matplotlib can save


class CountBar(NamedTuple):
    diagram: Diagram
    count: float  # type: ignore[assignment]
    low: float
    high: float


class ComparisonBar(NamedTuple):
    subject: Diagram | str  # a class, or the name of a sum of classes
    count: float  # type: ignore[assignment]
    null_mean: float
    null_std: float
    z: float
    q_value: float
    mark: str = ""  # what is written beside a significant row


def plot_diagram(diagram: Diagram, scheme: ColorScheme, ax: Axes | None) -> Axes:
    ax = ax or _new_axes(*_DIAGRAM_INCHES)
    ax.add_collection(_Drawing(diagram, scheme), autolim=False)
    ax.set(xlim=(-REACH, REACH), ylim=(-REACH, REACH), aspect="equal")
    ax.set_title(_label(diagram), fontsize="medium")
    ax.set_axis_off()
    _add_legend(ax, _color_keys(scheme), columns=2, inches_below=0)
    return ax


def plot_counts(
    rows: Sequence[CountBar], scheme: ColorScheme, class_count: int, title: str, ax: Axes | None
) -> Axes:
    diagrams = [row.diagram for row in rows]
    ax = ax or _axes_for(diagrams, scheme)
    counts, low, high = _columns(rows, "count", "low", "high")
    ax.barh(range(len(rows)), counts, _BAR_HEIGHT, color=_GRAPH_FILL)
    _add_error_bars(ax, np.arange(len(rows)), low, high)
    _scale_counts(ax, counts, high)
    notes = [format_interval(row.count, row.low, row.high)[0] for row in rows]
    _label_rows(ax, diagrams, scheme, notes, [])
    _add_titles(ax, title, len(rows), class_count, "most frequent")
    return ax


def plot_comparisons(
    rows: Sequence[ComparisonBar],
    scheme: ColorScheme,
    class_count: int,
    title: str,
    ax: Axes | None,
    mark_meaning: str = "",
) -> Axes:
    """Bars show counts and z is written beside them, since it may be infinite or undefined."""
    subjects = [row.subject for row in rows]
    ax = ax or _axes_for(subjects, scheme)
    counts, mean, std = _columns(rows, "count", "null_mean", "null_std")
    upper = np.arange(len(rows)) - _PAIRED_BAR_HEIGHT / 2
    lower = np.arange(len(rows)) + _PAIRED_BAR_HEIGHT / 2
    ax.barh(upper, counts, _PAIRED_BAR_HEIGHT, color=_GRAPH_FILL)
    ax.barh(lower, mean, _PAIRED_BAR_HEIGHT, color=_NULL_FILL)
    _add_error_bars(ax, lower, np.maximum(mean - std, 0), mean + std)
    _scale_counts(ax, np.concatenate([counts, mean]), mean + std)
    keys = [
        Patch(facecolor=_GRAPH_FILL, label="graph"),
        Patch(facecolor=_NULL_FILL, label="null mean ± std"),
    ]
    if any(row.mark for row in rows):
        keys.append(Patch(visible=False, label=mark_meaning))
    notes = [f"{_z_text(row.z)}\nq = {row.q_value:.2g}" for row in rows]
    _label_rows(ax, subjects, scheme, notes, keys)
    _mark_rows(ax, [row.mark for row in rows])
    shown = sum(isinstance(subject, Diagram) for subject in subjects)
    _add_titles(ax, title, shown, class_count, "largest |z|")
    return ax


class _Drawing(PatchCollection):
    def __init__(self, diagram: Diagram, scheme: ColorScheme) -> None:
        strokes, discs = shapes_of(diagram)
        plain = rcParams["text.color"]
        patches: list[Patch] = [Polygon([(p.real, p.imag) for p in s.outline]) for s in strokes]
        patches += [Circle((disc.center.real, disc.center.imag), disc.radius) for disc in discs]
        fills = [scheme.edge.get(s.color, to_rgba(plain, PLAIN_EDGE_OPACITY)) for s in strokes]
        fills += [scheme.vertex.get(disc.color, plain) for disc in discs]
        super().__init__(patches, facecolors=fills, edgecolors="none", snap=False)


class _RowDrawing(_Drawing):
    """Sits left of its row. It is placed at each draw, so that it follows resizing and zoom."""

    def __init__(self, diagram: Diagram, scheme: ColorScheme, row: int) -> None:
        super().__init__(diagram, scheme)
        self._row, self._side = row, side_in_points(diagram)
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
        side = min(self._side * point, _FULLEST_ROW * abs(below - middle))
        self._placement.clear().scale(side / (2 * REACH))
        self._placement.translate(left - (_GAP + self._side / 2) * point, middle)
        super().draw(renderer)


def _new_axes(width: float, height: float) -> Axes:
    from matplotlib import pyplot  # only here, so that a user's own Figure needs no backend

    return pyplot.figure(figsize=(width, height), layout="constrained").add_subplot()


def _row_points(subjects: Sequence[Diagram | str]) -> float:
    """The side of each row's drawing."""
    diagram = next((subject for subject in subjects if isinstance(subject, Diagram)), None)
    return side_in_points(diagram) if diagram else _TEXT_ROW_POINTS


def _axes_for(subjects: Sequence[Diagram | str], scheme: ColorScheme) -> Axes:
    row_inches = len(subjects) * (_row_points(subjects) + _GAP) / _POINTS_PER_INCH
    keys = sum(min(len(fills), _LEGEND_COLORS + 1) for fills in scheme)
    legend_inches = _LEGEND_LINE_INCHES * math.ceil(keys / _LEGEND_COLUMNS)
    return _new_axes(_WIDTH_INCHES, min(_FRAME_INCHES + row_inches + legend_inches, _MAX_INCHES))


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
        stride = (last - first) // _MAX_TICKS + 1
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


def _label_rows(
    ax: Axes,
    subjects: Sequence[Diagram | str],
    scheme: ColorScheme,
    notes: list[str],
    keys: list[Patch],
) -> None:
    """Names and drawings go on the left, notes on the right and the legend below."""
    places = range(len(subjects))
    ax.set_yticks(
        places, [_label(subject) for subject in subjects], fontsize="small", parse_math=False
    )
    ax.set_ylim(max(len(subjects), 1) - 0.5, -0.5)
    ax.spines[["top", "right"]].set_visible(False)
    if not subjects:
        ax.set_xticks([])
        ax.text(0.5, 0.5, "no subgraphs found", ha="center", va="center", transform=ax.transAxes)
        return
    ax.tick_params(axis="y", length=0, pad=_row_points(subjects) + 2 * _GAP)
    for row, subject in enumerate(subjects):
        if isinstance(subject, Diagram):
            ax.add_collection(_RowDrawing(subject, scheme, row), autolim=False)
    right = ax.secondary_yaxis("right")
    right.set_ticks(places, notes, fontsize="small")
    right.tick_params(length=0)
    right.spines["right"].set_visible(False)
    _add_legend(ax, [*keys, *_color_keys(scheme)], columns=_LEGEND_COLUMNS, inches_below=0.5)


def _mark_rows(ax: Axes, marks: Sequence[str]) -> None:
    for row, (mark, label) in enumerate(zip(marks, ax.get_yticklabels(), strict=True)):
        if mark:
            label.set_fontweight("bold")
            ax.text(1, row, mark, ha="right", va="center", transform=ax.get_yaxis_transform())


def _add_titles(ax: Axes, title: str, shown: int, class_count: int, ranking: str) -> None:
    if len(title) > _TITLE_LENGTH:
        title = "\n(".join(title.rsplit(" (", 1))
    ax.set_title(title, fontsize="medium", parse_math=False)
    if shown < class_count:
        ax.set_xlabel(f"{ax.get_xlabel()}; top {shown:,} of {class_count:,} classes ({ranking})")


def _color_keys(scheme: ColorScheme) -> list[Line2D]:
    keys = []
    styles: dict[str, dict[str, Any]] = {"vertex": {"marker": "o", "ls": ""}, "edge": {"lw": 2.5}}
    for (owner, style), fills in zip(styles.items(), scheme, strict=True):
        for color, fill in list(fills.items())[:_LEGEND_COLORS]:
            name = _shortened(" ".join(str(color).split()), _COLOR_NAME_LENGTH)
            keys.append(Line2D([], [], color=fill, label=f"{owner}: {name}", **style))
        if (more := len(fills) - _LEGEND_COLORS) > 0:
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


def _label(diagram: Diagram | str) -> str:
    """The shape alone, since the drawing shows the colours."""
    if isinstance(diagram, str):
        return _shortened(diagram, _LABEL_LENGTH)
    name = diagram.shape_name
    if len(name) <= _LABEL_LENGTH:
        return name
    start = ".".join(name.split(".")[:_EDGES_IN_A_LABEL])
    return f"{start}… ({len(diagram.edges)} {'arcs' if diagram.directed else 'edges'})"


def _shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def _tick_text(value: float, _: object) -> str:
    return f"{value:,g}" if value < 1e6 else f"{value:.3g}"


def _z_text(z: float) -> str:
    if math.isnan(z):
        return "z undefined"
    return f"z = {z:+,.1f}".replace("inf", "∞").replace("-", "−")
