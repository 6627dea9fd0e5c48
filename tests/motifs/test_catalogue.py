"""The list of all classes, their titles, and the numbers that other tools give them."""

import json
from itertools import permutations

import igraph as ig
import numpy as np
import pytest

import ksub_igraph as ks
from ksub_igraph.motifs.graphlets import GRAPHLETS, orbits_up_to


def motif_of(graph):
    return ks.Motif(graph.vcount(), graph.is_directed(), graph.get_edgelist())


def found(key, k, directed=False, **colors):
    graph = ig.Graph.Full(k, directed=directed)
    return ks.census(graph, k, **colors)[key].motif


@pytest.mark.parametrize(
    ("directed", "counts"),
    [(False, [1, 2, 6, 21, 112, 853, 11117]), (True, [2, 13, 199, 9364])],  # OEIS A001349, A003085
)
def test_each_class_is_listed_once(directed, counts):
    for k, count in enumerate(counts, 2):
        motifs = ks.all_motifs(k, directed=directed)
        assert len(motifs) == len(set(motifs)) == count
        assert all(motif_of(motif.to_igraph()) == motif for motif in motifs[:: 1 + count // 200])
        order = [(motif.isoclass or 0, len(motif.edges), motif.id) for motif in motifs]
        assert order == sorted(order)


@pytest.mark.parametrize(
    ("k", "directed", "message"),
    [(9, False, "at most 8 .* 261,080"), (6, True, "at most 5"), (1, False, "from 2")],
)
def test_too_many_classes(k, directed, message):
    with pytest.raises(ValueError, match=message):
        ks.all_motifs(k, directed=directed)


def test_the_numbering_is_the_fields(data):
    path = data.parent / "graphlets.json"
    if not path.exists():
        pytest.skip("graphlets.json is not beside the folder of real networks")
    for key, given in json.loads(path.read_text()).items():
        motif, theirs = found(key, given["k"]), ig.Graph(given["edges"])
        assert (f"G{motif.graphlet}", motif.isoclass) == (key, given["isoclass"])
        assert motif.to_igraph().isomorphic_vf2(theirs, motif.orbits, given["vertex_orbits"])
        if given["edge_orbits"]:
            counts = ks.orbits(theirs, given["k"], of="edges").counts
            assert (counts[range(theirs.ecount()), given["edge_orbits"]] == 1).all()


def test_there_are_73_orbits_of_vertices_and_68_of_edges():
    assert [len(orbits_up_to(5, of)) for of in ("vertices", "edges")] == [73, 68]


@pytest.mark.parametrize("name", ["Bull", "House", "HouseX"])
def test_titles_agree_with_igraphs_famous_graphs(name):
    assert found(name, 5) == motif_of(ig.Graph.Famous(name))


def test_every_graphlet_has_a_title_that_is_a_key():
    assert len({motif.title for motif in ks.all_motifs(5)}) == 21
    for number, graphlet in enumerate(GRAPHLETS):
        motif = found(graphlet.title.upper(), graphlet.k)
        assert (motif.title, motif.graphlet) == (graphlet.title, number)
    assert found("K2,3", 5) == found("k23", 5) == motif_of(ig.Graph.Full_Bipartite(2, 3))


def test_tables_show_titles_and_labels_stay(karate):
    pytest.importorskip("pandas")
    census = ks.census(karate, 5)
    house = census["house"].motif
    assert house.name == str(house) == house.id
    for text in (repr(census), census._repr_html_(), repr(ks.participation(karate, 5))):
        assert "house" in text
        assert "u5-" not in text
    table = census.to_dataframe()
    assert table.columns[-1] == "title"
    assert table.set_index("motif")["title"][house.id] == "house"


def test_a_title_takes_colours():
    motif = found('house:v["a","a","a","a","a"]', 5, vertex_color=list("aaaaa"))
    assert (motif.title, motif.graphlet, motif.mfinder_id) == (
        'house:v["a","a","a","a","a"]',
        None,
        None,
    )


@pytest.mark.parametrize(
    ("k", "id", "title"),
    [
        (3, 38, "feed-forward loop"),
        (3, 98, "feedback loop"),
        (3, 6, "021D"),
        (4, 204, "bi-fan"),
        (4, 904, "bi-parallel"),
        (4, 4740, "feedback loop"),
    ],
)
def test_mfinders_ids(k, id, title):
    motif = found(f"mfinder-{id}", k, directed=True)
    assert (motif.title, motif.mfinder_id, found(title, k, directed=True)) == (title, id, motif)


def test_an_mfinder_id_is_the_least_sum_and_a_key():
    for motif in ks.all_motifs(4, directed=True):
        sums = (
            sum(2 ** (4 * order[u] + order[v]) for u, v in motif.edges)
            for order in permutations(range(4))
        )
        assert motif.mfinder_id == min(sums)
        assert found(f"mfinder-{motif.mfinder_id}", 4, directed=True) == motif


def test_an_undirected_class_has_the_id_of_its_mutual_arcs():
    assert found("mfinder-238", 3).name == "triangle"
    assert found("mfinder-238", 3, directed=True).name == "300"
    assert found("clique", 8).mfinder_id == 2**64 - 1 - sum(2 ** (9 * v) for v in range(8))
    assert found("clique", 9).mfinder_id is None


def test_k_decides_between_the_classes_of_one_id():
    assert [found("mfinder-14", k, directed=True).k for k in (3, 4)] == [3, 4]


@pytest.mark.parametrize(
    ("key", "message"),
    [
        ("G30", "from G0 to G29"),
        ("G21", "has 5 vertices, and k is 3"),
        ("mfinder-204", "has 4 vertices, and k is 3"),
        ("mfinder-38", "is directed"),
        ("mfinder-1", "not the mfinder id"),
        (f"mfinder-{2**64 + 238}", "not the mfinder id"),
    ],
)
def test_a_number_that_names_no_class_here(key, message):
    with pytest.raises(KeyError, match=message):
        found(key, 3)


def test_a_networkx_graph_is_a_key(karate):
    nx = pytest.importorskip("networkx")
    assert found(nx.house_graph(), 5).title == "house"
    assert found(nx.DiGraph(["ab", "bc", "ac"]), 3, directed=True).name == "030T"
    assert ks.participation(karate, 4, motifs=nx.cycle_graph("abcd")).motifs == (found("cycle", 4),)
    key = nx.path_graph("xyz")
    nx.set_node_attributes(key, {"x": 1, "y": 2, "z": 1}, "color")
    assert sorted(found(key, 3, vertex_color=[1, 2, 1]).vertex_colors) == [1, 1, 2]
    with pytest.raises(KeyError, match="not connected"):
        found(nx.empty_graph(3), 3)


def test_orbits_of_other_classes_are_their_symmetric_vertices():
    colored = ks.Motif(4, False, ig.Graph.Ring(4).get_edgelist(), "abac")
    for motif in (*ks.all_motifs(6), *ks.all_motifs(4, directed=True), colored):
        graph = motif.to_igraph()
        colors = motif.vertex_colors and list(map(ord, motif.vertex_colors))
        least = np.min(graph.get_isomorphisms_vf2(graph, colors, colors), axis=0)
        assert motif.orbits == tuple(np.unique(least, return_inverse=True)[1])
