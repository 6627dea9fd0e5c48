"""Changing, deleting and pickling the graph behind a backend, a sampler or a result."""

import gc
import pickle

import igraph as ig
import pytest
from conversions import CONVERSIONS, outcome

import ksub_igraph as ks

pytestmark = pytest.mark.filterwarnings("ignore::ksub_igraph.AccuracyWarning")

LIBRARIES = ["igraph", "networkx", "graph-tool"]


def round_trip(value):
    return pickle.loads(pickle.dumps(value))


def clear(graph):
    (graph.delete_vertices if isinstance(graph, ig.Graph) else graph.clear)()


@pytest.mark.parametrize("library", LIBRARIES)
def test_a_snapshot_outlives_a_change_and_live_reads_refuse(karate, library):
    karate.vs["side"], karate.es["sign"] = [0, 1] * 17, [0, 1] * 39
    graph = CONVERSIONS[library](karate)
    backend = ks.as_backend(graph)
    sampler = ks.RSSPlus(backend, 4)
    samples = sampler.sample(50, rng=1)
    clear(graph)
    assert outcome(sampler.sample(50, rng=1)) == outcome(samples)
    assert ks.census(backend, 3)["triangle"].count == 45
    for read in [
        samples.names,
        lambda: samples.subgraph(0),
        lambda: ks.census(backend, 3, vertex_color="side"),
        lambda: ks.census(backend, 3, edge_color="sign"),
    ]:
        with pytest.raises(RuntimeError, match="had 34 vertices and 78 edges"):
            read()


@pytest.mark.parametrize("library", LIBRARIES)
@pytest.mark.parametrize("directed", [False, True])
def test_colors_are_never_paired_with_edges_that_have_moved(library, directed):
    path = ig.Graph([(0, 1), (1, 2), (2, 3)], directed=directed, edge_attrs={"sign": [1, 2, 3]})
    graph = CONVERSIONS[library](path)
    backend = ks.as_backend(graph)
    if library == "igraph":
        graph.delete_edges([0])
        graph.add_edge(3, 0, sign=1)
    elif library == "networkx":
        graph.remove_edge(0, 1)
        graph.add_edge(3, 0, sign=1)
    else:
        graph.remove_edge(graph.edge(0, 1))
        graph.add_edge(3, 0)
    with pytest.raises(RuntimeError, match="changed"):
        ks.census(backend, 3, edge_color="sign")


def test_every_live_query_refuses_a_graph_of_another_size(karate):
    live = ks.LiveIGraphBackend(karate)
    sampler = ks.RSSPlus(live, 4)
    karate.delete_edges([0])
    for query, *arguments in [
        (live.degrees,),
        (live.components,),
        (live.edges,),
        (live.neighbors, [0]),
        (live.neighbor_at, [0], [0]),
        (live.adjacency, [[0, 2]]),
        (live.connected, [[0, 2]]),
        (live.state_degrees, [[0, 2]]),
        (live.names, [0]),
        (sampler.sample,),
    ]:
        with pytest.raises(RuntimeError, match="the graph has changed"):
            query(*arguments)
    karate.add_edge(16, 26)
    with pytest.raises(RuntimeError, match="edges have changed"):
        live.neighbors([0])


def test_the_graph_can_be_deleted(convert):
    samples = ks.sample(convert(ig.Graph.Ring(6)), 3, 5, rng=1)
    sampler = ks.RSS(convert(ig.Graph.Ring(6)), 4)
    gc.collect()
    assert samples.subgraph(0).ecount() == sampler.sample(rng=1).subgraph(0).ecount() - 1 == 2


@pytest.mark.parametrize("directed", [False, True])
def test_backends_and_samples_pickle(convert, karate, directed):
    graph = ig.Graph(karate.get_edgelist(), directed=directed)
    graph.vs["name"] = [f"member {vertex}" for vertex in range(34)]
    backend = ks.as_backend(convert(graph))
    samples = ks.sample(backend, 4, 20, rng=1)
    assert outcome(ks.census(round_trip(backend), 4)) == outcome(ks.census(graph, 4))
    copy = round_trip(samples)
    assert (outcome(copy), copy.names()) == (outcome(samples), samples.names())
    assert copy.subgraph(0).isomorphic(graph.induced_subgraph(samples[0].tolist()))
    assert not copy.vertices.flags.writeable


@pytest.mark.parametrize("sampler_type", [ks.RSSPlus, ks.RSS, ks.PSRW, ks.MCMC, ks.TreeSampler])
@pytest.mark.parametrize("adapter", [ks.IGraphBackend, ks.LiveIGraphBackend])
def test_samplers_pickle(karate, adapter, sampler_type):
    options = {} if sampler_type is ks.TreeSampler else {"steps": 3}
    sampler = sampler_type(adapter(karate), 4, **options)
    assert outcome(round_trip(sampler).sample(50, rng=1)) == outcome(sampler.sample(50, rng=1))


@pytest.mark.parametrize("options", [{"method": "exact"}, {"method": "tree", "samples": 500}])
def test_motif_results_pickle(karate, options):
    options = {"vertex_color": [0, 1] * 17, "rng": 1, **options}
    for result in [
        ks.census(karate, 3, **options),
        ks.significance(karate, 3, nulls=3, **options),
        ks.participation(karate, 3, **options),
    ]:
        assert outcome(round_trip(result)) == outcome(result)
