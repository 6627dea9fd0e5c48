"""What directions and colours add to an exact count, and the cost of tiny and of huge graphs."""

import random
import time
import tracemalloc
from functools import partial

import igraph as ig
from exact_counts import FIVE_VERTEX_GRAPHS
from measuring import (
    duration,
    heading,
    number,
    on_each_thread_count,
    preferential_graph,
    ratio,
    row,
    side_by_side,
    simple_graph,
)

import ksub_igraph as ks

BITCOIN, SLASHDOT = "soc-sign-bitcoinalpha.csv", "soc-Slashdot0902.txt.gz"
SMALL_GRAPHS = ["power.gml", "celegansneu.net", "coliInterNoAutoRegVec.txt"]


def signed_bitcoin(data, directed):
    graph = ks.read_graph(data / BITCOIN, directed=directed).simplify(combine_edges="min")
    graph.es["sign"] = [1 if rating > 0 else -1 for rating in graph.es["column2"]]
    return graph


def typed(data):
    heading("Directed and coloured", "Graph", "k", "1 thread", "2 threads", "Of undirected k=4")
    slashdot, signs = simple_graph(data / SLASHDOT, True), {"edge_color": "sign"}
    for name, kind, graph, k, options in [
        (BITCOIN, "signed", signed_bitcoin(data, False), 4, signs),
        (BITCOIN, "directed and signed", signed_bitcoin(data, True), 4, signs),
        (SLASHDOT, "directed", slashdot, 3, {}),
        (SLASHDOT, "directed", slashdot, 4, {}),
    ]:
        plain = partial(ks.census, simple_graph(data / name), 4, threads=2)
        ours = on_each_thread_count(ks.census, graph, k, **options)
        one, two, plain_time = side_by_side(*ours, plain, repeats=15)
        row(f"{name}, {kind}", k, duration(one), duration(two), ratio(two / plain_time))


def threads(data):
    heading("A second thread", "Graph", "k", "Speed-up")
    for name, k in [
        ("Email-Enron.txt.gz", 4),
        (SLASHDOT, 4),
        ("facebook_combined.txt", 5),
        ("Email-Enron.txt.gz", 5),
        (SLASHDOT, 5),
    ]:
        ours = on_each_thread_count(ks.census, simple_graph(data / name), k)
        one, two = side_by_side(*ours, repeats=15)
        row(name, k, ratio(one / two))


def planted():
    """Return a sparse random graph with one copy each of the ten densest 5-vertex classes."""
    ig.set_random_number_generator(random.Random(1))
    graph, rng = ig.Graph.Erdos_Renyi(60_000, m=150_000), random.Random(1)
    for motif in sorted(ks.all_motifs(5), key=lambda motif: -len(motif.edges))[:10]:
        vertices = rng.sample(range(graph.vcount()), 5)
        graph.add_edges([(vertices[u], vertices[v]) for u, v in motif.edges])
    return graph


def examples(data):
    heading("A k=5 census, with its examples, over a count", "Graph", "Ratio", "Excess")
    graphs = {name: simple_graph(data / name) for name in [*FIVE_VERTEX_GRAPHS, *SMALL_GRAPHS]}
    for name, graph in (graphs | {"Ten classes planted in a sparse graph": planted()}).items():
        calls = partial(ks.census, graph, 5), partial(ks.count, graph, 5)
        census, count = side_by_side(*calls, repeats=15)
        row(name, ratio(census / count), duration(max(census - count, 0)))


def small_graphs():
    heading("1,000 graphs of 20 vertices, k=4", "Edges", "`motifs_randesu`", "`census`", "Ratio")
    ig.set_random_number_generator(random.Random(1))
    for edges in (22, 40, 80):
        graphs = [ig.Graph.Erdos_Renyi(20, m=edges) for _ in range(1000)]
        theirs, ours = side_by_side(
            lambda graphs=graphs: [graph.motifs_randesu(4) for graph in graphs],
            lambda graphs=graphs: [ks.census(graph, 4) for graph in graphs],
            repeats=15,
        )
        row(edges, duration(theirs), duration(ours), ratio(ours / theirs))


def large_graphs():
    heading("Barabási–Albert graphs (m=5), k=5", "Vertices", "Time", "Bytes allocated an edge")
    for size in (100_000, 300_000, 1_000_000):
        graph = preferential_graph(size, 5)
        tracemalloc.start()
        started = time.perf_counter()
        ks.census(graph, 5, method="exact", threads=2)
        seconds, peak = time.perf_counter() - started, tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        row(f"{size:,}", duration(seconds), number(peak / graph.ecount()))


def run(data):
    typed(data)
    threads(data)
    examples(data)
    small_graphs()
    large_graphs()
