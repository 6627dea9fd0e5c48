import pickle
from concurrent.futures import ProcessPoolExecutor

import igraph as ig
import networkx as nx
import numpy as np
import pytest
from generators import color_options, painted, random_graph, random_piece
from oracles import assert_all_occurrences, images, preferential_graph, random_multigraph

import ksub_igraph as ks
from ksub_igraph import limits
from ksub_igraph.exact.search import head_start, occurrences, opening, probing

# Each word is an arc from its first column to its second.
ROLES = {
    "arc": "01",
    "mutual": "01 10",
    "021D": "01 02",
    "021U": "02 12",
    "021C": "01 12",
    "111D": "01 12 21",
    "111U": "01 10 12",
    "030T": "01 02 12",
    "feed-forward loop": "01 02 12",
    "030C": "01 12 20",
    "201": "01 10 12 21",
    "120D": "01 02 12 21",
    "120U": "01 10 02 12",
    "120C": "01 12 02 20",
    "210": "01 12 21 02 20",
    "300": "01 10 12 21 02 20",
    "bi-fan": "02 03 12 13",
    "bi-parallel": "01 02 13 23",
}


def planted(pattern, seed):
    """A random graph in which the pattern's vertices induce it."""
    k, graph = pattern.vcount(), random_graph(10, 0.45, seed, pattern.is_directed())
    graph.delete_edges(graph.es.select(_within=range(k)))
    graph.add_edges(pattern.get_edgelist())
    return graph.permute_vertices(np.random.default_rng(seed).permutation(10).tolist())


@pytest.mark.parametrize("induced", [True, False])
@pytest.mark.parametrize(
    ("k", "directed"), [*((k, False) for k in range(2, 7)), *((k, True) for k in range(2, 5))]
)
def test_every_class_against_brute_force(k, directed, induced):
    for seed, motif in enumerate(ks.all_motifs(k, directed=directed)):
        pattern = motif.to_igraph()
        graph = planted(pattern, seed)
        matches = ks.find(graph, motif=motif, induced=induced)
        assert (matches.motif, matches.induced, matches.complete) == (motif, induced, True)
        assert len(matches) == ks.count(graph, motif=motif, induced=induced).count > 0
        assert_all_occurrences(matches, graph, pattern, induced)


@pytest.mark.parametrize("induced", [True, False])
@pytest.mark.parametrize("colors", [(3, 0), (0, 2), (2, 2)])
@pytest.mark.parametrize("directed", [False, True])
def test_random_coloured_patterns_against_brute_force(directed, colors, induced):
    for seed in range(20):
        graph = painted(random_graph(13, 0.4, seed, directed), *colors, seed)
        pattern = random_piece(graph, 3 + seed % 4, seed, 1 if induced else 0.5)
        options = {"motif": pattern, "induced": induced, **color_options(graph)}
        matches = ks.find(graph, **options)
        assert len(matches) == ks.count(graph, **options).count > 0
        assert_all_occurrences(matches, graph, pattern, induced)


def test_every_backend_gives_the_same_rows(convert):
    graph = random_multigraph(15, 70, 1, directed=True)
    expected = ks.find(graph.copy().simplify(), motif="030T").vertices
    assert len(expected)
    assert np.array_equal(ks.find(convert(graph), motif="030T"), expected)


@pytest.mark.parametrize("name", ROLES)
def test_a_directed_name_puts_its_sources_first(name):
    pattern = ig.Graph([tuple(map(int, arc)) for arc in ROLES[name].split()], directed=True)
    graph = planted(pattern, 1)
    assert_all_occurrences(ks.find(graph, motif=name), graph, pattern, True)
    is_source = [degree == 0 for degree in pattern.indegree()]
    assert is_source == sorted(is_source, reverse=True)


@pytest.mark.parametrize("k", [3, 4, 9])
def test_a_feedback_loop_follows_its_arcs(k):
    [row] = ks.find(ig.Graph.Ring(k, directed=True), k, motif="feedback loop")
    assert ((np.roll(row, -1) - row) % k == 1).all()


def test_colours_after_a_name_keep_their_meaning_and_the_columns_their_order():
    for motif in ks.all_motifs(3, directed=True):
        graph = motif.to_igraph()
        graph.vs["color"] = [0, 1, 2]
        [colored] = ks.census(graph, 3, vertex_color="color")
        [row] = ks.find(graph, motif=colored.motif.name, vertex_color="color")
        [plain] = ks.find(graph, motif=motif.name)
        orbits = np.array(motif.orbits)
        assert np.array_equal(orbits[row], orbits[plain])


@pytest.mark.parametrize("key", ["id", "isoclass", "mfinder"])
def test_other_keys_follow_the_motifs_edges(key):
    for seed, motif in enumerate(ks.all_motifs(3, directed=True)):
        given = f"mfinder-{motif.mfinder_id}" if key == "mfinder" else getattr(motif, key)
        graph = planted(motif.to_igraph(), seed)
        assert_all_occurrences(ks.find(graph, 3, motif=given), graph, motif.to_igraph(), True)


@pytest.mark.parametrize(
    ("key", "columns"),
    [
        ("z<-x, x->y, y->z", ["z", "x", "y"]),
        (ig.Graph.Formula("z, x --> y --> z, x --> z"), ["z", "x", "y"]),
        (nx.DiGraph([(("z", 1), "z"), ("x", ("z", 1)), ("x", "z")]), [("z", 1), "z", "x"]),
        ("030T", ["v0", "v1", "v2"]),
    ],
)
def test_a_table_takes_the_patterns_names(key, columns):
    genes = ig.Graph.Formula("v2, v1 --> v2, v0 --> v1, v0 --> v2")
    role = {"x": "v0", "y": "v1", ("z", 1): "v1", "z": "v2"}
    matches = pickle.loads(pickle.dumps(ks.find(genes, motif=key)))
    table = matches.to_dataframe(names=True)
    assert list(table.columns) == columns
    assert table.values.tolist() == matches.names() == [[role.get(c, c) for c in columns]]
    assert all(str(column) in matches._repr_html_().replace("&#x27;", "'") for column in columns)


def test_a_subgraph_is_in_the_order_of_the_roles(convert):
    genes = ig.Graph([(2, 0), (0, 1), (2, 1), (3, 2)], directed=True)
    matches = ks.find(convert(genes), motif="a->b->c, a->c")
    assert matches.vertices.tolist() == [[2, 0, 1]]
    assert sorted(matches.subgraph(0).get_edgelist()) == [(0, 1), (0, 2), (1, 2)]


def test_a_subgraph_keeps_its_attributes():
    genes = ig.Graph([(2, 0), (0, 1)], directed=True, edge_attrs={"sign": ["-", "+"]})
    genes["species"], genes.vs["name"] = "E. coli", ["b", "c", "a"]
    piece = ks.find(genes, motif="021C").subgraph(0)
    assert (piece["species"], piece.vs["name"]) == ("E. coli", ["a", "b", "c"])
    assert piece.es[piece.get_eid("a", "b")]["sign"] == "-"


def test_a_result_is_frozen_and_says_what_it_is(karate):
    matches = ks.find(karate, 4, motif="cycle", induced=False, limit=3)
    assert repr(matches).startswith("3 copies of cycle, and there are more\n[[")
    assert matches.vertices.dtype == np.int64
    with pytest.raises(ValueError, match="read-only"):
        matches.vertices[0] = 0


@pytest.fixture
def small_parts(monkeypatch):
    """So that a small graph has an opening, a head start, and parts that outgrow a batch."""
    monkeypatch.setattr(probing, "_ENDLESS_WORK", 0)
    monkeypatch.setattr(head_start, "_MOST_ROWS", 9)
    monkeypatch.setattr(head_start, "_ROWS_AT_ONCE", 4)
    monkeypatch.setattr(opening, "_SMALL_GRAPH", 100)
    monkeypatch.setattr(opening, "_FIRST_SLOTS", 25)
    monkeypatch.setattr(occurrences, "_LEAST_PART_WORK", 2000)
    monkeypatch.setattr(occurrences, "_IDS_AT_ONCE", 40)
    monkeypatch.setattr(occurrences, "_IDS_PER_BATCH", 100)


@pytest.mark.parametrize("induced", [True, False])
@pytest.mark.parametrize(("directed", "colors"), [(False, (0, 0)), (True, (0, 0)), (True, (2, 2))])
def test_one_order_on_any_threads_and_under_any_limit(small_parts, directed, colors, induced):
    graph = painted(random_graph(40, 0.2, 1, directed), *colors, 1)
    pattern = random_piece(graph, 4, 1)
    options = {"motif": pattern, "induced": induced, **color_options(graph)}
    rows = ks.find(graph, threads=1, **options).vertices
    assert_all_occurrences(rows, graph, pattern, induced)
    assert np.array_equal(ks.find(graph, threads=3, **options), rows)
    for limit in 0, 1, 10, len(rows) // 2, len(rows) - 1, len(rows), len(rows) + 1, 10**30:
        matches = ks.find(graph, limit=limit, threads=2, **options)
        assert np.array_equal(matches, rows[: min(limit, len(rows))])
        assert matches.complete == (limit >= len(rows))


def test_a_large_graph_on_threads_and_processes():
    graph = preferential_graph(12_000, 6, 1)
    rows, steps = ks.find(graph, motif="triangle", threads=1).vertices, []
    triangle = ig.Graph.Full(3)
    assert sorted(images(rows, triangle)) == sorted(images(graph.list_triangles(), triangle))
    with ProcessPoolExecutor(2) as pool:
        options = {"executor": pool, "progress": lambda *step: steps.append(step)}
        assert np.array_equal(ks.find(graph, motif="triangle", **options), rows)
    assert steps[-1] == (100, 100)


@pytest.mark.parametrize("graph", [ig.Graph(), ig.Graph(5), ig.Graph.Star(9), ig.Graph.Full(3)])
def test_no_occurrence_is_an_empty_result(graph):
    matches = ks.find(graph, 4, motif="cycle", limit=5)
    assert (matches.vertices.shape, matches.complete, matches.names()) == ((0, 4), True, [])
    assert matches.to_dataframe().shape == (0, 4)


def test_a_colour_that_the_graph_lacks_never_occurs(karate):
    options = {"motif": "a-b, b-c:e[1,2]", "edge_color": [1] * 78}
    with pytest.warns(ks.AccuracyWarning, match="a colour that the graph lacks"):
        assert len(ks.find(karate, **options)) == ks.count(karate, **options).count == 0


def test_a_limit_ends_a_search_that_could_never_finish():
    matches = ks.find(ig.Graph.Star(100_000), 16, motif="star", limit=10, max_seconds=60)
    assert (len(matches), matches.complete) == (10, False)


@pytest.mark.parametrize("induced", [True, False])
def test_a_limit_does_not_wait_in_a_barren_branch(induced):
    """Most paths from the first vertices fail at one end, whatever the hubs at the other do."""
    graph = preferential_graph(3000, 2, 1) + 3000 + [(v, 3000 + v) for v in range(3000)]
    matches = ks.find(graph, 16, motif="path", induced=induced, limit=5, max_seconds=60)
    assert len(matches) == 5


@pytest.mark.parametrize("limit", [None, 10**12])
def test_too_many_rows_for_memory_are_refused(limit):
    with pytest.raises(ValueError, match=r"memory.*limit.*count.*sample") as caught:
        ks.find(preferential_graph(5000, 5, 1), 8, motif="path", limit=limit)
    assert caught.value.argument == "limit"


def test_the_refusal_rests_on_the_true_number_of_rows(monkeypatch, karate):
    monkeypatch.setattr(limits, "_ALWAYS_FITS", 0)
    monkeypatch.setattr(limits, "_machine_memory", lambda: 2 * 12 * 3 * 393)
    assert len(ks.find(karate, 3, motif="path")) == 393
    with pytest.raises(ValueError, match="pass a limit"):
        ks.find(karate + 1 + [(11, 34)], 3, motif="path")


def test_a_search_too_slow_is_refused():
    # It has no 9-cycle, and neither two sides nor twins to prove that by.
    graph = ig.Graph.Full_Bipartite(300, 300) - [(v, 300 + v) for v in range(300)]
    with pytest.raises(ks.TooSlowError, match="limit"):
        ks.find(
            graph + ig.Graph.Full(3) + [(0, 600)], 9, motif="cycle", induced=False, max_seconds=2
        )


@pytest.mark.parametrize(
    ("options", "message", "argument"),
    [
        ({"motif": "clique"}, "'clique' needs k", "k"),
        ({"motif": 7}, "7 needs k", "k"),
        ({"motif": "mfinder-14"}, "needs k: it is an id at 3 and 4", "motif"),
        ({"motif": "house", "k": 4}, "'house' has 5 vertices, and k is 4", "motif"),
        ({"motif": "a-b, b-c", "k": 4}, "has 3 vertices, and k is 4", "motif"),
        ({"motif": "hose"}, r"no class is called 'hose' \(names: .*house.*bi-fan", "motif"),
        ({"motif": ig.Graph.Ring(17)}, "from 2 to 16 vertices, not 17", "motif"),
        ({"motif": ig.Graph(1)}, "from 2 to 16 vertices, not 1", "motif"),
        ({"motif": ig.Graph(3, [(0, 1)])}, "not connected", "motif"),
        ({"motif": "a->b"}, "is directed and these classes are not", "motif"),
        ({"motif": ["path", "triangle"]}, "one at a time", "motif"),
        ({"motif": None}, "not by None", "motif"),
        ({"motif": "paw", "limit": -1}, "0 or more", "limit"),
        ({"motif": "paw", "limit": 1.5}, "an integer", "limit"),
        ({"motif": "paw", "induced": "no"}, "True or False", "induced"),
    ],
)
def test_bad_arguments(karate, options, message, argument):
    with pytest.raises(ks.KsubError, match=message) as caught:
        ks.find(karate, **options)
    assert caught.value.argument == argument


def test_e_colis_feed_forward_loops_begin_with_the_regulator(data):
    genes = ks.read_graph(data / "coliInterNoAutoRegVec.txt", directed=True, columns=(1, 0))
    loops = ks.find(genes, motif="feed-forward loop").names()
    arcs = {tuple(genes.vs[edge.tuple]["name"]) for edge in genes.es}
    assert len(set(map(tuple, loops))) == len(loops) == 40
    assert all({(x, y), (y, z), (x, z)} <= arcs for x, y, z in loops)
    assert len(ks.find(genes, motif="bi-fan")) == 203
