"""A null graph's cost and its mixing, against igraph's rewiring."""

import random
import warnings
from functools import partial

import igraph as ig
import numpy as np
from measuring import duration, heading, row, side_by_side, simple_graph

import ksub_igraph as ks

SWAPS_PER_EDGE = 20
TIMED_NULLS, COMPARED_NULLS = 20, 200


def rewired(graph, _=None, swaps_per_edge=SWAPS_PER_EDGE):
    null = graph.copy()
    null.rewire(n=swaps_per_edge * graph.ecount())
    return null


def dense_graph():
    graph = ig.Graph.Full(15) * 2
    graph.add_edges([(u, 15 + v) for u in range(15) for v in range(15) if u // 3 != v // 3])
    return graph


def speed(data):
    heading("A null and its census, k=4, one thread", "Graph", "`rewire`", "Ours", "Share")
    for name in ("Email-Enron.txt.gz", "facebook_combined.txt", "soc-sign-bitcoinalpha.csv"):
        graph = simple_graph(data / name)
        theirs, ours = side_by_side(
            partial(rewired, graph),
            partial(ks.significance, graph, 4, nulls=TIMED_NULLS, threads=1, rng=1),
        )
        each = ours / TIMED_NULLS
        row(name, duration(theirs), duration(each), f"{each / theirs:.3f}")


def mixing(data):
    heading("Triangles in the nulls", "Graph", "In the graph", "Ours", "`rewire`, 10× as long")
    graphs = {name: simple_graph(data / name) for name in ("as20000102.txt", "CA-GrQc.txt")}
    graphs["two 15-cliques, joined by 180 edges"] = dense_graph()
    long_run = partial(rewired, swaps_per_edge=10 * SWAPS_PER_EDGE)
    ig.set_random_number_generator(random.Random(1))
    for name, graph in graphs.items():
        test = partial(ks.significance, graph, 3, nulls=COMPARED_NULLS, threads=1, rng=1)
        ours, theirs = (test(null_model=model)["triangle"] for model in ("degrees", long_run))
        cells = [
            f"{found.null_mean:,.1f} ± {found.null_std / np.sqrt(COMPARED_NULLS):.1f}"
            for found in (ours, theirs)
        ]
        row(name, f"{ours.count:,}", *cells)


def run(data):
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*nulls are too few")
        speed(data)
        mixing(data)
