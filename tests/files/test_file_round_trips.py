"""Random graphs, written in random dialects, come back unchanged."""

import csv
import gzip
import io

import igraph as ig
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ksub_igraph import GraphFileError
from ksub_igraph.files.reading import load, read_graph
from ksub_igraph.files.tables import body

seeded = settings(
    derandomize=True, deadline=None, max_examples=200, database=None, report_multiple_bugs=False
)
ids = st.integers(0, 10**12).map(str)
words = st.text("abXéü_1", min_size=1, max_size=5)
awkward = st.text("ab é,;\"'#%\t", min_size=1, max_size=6).map(lambda text: f"x{text}y")
weights = st.floats(-1e6, 1e6) | st.integers(-99, 99)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("round_trips") / "graph"


@st.composite
def edge_rows(draw, labels):
    """Rows of source, target and weight. The first source comes again, as no header's name does."""
    vertex = st.sampled_from(draw(st.lists(labels, min_size=2, max_size=8, unique=True)))
    rows = draw(st.lists(st.tuples(vertex, vertex, weights), min_size=1, max_size=15))
    return [*rows, (draw(vertex.filter(lambda label: label != rows[0][0])), rows[0][0], 0.5)]


def rows_of(graph, weight):
    names = graph.vs["name"]
    return [(names[e.source], names[e.target], e[weight]) for e in graph.es]


@pytest.mark.filterwarnings("ignore:The file is not UTF-8")  # random letters do look garbled
@seeded
@given(st.data())
def test_edge_lists(path, data):
    def pick(*options):
        return data.draw(st.sampled_from(options))

    labels = pick(ids, words, awkward)
    rows = data.draw(edge_rows(labels))
    header = pick(None, ("source", "target", "weight"), ("FROM", "TO", "Weight"))
    order = data.draw(st.permutations(range(3))) if header else range(3)
    end = pick("\n", "\r\n", "\r")
    # Bare labels that hold a second separator are ambiguous without a header.
    quote_all = pick(False, True) or (labels is awkward and not header)
    out = io.StringIO()
    out.write(pick("", f"# a, b; c{end}", f"% note{end}{end}", f"Survey of the year 2020{end}"))
    writer = csv.writer(
        out,
        delimiter=pick(",", ";", "\t", *([" "] if quote_all or labels is not awkward else [])),
        quoting=csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL,
        lineterminator=end,
    )
    for row in [header, *rows] if header else rows:
        writer.writerow([row[i] for i in order])
        out.write(pick("", "", end, f"# note{end}"))
    content = out.getvalue().encode(pick("utf-8", "utf-8-sig", "utf-16", "cp1252"))
    path.write_bytes(pick(bytes, gzip.compress)(content))
    assert (
        rows_of(read_graph(path, directed=True, keep_zeros=True), "weight" if header else "column2")
        == rows
    )


@seeded
@given(edge_rows(ids | st.integers(0, 9).map(str)), st.sampled_from([" ", "\t", ",", " ; "]))
def test_the_fast_reader_agrees_with_the_general_one(path, rows, delimiter):
    lines = [("from", "to", "w"), *rows]
    path.write_text("".join(delimiter.join(map(str, row)) + "\n" for row in lines))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(body, "read_numeric", lambda *_: None)
        general = read_graph(path, keep_zeros=True)
    fast = read_graph(path, keep_zeros=True)
    assert fast.vs["name"] == general.vs["name"]
    assert repr(rows_of(fast, "w")) == repr(rows_of(general, "w"))


@settings(seeded, max_examples=60)
@given(edge_rows(words), st.booleans(), st.sampled_from(["graphml", "gml", "pajek"]))
def test_files_written_by_igraph(path, rows, directed, format):
    graph = ig.Graph.TupleList([(u, v, round(w) / 4) for u, v, w in rows], directed, weights=True)
    if format == "pajek":
        graph.vs["id"] = graph.vs["name"]  # where igraph 0.10 looks for the labels
    graph.write(str(path), format)
    back, report = load(path, keep_zeros=True)
    assert (report.format, back.is_directed()) == (format, directed)
    assert rows_of(back, "weight") == rows_of(graph, "weight")


PIECES = [*'\n\n\n  \t,;"#%012a{}', "1 2\n", "source", "target", "1.5", "é", "*Arcs\n", "[", "]"]
OPENINGS = ["", "", "", "*Vertices 2\n", "graph [", "%%MatrixMarket\n", "%MatrixMarket array\n"]


@pytest.mark.filterwarnings("ignore::ksub_igraph.AccuracyWarning")
@settings(seeded, max_examples=600)
@given(
    st.sampled_from(OPENINGS),
    st.lists(st.sampled_from(PIECES), max_size=25),
    st.sampled_from([{}, {}, {"columns": (0, 2)}, {"columns": ("a", 1)}, {"format": "sif"}]),
)
def test_any_text_gives_a_graph_or_a_one_line_refusal(path, opening, pieces, options):
    path.write_bytes((opening + "".join(pieces)).encode())
    try:
        names = read_graph(path, **options).vs["name"]
    except GraphFileError as error:
        message = str(error)
    else:
        message = ""
        assert all(names)
        assert len(set(names)) == len(names)
    assert "\n" not in message
