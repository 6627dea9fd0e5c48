"""The dialects of DIMACS, LEDA, DL, GEXF, JSON and MATLAB that no library here writes."""

import io
import json
import pickle

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

from ksub_igraph import GraphFileError, read_graph
from ksub_igraph.files import size_limits

LEDA = (
    "LEDA.GRAPH\nstring\nshort\n{}3\n|{{a}}|\n|{{b c}}|\n|{{d}}|\n2\n1 2 0 |{{}}|\n3 2 0 |{{}}|\n"
)
TWO_RELATIONS = (
    "DL\nN=2 NM=2\nFORMAT = FULLMATRIX DIAGONAL PRESENT\nLEVEL LABELS:\nLIKE\nFEAR\nDATA:\n"
)
TWO_RELATIONS += " 0 1\n 1 0\n 0 0\n 3 0\n"


def gexf(edges, graph="", top="", nodes='<node id="0" label="a"/><node id="1" label="b"/>'):
    return (
        f'<gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz" version="1.3">'
        f"<graph {graph}>{top}<nodes>{nodes}</nodes><edges>{edges}</edges></graph></gexf>"
    )


def matlab(**variables):
    stream = io.BytesIO()
    scipy.io.savemat(stream, variables, do_compression=True)
    return stream.getvalue()


EDGE = '<edge source="1" target="0"/>'
NAMED = [{"name": "a"}, {"name": "b"}]
B_TO_A, UNDIRECTED = {"source": "b", "target": "a"}, {"undirected": True}
FLAT_ELEMENTS = [{"data": {"id": "a"}}, {"data": B_TO_A}, {"data": {"id": "b"}}]
RING = np.roll(np.eye(3), 1, axis=1)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("c x\n\np col 3 4\nn 1 7\ne 1 2\ne 3 2\n", "1-2 2-3"),
        ("p max 3 2\nn 1 s\nn 3 t\na 1 2 4\na 3 2 1\n", "1>2 3>2"),
        ("p tw 3 2\n1 2\n2 3\n", "1-2 2-3"),
        (LEDA.format("-1\n# nodes\n"), "a>b c d>b c"),
        (LEDA.format(""), "a-b c b c-d"),
        (
            'DL n=3\nformat = edgelist1\nlabels:\na,b\n"c d"\ndata:\n1 2\n2 3 4\n1 3 0\n',
            "a-b b-c d",
        ),
        ("dl n 3, format=nl1\nlabels embedded\ndata:\nAnn bo cy\nBO cy\n", "Ann-bo Ann-cy bo-cy"),
        ("dl n=3 labels embedded data:\n a b c\na 0 1\n0\nc 1 0 0\nb 0 0 0\n", "a>b c>a"),
        ("dl n=3 format=lowerhalf diagonal=absent\ndata:\n1\n0 2\n", "1-2 2-3"),
        ("dl nr=2, nc=2\nrow labels:\np q\ncol labels:\nx y\ndata:\n1 0\n1 1\n", "p-x q-x q-y"),
        ("dl nr=2 nc=1 format=edgelist2\ndata:\n2 1\n", "column 1-row 2"),
        ("p edge 3 2\ne 1 2\ne 2 3\ns col 2\nl 1 1\n", "1-2 2-3"),
        ("dl\nn = 5\nformat = edgelist\ndata:\n1 2\n2 3\n", "1-2 2-3"),
        ('Saved by hand\n*Vertices 2\n1 "a"\n2 "b"\n*Edges\n1 2\n', "a-b"),
        (gexf(EDGE.replace("/", ' type="binds"/'), 'defaultedgetype="directed"'), "b>a"),
        ('// saved today\n{"nodes": [], "links": [["a", "b"]]}', "a-b"),
        ('```json\n{"nodes": [], "links": [["a", "b"]]}\n```\n', "a-b"),
        (json.dumps({"graph": {"nodes": {"a": {}, "b": {}}, "edges": [B_TO_A]}}), "b>a"),
        (json.dumps({"graph": {"nodes": {}, "edges": [B_TO_A], "directed": False}}), "a-b"),
        (json.dumps({"graphs": [{"nodes": [{"id": "a"}, {"id": "b"}], "edges": [B_TO_A]}]}), "b>a"),
        (json.dumps({"elements": FLAT_ELEMENTS}), "a-b"),
        (json.dumps(FLAT_ELEMENTS), "a-b"),
        (
            json.dumps({"options": {"type": "mixed"}, "edges": [B_TO_A, B_TO_A | UNDIRECTED]}),
            "b>a b>a a>b",
        ),
        (gexf(EDGE), "a-b"),
        (gexf(EDGE + EDGE, 'defaultedgetype="directed"'), "b>a b>a"),
        (gexf(EDGE.replace("/", ' type="undirected"/'), 'defaultedgetype="directed"'), "a-b"),
        (gexf(EDGE + EDGE.replace("/", ' type="directed"/')), "b>a a>b b>a"),
        (
            gexf(
                '<edge source="1" target="0"><spells><spell end="3"/></spells></edge>',
                'mode="dynamic"',
            ),
            "a-b",
        ),
        (json.dumps({"nodes": NAMED, "links": [{"source": 1, "target": 0}]}), "a-b"),
        (
            json.dumps({"nodes": NAMED, "edges": [{"from": "b", "to": "a"}], "directed": True}),
            "b>a",
        ),
        (json.dumps({"nodes": [{"id": 1}, {"id": 0}, {"id": 5}], "links": [[0, 5]]}), "0-5"),
        (json.dumps({"nodes": [{"id": 7}, {"id": 9}], "links": [[0, 1]]}), "7-9"),
        (json.dumps([{"source": "a", "target": "b"}]), "a-b"),
        (
            json.dumps(
                {
                    "elements": {
                        "nodes": [{"data": {"id": "a"}}],
                        "edges": [{"data": {"source": "a", "target": "a"}}],
                    }
                }
            ),
            "a-a",
        ),
        (
            matlab(A=RING, ages=np.ones((3, 7)), note="x", cells=np.array([1, "a"], object)),
            "1>2 2>3 3>1",
        ),
        (matlab(A=scipy.sparse.csc_matrix(RING + RING.T > 0), D=RING + 1), "1-2 1-3 2-3"),
        (matlab(edges=np.array([[1, 2], [2, 3], [5, 3]])), "1-2 2-3 3-5"),
        (matlab(edges=np.array([[1, 2, 5, 1], [2, 3, 3, 5]])), "1-2 2-3 3-5 1-5"),
        (matlab(Problem={"A": RING, "Zeros": RING.T}), "1>2 2>3 3>1"),
        (matlab(B=np.eye(2, 3)), "column 1-row 1 column 2-row 2"),
    ],
    ids=lambda value: value[-25:] if isinstance(value, str) else "MATLAB",
)
@pytest.mark.filterwarnings("ignore:the ties in a DL list")
def test_dialects(saved, named_edges, content, expected):
    assert named_edges(read_graph(saved(content))) == expected


def test_gexf_attributes_and_their_defaults(saved):
    declared = (
        '<attributes class="node"><attribute id="0" title="age" type="integer"><default>7</default>'
        '</attribute><attribute id="1" title="key" type="liststring"/></attributes>'
    )
    nodes = (
        '<node id="0" label="a"><attvalues><attvalue for="0" value="3"/><attvalue for="1" '
        'value="x|y"/></attvalues><viz:color hex="#ff0000"/></node><node id="1" label="b"/>'
    )
    graph = read_graph(saved(gexf(EDGE.replace("/", ' weight="2.5"/'), top=declared, nodes=nodes)))
    assert (graph.vs["age"], graph.vs["key"], graph.es["weight"]) == ([3, 7], ["x|y", None], [2.5])


def test_gexf_weights_are_one_unless_given(saved):
    edges = EDGE + EDGE.replace("/", ' weight="2.0"/')
    assert read_graph(saved(gexf(edges))).es["weight"] == [1, 2]


def test_gexf_as_networkx_writes_it(tmp_path):
    graph = nx.DiGraph([("a", "b", {"type": "binds"})])
    graph.add_nodes_from([("a", {"mass": 1}), ("b", {"mass": 1.5})])
    nx.write_gexf(graph, tmp_path / "g")
    read = read_graph(tmp_path / "g")
    assert (read.is_directed(), read.vs["mass"], read.es["type"]) == (True, [1, 1.5], ["binds"])


def test_an_undeclared_gexf_attribute_is_text(saved):
    nodes = '<node id="0"><attvalues><attvalue for="photo" value="7"/></attvalues></node>'
    assert read_graph(saved(gexf(EDGE, nodes=nodes))).vs["photo"] == ["7", None]


def test_gephis_json(saved, named_edges):
    nodes = [
        {"key": str(at), "attributes": {"label": name, "id": 1 - at}}
        for at, name in enumerate("ab")
    ]
    edges = [{"key": "0", "source": "1", "target": "0", "attributes": {"weight": 2.5}}]
    graph = read_graph(
        saved(json.dumps({"options": {"type": "directed"}, "nodes": nodes, "edges": edges}))
    )
    assert (named_edges(graph), graph.es["weight"]) == ("b>a", [2.5])


@pytest.mark.parametrize(
    ("content", "names", "expected"),
    [
        (TWO_RELATIONS, ("LIKE", "FEAR"), "2>1"),
        ("dl n=3 nm=2 format=el1\ndata:\n1 2\n!\n2 3\n", ("1", "2"), "2-3"),
        (matlab(A=RING, P={"B": RING.T}), ("A", "P.B"), "1>3 2>1 3>2"),
    ],
    ids=["matrices", "lists", "MATLAB"],
)
@pytest.mark.filterwarnings("ignore:the ties in a DL list")
def test_several_graphs_are_listed_and_one_is_picked(saved, named_edges, content, names, expected):
    with pytest.raises(GraphFileError, match="several graphs: {!r}, {!r}.*member=".format(*names)):
        read_graph(saved(content))
    assert named_edges(read_graph(saved(content), member=names[1])) == expected
    with pytest.raises(GraphFileError, match="no member 'other'"):
        read_graph(saved(content), member="other")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("p edge 3 5\ne 1 2\n", "line 1: declares 5 edges"),
        ("p edge 3 1\ne 1 4\n", "line 2: '4' is not a vertex number"),
        ("p edge 999999999 0\n", "the limit"),
        (LEDA.format("")[:-11], "declares 2 edges, but 1 follow"),
        ("dl n=2\ndata:\n0 1\n1\n", "the data end before"),
        ("dl n=2\nlabels:\nAnn Lee, Bo\ndata:\n0 1 1 0\n", "3 labels"),
        ("dl n=999999999 format=el1\ndata:\n1 2\n", "the limit"),
        ("dl n=2 format=blockmatrix\ndata:\n", "not supported"),
        ('<!DOCTYPE gexf [<!ENTITY a "b">]>' + gexf(EDGE), "entity"),
        (gexf("<x>" * 200), "nested more than 100"),
        (gexf(EDGE.replace("/", ' weight="heavy"/')), "not valid GEXF"),
        ("[" * 100_000, "nested too deeply"),
        ('{"nodes": [],\n"links": [', "line 3: broken JSON"),
        (json.dumps({"nodes": NAMED, "links": [[0, 2]]}), "the end '2'"),
        (b"MATLAB 7.3 MAT-file" + bytes(200), "option -v7"),
        (matlab(A=RING)[:-9], "truncated or damaged"),
        (matlab(A=scipy.sparse.csc_matrix((10**8, 2))), "the limit"),
        (matlab(note="x"), "no matrix"),
        ("a 2\nb {}\nc {'w': 1}\nb 1\nc {}\nc 0\n", "NetworkX's multiline adjacency list"),
        ("4\n2 1 2\n2 0 2\n3 0 1 3\n1 2\n", "LAD"),
        ("4\n7 2 1 2\n7 2 0 2\n8 3 0 1 3\n7 1 2\n", "LAD"),
        ("1 Ann\n2 Bo\n3 Cy\n#\n1 2\n2 3\n", "TGF"),
        ('[{"nodes": [{"@id": 0}]}, {"edges": []}]', "CX"),
        ('{"source": 1, "target": 2}\n{"source": 2, "target": 3}\n', "JSON Lines"),
        ("<http://a/1> <http://a/p> <http://a/2> .\n", "RDF"),
        ("*Node data\nID\na\n*Tie data\nfrom to\na a\n", "VNA"),
        ('<graph xmlns="http://www.cs.rpi.edu/XGMML"/>', "XGMML"),
        ("p cnf 3 2\n1 2 3 0\n2 3 -1 0\n", "DIMACS formula"),
        ("#g\n3\n1\n1\n7\n2\n0 1\n1 2\n", "Grapes"),
        ("0,0,1,2,2,3\n1,2,2,3,4,4\n", "edge index"),
        (json.dumps(nx.adjacency_data(nx.path_graph(2))), "adjacency_data"),
        (b"PAR1\x15\x04", "Parquet"),
        (pickle.dumps([(0, 1)]), "pickle"),
    ],
    ids=lambda value: value[-25:] if isinstance(value, str) else "MATLAB",
)
def test_refusals(saved, content, message):
    with pytest.raises(GraphFileError, match=message):
        read_graph(saved(content))


def test_the_size_limit_counts_what_matlab_has_compressed(saved, monkeypatch):
    monkeypatch.setattr(size_limits, "MAX_TEXT_BYTES", 10_000)
    with pytest.raises(GraphFileError, match="larger than"):
        read_graph(saved(matlab(A=np.eye(100))))
