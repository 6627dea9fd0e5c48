import json
import re

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

from ksub_igraph import AccuracyWarning, GraphFileError
from ksub_igraph.files.reading import load, read_graph

GENERAL = "%%MatrixMarket matrix coordinate real general\n"
PATTERN = "%%MatrixMarket matrix coordinate pattern symmetric\n"
NODES = '<node id="a"/>\n<node id="é"/>\n<node id="c"/>\n'
EDGES = '<edge source="é" target="a"/>\n<edge source="é" target="c"/>\n'


def graphml(body=NODES + EDGES, default="undirected", keys="", encoding="UTF-8"):
    return (
        f'<?xml version="1.0" encoding="{encoding}"?>\n'
        f'<graphml xmlns="http://graphml.graphdrawing.org/xmlns">{keys}\n'
        f'<graph edgedefault="{default}">\n{body}</graph>\n</graphml>\n'
    )


def gml(first="", second="", top=""):
    return (
        f"graph [ {top} node [ id 5 {first} ] node [ id 7 {second} ] edge [ source 7 target 5 ] ]"
    )


@pytest.mark.parametrize(
    ("text", "format", "expected"),
    [
        (graphml(), "graphml", "a-é c-é"),
        ("\n" + graphml(default="directed"), "graphml", "é>a é>c"),
        (
            graphml().replace(' xmlns="http://graphml.graphdrawing.org/xmlns"', ""),
            "graphml",
            "a-é c-é",
        ),
        (graphml(EDGES), "graphml", "a-é c-é"),
        (graphml().replace("é", "R&amp;D"), "graphml", "R&D-a R&D-c"),
        (graphml().replace('target="a"', 'target="a" directed="true"'), "graphml", "é>a é>c c>é"),
        (gml(), "gml", "5-7"),
        ('Creator "me"\n  # note\n' + gml(top="directed 1"), "gml", "7>5"),
        (gml('label "Zo&#235;"', 'label "é #1"'), "gml", "Zoë-é #1"),
        (gml('label "x"', 'label "x"'), "gml", "5-7"),
        (
            '% c\n*Network n\n*vertices 3\n1 "a b" 0.1 0.2\n\n2 é\n*ARCS\n2 1\n1 3',
            "pajek",
            "é>a b a b>3",
        ),
        ("*Vertices 3\n*Arcs\n*Edges\n1 2\n", "pajek", "1-2"),
        ("*Vertices 3\n*Arcs\n1 2\n*Edges\n", "pajek", "1>2"),
        ("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n", "pajek", "1>2 2>3 3>2"),
        ("*Vertices 3\n*Edgeslist\n1 2 3\n", "pajek", "1-2 1-3"),
        ("*Vertices 2\n*Matrix\n0 1\n0 0\n", "pajek", "1>2"),
        ("*Vertices 3 1\n*Matrix\n1 1\n", "pajek", "1-2 1-3"),
        ("*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n1\n", "pajek", "1-2"),
        ("*Vertices 2\n1 x\n2 x\n*Edges\n1 2\n", "pajek", "1-2"),
        (PATTERN + "3 3 2\n2 1\n3 2\n", "mtx", "1-2 2-3"),
        (PATTERN[1:].upper() + "3 3 2\n2 1\n3 2\n", "mtx", "1-2 2-3"),
        (PATTERN + "2 1\n3 2\n", "mtx", "1-2 2-3"),
        (PATTERN + "3 3 2\n1 0\n2 1\n", "mtx", "0-1 1-2"),
        (GENERAL + "2 1 7\n3 2 1\n", "mtx", "2>1 3>2"),
        (GENERAL + "1 2 2\n1 1 1\n1 2 1\n", "mtx", "column 1-row 1 column 2-row 1"),
    ],
    ids=lambda value: value[-30:],
)
def test_formats_are_known_by_their_content(saved, named_edges, text, format, expected):
    graph, report = load(saved(text))
    assert (report.format, named_edges(graph)) == (format, expected)


@pytest.mark.parametrize(
    ("declared", "actual"),
    [("UTF-8", "utf-16"), ("UTF-8", "cp1252"), ("UTF-16", "utf-8"), ("cp850", "cp850")],
)
def test_graphml_in_other_encodings(saved, declared, actual):
    assert read_graph(saved(graphml(encoding=declared).encode(actual))).vs["name"] == [
        "a",
        "é",
        "c",
    ]


def test_graphml_labels_name_the_vertices(saved):
    keys = '<key id="k" for="node" attr.name="label" attr.type="string"/>'
    body = '<node id="n0"><data key="k">Ann</data></node>'
    assert read_graph(saved(graphml(body, keys=keys))).vs["name"] == ["Ann"]


@pytest.mark.parametrize(
    "text",
    [
        gml() + '\ngraph [ node [ id 1 label "z" ] ]',
        graphml(NODES + EDGES + '</graph><graph><node id="z"/>'),
    ],
)
def test_a_second_graph_is_not_dropped_in_silence(saved, text):
    with pytest.warns(AccuracyWarning, match="2 graphs.*member="):
        first = read_graph(saved(text))
    assert read_graph(saved(text), member=0).vs["name"] == first.vs["name"]
    assert read_graph(saved(text), member=1).vs["name"] == ["z"]


@pytest.mark.parametrize(
    "ids", [("Bo Ek", "10 Downing"), ('"a"', '"b"'), ("1234567890123456789", "1234567890123456790")]
)
def test_gml_ids_as_gephi_writes_them(saved, named_edges, ids):
    nodes = "".join(f"node\n[\n id {id}\n]\n" for id in ids)
    text = f"graph\n[\ndirected 1\n{nodes}edge\n[\nid e\nsource {ids[1]}\ntarget {ids[0]}\n]\n]"
    assert named_edges(read_graph(saved(text))) == ">".join(ids[::-1]).replace('"', "")


@pytest.mark.parametrize(
    ("top", "own", "expected"), [(1, 0, "5>7 7>5"), (0, 1, "7>5"), (0, 0, "5-7"), (1, 1, "7>5")]
)
def test_a_gml_edge_may_state_its_direction(saved, named_edges, top, own, expected):
    text = gml(top=f"\nCreator Gephi\ndirected {top}").replace(
        "target 5", f"target 5 directed {own}"
    )
    assert named_edges(read_graph(saved(text))) == expected


def test_a_users_attribute_is_no_direction(saved):
    graph = nx.Graph([(0, 1, {"directed": True}), (1, 2, {"directed": False})])
    for text in "\n".join(nx.generate_gml(graph)), json.dumps(nx.node_link_data(graph)):
        read = read_graph(saved(text))
        assert (read.is_directed(), read.es["directed"]) == (False, [1, 0])


def test_yed_edges_without_arrows_get_a_warning(saved):
    edge = '<edge source="a" target="c"><data><y:Arrows source="none" target="none"/></data></edge>'
    with pytest.warns(AccuracyWarning, match="without arrows.*directed=False"):
        read_graph(saved(graphml(edge, "directed")))


def test_yed_keeps_its_labels_in_the_drawing(saved):
    drawn = "<y:ShapeNode><y:NodeLabel>{}<y:LabelModel/> </y:NodeLabel></y:ShapeNode>"
    body = "".join(
        f'<node id="n{own}"><data key="d">{drawn.format(own)}</data></node>' for own in "ab"
    )
    keys = '<key for="node" id="d" yfiles.type="nodegraphics"/>'
    assert read_graph(saved(graphml(body, keys=keys))).vs["name"] == ["a", "b"]


@pytest.mark.parametrize(
    "text",
    [
        "*Vertices 2\n*Edges\n1 2 2.5\n",
        PATTERN + "2 2 1\n2 1 2.5\n",
        GENERAL + "2 1 2.5\n",
        "graph [ node [ id 1 ] edge [ source 1 target 1 weight 2.5 ] ]",
    ],
)
def test_weights_are_kept(saved, text):
    assert read_graph(saved(text)).es["weight"] == [2.5]


@pytest.mark.parametrize("store", [np.asarray, scipy.sparse.coo_matrix])
@pytest.mark.parametrize("symmetric", [False, True])
def test_matrices_written_by_scipy(tmp_path, store, symmetric):
    rng = np.random.default_rng(0)
    matrix = rng.integers(1, 9, (12, 12)) / 4 * (rng.random((12, 12)) < 0.2)
    np.fill_diagonal(matrix, 0)
    matrix = matrix + matrix.T if symmetric else matrix
    scipy.io.mmwrite(tmp_path / "m.mtx", store(matrix))
    graph = read_graph(tmp_path / "m.mtx")
    assert (graph.is_directed(), graph.has_multiple()) == (not symmetric, False)
    assert graph.get_adjacency(attribute="weight").data == matrix.tolist()


def test_sif(saved, named_edges):
    graph = read_graph(saved("a pp b c\nlone\nb pd a\n", "x.sif"), directed=True)
    assert (named_edges(graph), graph.vcount()) == ("a>b a>c b>a", 4)
    assert graph.es["interaction"] == ["pp", "pp", "pd"]


def test_sif_with_tabs_and_a_header(saved, named_edges):
    path = saved("source\tinteraction\ttarget\na 1\tpp\tb\n")
    assert named_edges(read_graph(path, format="SIF")) == "a 1-b"


def test_directed_overrides_the_file(saved, named_edges):
    assert named_edges(read_graph(saved(gml()), directed=True)) == "5>7 7>5"
    graph = read_graph(saved("*Vertices 2\n*Arcs\n1 2 3\n2 1 4\n"), directed=False)
    assert (named_edges(graph), graph.es["weight"]) == ("1-2 1-2", [3, 4])


@pytest.mark.parametrize(
    ("text", "name", "message"),
    [
        (graphml()[:-25], "x", "line 8: broken XML"),
        (graphml('<node id="a">\n<graph/></node>'), "x", "line 5: graphs nested"),
        (graphml("<hyperedge/>"), "x", "line 4: hyperedges"),
        ('<!DOCTYPE graphml [<!ENTITY a "b">]><graphml/>', "x", "entity"),
        ("<graphml/>", "x.graphml", "no <graph>"),
        (gml()[:-3], "x", "not valid GML.*line"),
        ("graph [" + " a [" * 200, "x", "nested"),
        ("*Vertices 2\n*Edges\n1 3\n", "x", "line 3: '3' is not a vertex number"),
        ("*Vertices 2\n*Edges\n1\n", "x", "line 3: .*one endpoint"),
        ("%\n%\n*Vertices 2\n*Edges\n1 2 3 c\n", "x", "not valid Pajek.*line 5"),
        ("*Vertices 2\n*Matrix\n0 1\n", "x", "truncated"),
        ("*Vertices 2\n*Edges\n1 2\n*Vertices 2\n", "x", "line 4: a second network"),
        (PATTERN + "3 3 5\n2 1\n", "x", "line 2: .*declares 5 entries"),
        (GENERAL + "3 3 5\n2 1 1\n", "x", "line 2: .*declares 5 entries"),
        (PATTERN + "3 3 2\n2 1\n4 1\n", "x", "line 4: .*outside"),
        (PATTERN + "3 3 2\n2 1\n2 x\n", "x", "line 4: .*whole numbers"),
        ("%%MatrixMarket matrix array real general\n999999 999999\n1\n", "x", "line 2: "),
        ("a pp b\nb c\n", "x.sif", "line 2: "),
    ],
    ids=lambda value: value[-20:],
)
def test_refusals(saved, text, name, message):
    with pytest.raises(GraphFileError, match=message):
        read_graph(saved(text, name))


def test_options_that_do_not_apply(saved):
    with pytest.raises(GraphFileError, match="applies to edge lists"):
        read_graph(saved(gml()), columns=(0, 1))
    with pytest.raises(ValueError, match="format must be one of"):
        read_graph(saved(gml()), format="dot")


@pytest.mark.parametrize(
    "text",
    [
        GENERAL + "3 3 3\n1 2 1.5\n1 3 0\n2 3 2\n",
        GENERAL + "1 2 1.5\n1 3 0.0\n2 3 2\n",
        GENERAL.replace("real", "complex") + "3 3 3\n1 2 0 1\n1 3 0 0\n2 3 2 0\n",
    ],
)
def test_a_stored_zero_is_no_edge(saved, named_edges, text):
    assert named_edges(read_graph(saved(text))) == "1>2 2>3"


def key(id, owner, name, type, default=""):
    return f'<key id="{id}" for="{owner}" attr.name="{name}" attr.type="{type}">{default}</key>'


def data(**values):
    return "".join(f'<data key="{id}">{value}</data>' for id, value in values.items())


def test_graphml_values_follow_their_keys(saved):
    long_name = "x" * 300
    keys = [
        key("w1", "edge", "weight", "double"),
        key("w2", "edge", "weight", "long"),
        key("p", "node", "pos", "vector_float"),
        key("n", "all", "note", "string"),
        key("b", "node", "seen", "boolean"),
        key("k", "node", long_name, "int", "<default>7</default>"),
    ]
    body = (
        f'<node id="a">{data(p="0x1.8p+0, 2", n="R&amp;D", b="false", k=2**60 + 1)}</node>'
        f'<node id="b"/><edge id="e7" source="a" target="b">{data(w2=3, n="")}</edge>'
        f'<edge source="b" target="a">{data(w1=2.5)}</edge><edge source="a" target="a"/>'
    )
    graph = read_graph(saved(graphml(body, keys="".join(keys))))
    assert (graph.vs["pos"], graph.vs["note"]) == ([(1.5, 2), None], ["R&D", None])
    assert (graph.vs["seen"], graph.vs[long_name]) == ([False, None], [2**60 + 1, 7])
    assert (graph.es["id"], graph.es["note"]) == (["e7", None, None], ["", None, None])
    np.testing.assert_array_equal(graph.es["weight"], [3, 2.5, np.nan])


def test_graphml_with_a_namespace_prefix(saved, named_edges):
    text = re.sub("<(/?)(?=[a-z])", r"<\1g:", graphml()).replace("xmlns=", "xmlns:g=")
    assert named_edges(read_graph(saved(text))) == "a-é c-é"


def test_pajeks_signs_times_relations_and_quotes(saved):
    text = (
        '*Vertices 3\n1 "a &#34;x&#34;" [1-5,7]\n2 "b [2]" 0.1 0.2 [2-*]\n3 "c"\n'
        '*Arcs :1 "likes"\n1 2 2 [3-4]\n2: 2 3 5\n*Arcslist :2 "fears"\n3 1 -2\n'
    )
    graph = read_graph(saved(text))
    assert graph.vs["name"] == ['a "x"', "b [2]", "c"]
    assert graph.get_edgelist() == [(0, 1), (1, 2), (2, 0), (2, 1)]
    assert graph.es["relation"] == ["likes", "fears", "fears", "fears"]
    assert (graph.es["weight"], graph.es["times"]) == ([2, 5, 1, -1], ["3-4", None, None, None])
    assert graph.vs["times"] == ["1-5,7", "2-*", None]


def test_gml_entities_are_decoded_once(saved):
    text = gml('label "&amp;lt; &amp;#233;"', 'label "&lt; &#233; &quot; R&D"')
    assert read_graph(saved(text)).vs["name"] == ["&lt; &#233;", '< é " R&D']


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ('"a pp b"c\n# note\nb"c pp #d e#\n', ['"a', 'b"c', "#d", "e#"]),
        ('"a b" pp "c ""d""" # note\n', ["a b", 'c "d"']),
        (
            '5" disk\tpp\t"big" one\tFlat # 4\n"x y"\tpp\tz\n',
            ['5" disk', '"big" one', "Flat # 4", "x y", "z"],
        ),
    ],
)
def test_sif_names_may_hold_quotes_and_hashes(saved, text, names):
    assert read_graph(saved(text, "x.sif")).vs["name"] == names
