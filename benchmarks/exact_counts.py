"""Exact censuses against EVOKE, ORCA, igraph and graph-tool."""

import statistics
from functools import partial

from measuring import (
    against,
    duration,
    heading,
    on_each_thread_count,
    ratio,
    row,
    side_by_side,
    simple_graph,
)
from peers import evoke, graph_tool_motifs, orca

import ksub_igraph as ks

FIVE_VERTEX_GRAPHS = [
    "soc-sign-bitcoinalpha.csv",
    "as20000102.txt",
    "yeast.el",
    "CA-GrQc.txt",
    "Email-Enron.txt.gz",
    "facebook_combined.txt",
    "soc-Slashdot0902.txt.gz",
]
# The file, whether it is directed, k, and the peers that take such a job.
OTHER_CASES = [
    ("Email-Enron.txt.gz", False, 4, ["EVOKE", "ORCA"]),
    ("facebook_combined.txt", False, 4, ["EVOKE", "ORCA"]),
    ("soc-Slashdot0902.txt.gz", False, 4, ["EVOKE", "ORCA"]),
    ("soc-sign-bitcoinalpha.csv", False, 4, ["EVOKE", "ORCA"]),
    ("power.gml", False, 5, ["EVOKE", "ORCA", "igraph"]),
    ("soc-sign-bitcoinalpha.csv", True, 3, ["igraph", "graph-tool"]),
    ("soc-sign-bitcoinalpha.csv", True, 4, ["igraph"]),
    ("coliInterNoAutoRegVec.txt", True, 4, ["igraph", "graph-tool"]),
    ("power.gml", False, 6, ["igraph", "graph-tool"]),
]
PEERS = {"EVOKE": evoke, "ORCA": orca, "igraph": lambda graph, k: partial(graph.motifs_randesu, k)}


def five_vertices(data):
    heading("Exact counts at k=5", "Graph", "EVOKE", "1 thread", "2 threads")
    leads = []
    for name in FIVE_VERTEX_GRAPHS:
        graph = simple_graph(data / name)
        one, two, theirs = side_by_side(*on_each_thread_count(ks.census, graph, 5), evoke(graph, 5))
        row(name, duration(theirs), against(one, theirs), against(two, theirs))
        leads.append((theirs / one, theirs / two))
    means = map(statistics.geometric_mean, zip(*leads, strict=True))
    row("Geometric mean", "", *map(ratio, means))


def other_jobs(data):
    columns = "Graph", "k", "Fastest peer", "Its time", "1 thread", "2 threads"
    heading("Other exact counts", *columns)
    for name, directed, k, peers in OTHER_CASES:
        graph = simple_graph(data / name, directed)
        ours = on_each_thread_count(ks.census, graph, k, method="exact")
        here = [peer for peer in peers if peer in PEERS]
        one, two, *theirs = side_by_side(*ours, *(PEERS[peer](graph, k) for peer in here))
        times = dict(zip(here, theirs, strict=True))
        if "graph-tool" in peers and (seconds := graph_tool_motifs(graph, k)):
            times["graph-tool"] = seconds
        peer = min(times, key=times.get)
        cells = duration(times[peer]), against(one, times[peer]), against(two, times[peer])
        row(name + ", directed" * directed, k, peer, *cells)


def run(data):
    five_vertices(data)
    other_jobs(data)
