import io
import math
import subprocess
import sys
from xml.etree import ElementTree

import igraph as ig
import numpy as np
import pytest

import ksub_igraph as ks
from ksub_igraph.motifs.motif import diagram_of, scheme_for

AWKWARD = ['<script a="1">&', r"$\nosuch^$"]


@pytest.fixture
def ax():
    figure = pytest.importorskip("matplotlib.figure")
    return figure.Figure(figsize=(8, 6), layout="constrained").add_subplot()


@pytest.fixture
def colored(karate):
    karate.vs["kind"] = karate.es["kind"] = AWKWARD
    return {"graph": karate, "k": 3, "vertex_color": "kind", "edge_color": "kind"}


@pytest.fixture(scope="module")
def triangles():
    return ks.significance(ig.Graph.Full(3) * 4, 3, nulls=50, rng=1)


def drawn(ax):
    ax.figure.savefig(io.BytesIO(), format="raw")
    return ax


def texts(artists):
    return [artist.get_text() for artist in artists]


def notes(ax):
    return texts(ax.child_axes[0].get_yticklabels())


def bars(ax):
    return [bar.get_width() for bar in ax.patches]


def whiskers(ax):
    return np.array(ax.containers[-1].lines[2][0].get_segments())[:, :, 0]


def drawing_boxes(ax):
    boxes = []
    for drawing in (c for c in ax.collections if not c.get_clip_on()):
        extents = [path.get_extents(drawing.get_transform()) for path in drawing.get_paths()]
        boxes.append(extents[0].union(extents))
    return boxes


def table_of(result):
    return ElementTree.fromstring(result._repr_html_())


def test_census_bars_are_the_counts_and_intervals(karate, ax):
    census = ks.census(karate, 4, method="tree", samples=5000, rng=1)
    assert drawn(census.plot(ax)) is ax
    assert bars(ax) == pytest.approx([row.count for row in census])
    assert whiskers(ax) == pytest.approx(np.array([(row.low, row.high) for row in census]))
    assert texts(ax.get_yticklabels()) == [row.motif.name for row in census]
    assert ax.get_xlabel() == "count (log scale)"


def test_a_cut_list_says_so(karate, ax):
    ks.census(karate, 5).plot(ax, top=3)
    assert len(bars(ax)) == 3
    assert "top 3 of 21 classes" in ax.get_xlabel()
    assert ax.get_xscale() == "linear"


def test_drawings_follow_their_rows_when_resized(karate, ax):
    ks.census(karate, 4).plot(ax)
    for size in [(8, 6), (4, 2.2), (12, 9)]:
        ax.figure.set_size_inches(size)
        boxes = drawing_boxes(drawn(ax))
        assert len(boxes) == 6
        for row, (box, label) in enumerate(zip(boxes, ax.get_yticklabels(), strict=True)):
            top, bottom = ax.transData.transform([(0, row - 0.5), (0, row + 0.5)])[:, 1]
            assert bottom < box.y0 < box.y1 < top
            assert label.get_window_extent().x1 < box.x0 < box.x1 < ax.bbox.x0
        assert boxes[4].width == pytest.approx(boxes[4].height)  # the cycle is a square


def test_empty_census(ax):
    census = ks.census(ig.Graph(5), 3)
    assert texts(drawn(census.plot(ax)).texts) == ["no subgraphs found"]
    assert table_of(census).findall(".//td") == []


def test_huge_and_tiny_counts_all_show(karate, ax):
    from ksub_igraph.display.charts import CountBar, plot_counts

    counts = [10**30, 2**64 + 1, 1, 0]
    pairs = zip(ks.census(karate, 4), counts, strict=False)
    rows = [CountBar(diagram_of(row.motif), count, count, count) for row, count in pairs]
    drawn(plot_counts(rows, scheme_for([]), 4, "", ax))
    ends = [ax.transData.transform((width, 0))[0] - ax.bbox.x0 for width in bars(ax)]
    assert ax.bbox.width > ends[0] > ends[1] > ends[2] > 5
    assert ends[3] == pytest.approx(0)
    assert notes(ax)[1] == "18,446,744,073,709,551,617"
    assert len(ax.get_xticks()) <= 10


@pytest.mark.filterwarnings("ignore::ksub_igraph.AccuracyWarning")
@pytest.mark.parametrize("k", [8, 16])
def test_long_ids_leave_room_for_the_bars(k, ax):
    census = ks.census(ig.Graph.Full_Bipartite(40, 40), k, method="tree", samples=3000, rng=1)
    drawn(census.plot(ax, top=2))
    assert len(census.rows[1].motif.id) > 30
    assert ax.get_position().width > 0.45
    assert min(label.get_window_extent().x0 for label in ax.get_yticklabels()) >= 0


def test_significance_sets_each_count_beside_the_nulls(triangles, ax):
    triangle, path = triangles
    drawn(triangles.plot(ax))
    assert bars(ax) == pytest.approx([4, 0, triangle.null_mean, path.null_mean])
    assert whiskers(ax)[1] == pytest.approx(path.null_mean + path.null_std * np.array([-1, 1]))
    assert notes(ax)[0] == f"z = +{triangle.z:.1f}\nq = {triangle.q_value:.2g}"


def test_z_without_variance_is_spelled_out(triangles, ax):
    from ksub_igraph.display.charts import ComparisonBar, plot_comparisons

    path = diagram_of(triangles["path"].motif)
    rows = [ComparisonBar(path, 0, 0.0, 0.0, z, 1.0) for z in (math.inf, -math.inf, math.nan)]
    drawn(plot_comparisons(rows, scheme_for([]), 3, "", ax))
    assert [note.split("\n")[0] for note in notes(ax)] == ["z = +∞", "z = −∞", "z undefined"]


def test_legend_gives_the_inks_and_the_names_as_they_are(colored, ax):
    from matplotlib.colors import to_hex

    census = ks.census(**colored)
    legend = drawn(census.plot(ax, top=8)).get_legend()
    keys = zip(legend.get_texts(), legend.get_lines(), strict=True)
    inks = {text.get_text(): line.get_color() for text, line in keys}
    assert len(set(inks.values())) == 4
    for row, drawing in zip(census.rows[:8], ax.collections, strict=True):
        names = [f"edge: {color}" for color in row.motif.edge_colors]
        names += [f"vertex: {color}" for color in row.motif.vertex_colors]
        assert list(map(to_hex, drawing.get_facecolor())) == [inks[name] for name in names]


def test_plots_open_their_own_figure(karate, triangles):
    pyplot = pytest.importorskip("matplotlib.pyplot")
    pyplot.switch_backend("agg")
    census = ks.census(karate, 4)
    axes = [drawn(result.plot()) for result in (census, triangles, census["paw"].motif)]
    assert len({ax.figure.number for ax in axes}) == 3
    assert axes[2].get_title() == "paw"
    assert len(axes[2].collections[0].get_paths()) == 4 + 4
    pyplot.close("all")


@pytest.mark.filterwarnings("ignore::ksub_igraph.AccuracyWarning")
@pytest.mark.parametrize(
    ("analysis", "options"),
    [(ks.census, {}), (ks.participation, {}), (ks.significance, {"nulls": 5, "rng": 1})],
)
def test_tables_draw_each_motif_and_escape_its_colours(analysis, options, colored):
    result = analysis(**colored, **options)
    motifs = [getattr(row, "motif", row) for row in result]
    table = table_of(result)
    assert table.findall(".//{*}script") == []
    for motif, (drawing, name, *_) in zip(motifs[:30], table.find(".//tbody"), strict=True):
        assert name.text == drawing[0].get("aria-label") == str(motif)
        tooltips = [title.text for title in drawing.findall(".//{*}title")]
        assert tooltips == [*motif.edge_colors, *motif.vertex_colors]


def test_a_table_of_samples_lists_their_vertices(karate):
    samples = ks.sample(karate, 3, 2, rng=1)
    rows = table_of(samples).find(".//tbody")
    assert [[int(cell.text) for cell in row] for row in rows] == samples.vertices.tolist()


def test_dataframes(karate, triangles):
    pytest.importorskip("pandas")
    census = ks.census(karate, 3).to_dataframe()
    assert census[["motif", "isoclass", "count"]].values.tolist() == [
        ["path", 2, 393],
        ["triangle", 3, 45],
    ]
    assert triangles.to_dataframe().set_index("motif")["z"].to_dict() == {
        row.motif.name: row.z for row in triangles
    }
    assert ks.participation(karate, 3).to_dataframe().loc[0, "triangle"] == 18
    samples = ks.sample(karate, 4, 7, rng=1)
    assert samples.to_dataframe().values.tolist() == samples.vertices.tolist()


def test_a_missing_extra_is_named(karate, triangles, monkeypatch):
    monkeypatch.delitem(sys.modules, "ksub_igraph.display.charts", raising=False)
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    monkeypatch.setitem(sys.modules, "pandas", None)
    census = ks.census(karate, 3)
    for result in (census, triangles, census["path"].motif):
        with pytest.raises(ImportError, match=r"needs matplotlib.*pip install .*\[plot\]"):
            result.plot()
    for result in (census, triangles, ks.participation(karate, 3), ks.sample(karate, 3)):
        with pytest.raises(ImportError, match=r"needs pandas.*pip install .*\[pandas\]"):
            result.to_dataframe()


def test_tables_work_without_matplotlib():
    code = (
        "import sys; sys.modules['matplotlib'] = None\n"
        "import igraph, ksub_igraph\n"
        "assert '<svg' in ksub_igraph.census(igraph.Graph.Full(4), 3)._repr_html_()"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


def test_the_chart_shows_groups_and_marks_what_is_significant(karate, ax):
    groups = {"$dense$": ["diamond", "clique"]}
    result = ks.significance(karate, 4, alternative="less", groups=groups, rng=1)
    labels = drawn(result.plot(ax, top=2)).get_yticklabels()
    assert texts(labels) == ["$dense$ (group)", "path", "paw"]
    assert bars(ax)[:3] == [96, 681, 452]
    assert [label.get_fontweight() == "bold" for label in labels] == [False, True, False]
    assert [(text.get_text(), text.get_position()[1]) for text in ax.texts] == [("*", 1)]
    assert "* q < 0.05" in texts(ax.get_legend().get_texts())
    assert "top 2 of 6 classes" in ax.get_xlabel()
