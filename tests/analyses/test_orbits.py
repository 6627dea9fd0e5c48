import hashlib
import json
import pickle
from concurrent.futures import ProcessPoolExecutor
from math import comb

import igraph as ig
import numpy as np
import pytest
from generators import random_graph
from oracles import preferential_graph

import ksub_igraph as ks
from ksub_igraph.motifs.graphlets import GRAPHLETS, orbits_up_to

# SHA-256 of what ORCA (orbit-count) gives at k=5, as little-endian 64-bit rows.
ORCA = {
    ("karate", "vertices"): "0050d91be5e1bbc9",
    ("karate", "edges"): "c7dd1d73257cdfd7",
    ("power", "vertices"): "5d5ee8eb6c4232c4",
    ("power", "edges"): "6ca25d8291341d74",
}


def digest(counts):
    return hashlib.sha256(np.ascontiguousarray(counts, "<i8")).hexdigest()[:16]


@pytest.mark.parametrize("of", ["vertices", "edges"])
def test_karate_equals_orca(karate, of):
    assert digest(ks.orbits(karate, 5, of=of).counts) == ORCA["karate", of]


@pytest.mark.parametrize("of", ["vertices", "edges"])
def test_the_power_grid_equals_orca(data, of):
    graph = ks.read_graph(data / "power.gml")
    assert digest(ks.orbits(graph, 5, of=of).counts) == ORCA["power", of]


@pytest.mark.slow
@pytest.mark.parametrize("of", ["vertices", "edges"])
def test_on_real_networks_an_orbit_sums_to_its_size_times_its_class(data, of):
    for name, by_size in json.loads((data / "exact_counts.json").read_text()).items():
        sums = ks.orbits(ks.read_graph(data / name, directed=False), 5, of=of).counts.sum(axis=0)
        for total, orbit in zip(sums.tolist(), orbits_up_to(5, of), strict=True):
            graphlet = GRAPHLETS[orbit.graphlet]
            if counts := by_size.get(str(graphlet.k)):
                count = counts.get(str(ig.Graph(graphlet.edges).isoclass()), 0)
                assert total == count * len(orbit.roots), (name, orbit)


@pytest.mark.parametrize(
    ("of", "widths"), [("vertices", {2: 1, 3: 4, 4: 15}), ("edges", {3: 2, 4: 12})]
)
def test_a_smaller_k_gives_the_first_columns(karate, of, widths):
    full = ks.orbits(karate, 5, of=of).counts
    for k, width in widths.items():
        np.testing.assert_array_equal(ks.orbits(karate, k, of=of).counts, full[:, :width])


@pytest.mark.slow
def test_a_star_of_200_000_leaves(convert):
    leaves = 200_000
    graph = ks.as_backend(convert(ig.Graph.Star(leaves + 1)))
    with pytest.warns(ks.AccuracyWarning, match="6.67e\\+19 does not fit"):
        result = ks.orbits(graph, 5)
    assert (result.exact, result.counts.dtype) == (False, np.float64)
    expected = np.zeros((2, 73))
    expected[0, [0, 2, 7, 23]] = [float(comb(leaves, size)) for size in range(1, 5)]
    expected[1, [0, 1, 6, 22]] = [comb(leaves - 1, size) for size in range(4)]
    np.testing.assert_allclose(result.counts[0], expected[0], rtol=2**-52)
    assert (result.counts[1:] == expected[1]).all()
    of_edges = ks.orbits(graph, 5, of="edges")
    assert of_edges.exact
    assert (of_edges.counts[:, [0, 4, 17]] == expected[1, [1, 6, 22]]).all()
    assert np.count_nonzero(of_edges.counts) == 3 * leaves


@pytest.mark.parametrize("count", [0, 1, 4])
def test_a_graph_without_edges(convert, count):
    graph = convert(ig.Graph(count))
    vertices, edges = ks.orbits(graph, 5), ks.orbits(graph, 5, of="edges")
    assert (vertices.counts.shape, vertices.counts.any()) == ((count, 73), False)
    assert (edges.counts.shape, edges.edges.shape) == ((0, 68), (0, 2))
    assert repr(edges) == "0 edges in 68 orbits, of subgraphs up to k=5 (exact)"


def test_loops_parallel_edges_and_isolated_vertices(convert, karate):
    untidy = ig.Graph(36, [*karate.get_edgelist()[::-1], (3, 3), (35, 35), (1, 0), (0, 1)])
    vertices, edges = ks.orbits(convert(untidy), 5), ks.orbits(convert(untidy), 5, of="edges")
    np.testing.assert_array_equal(vertices.counts, np.pad(ks.orbits(karate, 5), ((0, 2), (0, 0))))
    ascending = sorted(karate.get_edgelist())
    assert list(map(tuple, edges.edges.tolist())) == ascending
    expected = ks.orbits(karate, 5, of="edges").counts[karate.get_eids(ascending)]
    np.testing.assert_array_equal(edges.counts, expected)


@pytest.mark.parametrize("wrap", [lambda graph: graph, ks.IGraphBackend, ks.LiveIGraphBackend])
def test_the_rows_of_a_simple_igraph_graph_follow_its_edge_ids(karate, wrap):
    graph = ig.Graph(np.random.default_rng(1).permutation(karate.get_edgelist())[:, ::-1].tolist())
    result = ks.orbits(wrap(graph), 4, of="edges")
    assert list(map(tuple, result.edges.tolist())) == graph.get_edgelist()
    graph.es["triangles"] = result[1]
    for edge in graph.es:
        first, second = graph.neighborhood(edge.tuple, mindist=1)
        assert edge["triangles"] == len({*first} & {*second})


@pytest.mark.parametrize("new_edge", [(0, 9), (0, 2)])
def test_edges_that_have_moved_since_the_snapshot_are_refused(karate, new_edge):
    backend = ks.IGraphBackend(karate)
    karate.delete_edges([0])
    karate.add_edges([new_edge])
    with pytest.raises(RuntimeError, match="make a new backend"):
        ks.orbits(backend, of="edges")


@pytest.mark.parametrize("of", ["vertices", "edges"])
def test_a_directed_graph_gets_a_warning_and_the_undirected_answer(convert, of):
    graph = random_graph(12, 0.3, 1, directed=True)
    with pytest.warns(ks.AccuracyWarning, match="no account of direction"):
        result = ks.orbits(convert(graph), 4, of=of)
    plain = ig.Graph(12, sorted({tuple(sorted(arc)) for arc in graph.get_edgelist()}))
    np.testing.assert_array_equal(result, ks.orbits(plain, 4, of=of))


@pytest.mark.parametrize("of", ["vertices", "edges"])
def test_threads_and_processes_give_one_result(of):
    graph, seen = preferential_graph(3000, 12, 1), []
    expected = ks.orbits(graph, 5, of=of, threads=1, progress=lambda *done: seen.append(done))
    assert seen[-1][0] == seen[-1][1] > 1
    np.testing.assert_array_equal(ks.orbits(graph, 5, of=of, threads=3), expected)
    with ProcessPoolExecutor(2) as pool:
        np.testing.assert_array_equal(ks.orbits(graph, 5, of=of, executor=pool), expected)


@pytest.mark.slow
def test_a_count_of_hours_is_refused():
    with pytest.raises(ks.TooSlowError, match="try a smaller k"):
        ks.orbits(random_graph(1500, 0.7, 1), 5, max_seconds=30)


def test_a_result_too_large_for_memory_is_refused(monkeypatch):
    monkeypatch.setattr("ksub_igraph.limits._machine_memory", lambda: 2**28)
    graph = ig.Graph.Ring(200_000)
    with pytest.raises(ValueError, match="orbits of the graph's vertices would take"):
        ks.orbits(graph, 5)
    assert set(ks.participation(graph, 5, motifs="path")["path"]) == {5}


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"k": 6}, ValueError, "from 2 to 5 .* participation"),
        ({"k": 1}, ValueError, "from 2 to 5"),
        ({"k": 2, "of": "edges"}, ValueError, "from 3 to 5 for the orbits of edges"),
        ({"k": 4.0}, TypeError, "integer"),
        ({"of": "nodes"}, ValueError, "'vertices', 'edges'"),
        ({"induced": None}, TypeError, "True or False"),
    ],
)
def test_bad_arguments(karate, options, error, message):
    with pytest.raises(error, match=message) as raised:
        ks.orbits(karate, **options)
    assert raised.value.argument in options


def test_columns(karate):
    result = ks.orbits(karate)
    assert result[np.int8(0)].tolist() == karate.degree()
    assert len(list(result)) == 15
    for number in (15, -1):
        with pytest.raises(KeyError, match="run from 0 to 14"):
            result[number]
    with pytest.raises(TypeError, match=r"index \.counts"):
        result[:, 3]
    with pytest.raises(ValueError, match="read-only"):
        result.counts[0, 0] = 1


def test_tables_and_pickles():
    pytest.importorskip("pandas")
    graph = ig.Graph.Formula("a - b - c - a, c - d")
    vertices, edges = (
        pickle.loads(pickle.dumps(ks.orbits(graph, 3, of=of))) for of in ("vertices", "edges")
    )
    assert vertices.to_dataframe(names=True)[2].to_dict() == {"a": 0, "b": 0, "c": 2, "d": 0}
    assert edges.to_dataframe(names=True).loc["c", "d"].tolist() == [2, 0]
    assert edges.to_dataframe().index.tolist() == graph.get_edgelist()
    assert (edges.k, edges.induced, edges.exact, vertices.edges) == (3, True, True, None)
    assert repr(edges).splitlines()[2].split() == ["0", "in", "G1", "(path)", "3", "2", "c–d"]
    assert "G2 (triangle)" in vertices._repr_html_()


def test_participation_in_all_motifs_has_the_same_columns_on_every_graph(karate):
    motifs = ks.all_motifs(5)
    for graph in (karate, ig.Graph.Ring(6), ig.Graph(3)):
        result = ks.participation(graph, 5, motifs=motifs)
        assert (result.motifs, result.exact) == (motifs, True)
        census = ks.census(graph, 5)
        assert result.counts.sum(axis=0).tolist() == [5 * census[motif].count for motif in motifs]
