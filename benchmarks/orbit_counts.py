"""The orbits of vertices against EVOKE, those of edges against ORCA, and their memory."""

import multiprocessing
import statistics
import tracemalloc
from functools import partial

from exact_counts import FIVE_VERTEX_GRAPHS
from measuring import against, duration, heading, number, ratio, row, side_by_side, simple_graph
from peers import evoke, orca

import ksub_igraph as ks

ORCA_SECONDS = 60


def vertex_orbits(graphs):
    heading("Orbits of vertices, against EVOKE", "Graph", "73 orbits", "15 orbits")
    leads = {5: [], 4: []}
    for name, graph in graphs.items():
        cells = []
        for k, own_leads in leads.items():
            ours, theirs = side_by_side(partial(ks.orbits, graph, k, threads=2), evoke(graph, k))
            cells.append(against(ours, theirs))
            own_leads.append(theirs / ours)
        row(name, *cells)
    five, four = (ratio(statistics.geometric_mean(own)) for own in leads.values())
    row("Geometric mean", five, four)


def finishes(call, seconds):
    process = multiprocessing.get_context("fork").Process(target=call)
    process.start()
    process.join(seconds)
    process.kill()
    process.join()
    return process.exitcode == 0


def edge_orbits(graphs):
    heading("68 orbits of edges", "Graph", "ORCA", "Ours")
    for name, graph in graphs.items():
        count, peer = partial(ks.orbits, graph, 5, of="edges", threads=2), orca(graph, 5, "edge")
        if finishes(peer, ORCA_SECONDS):
            ours, theirs = side_by_side(count, peer)
            row(name, duration(theirs), against(ours, theirs))
        else:
            row(name, f"over {ORCA_SECONDS} s", duration(*side_by_side(count)))


def memory(graphs):
    heading("Bytes allocated an edge, beyond the result", "Orbits of", "k", "Least", "Most")
    for of in ("vertices", "edges"):
        for k in (4, 5):
            sizes = [
                bytes_beyond_result(graph, k, of) / graph.ecount() for graph in graphs.values()
            ]
            row(of, k, number(min(sizes)), number(max(sizes)))


def bytes_beyond_result(graph, k, of):
    tracemalloc.start()
    result = ks.orbits(graph, k, of=of, threads=2)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak - result.counts.nbytes


def run(data):
    graphs = {name: simple_graph(data / name) for name in FIVE_VERTEX_GRAPHS}
    vertex_orbits(graphs)
    edge_orbits(graphs)
    memory(graphs)
