"""Exact censuses against ORCA, igraph and graph-tool."""

from functools import partial

from measuring import (
    against,
    duration,
    heading,
    on_each_thread_count,
    row,
    side_by_side,
    simple_graph,
)
from peers import graph_tool_motifs, orca

import ksub_igraph as ks

# The file, whether it is directed, k, and the peers.
CASES = [
    ("Email-Enron.txt.gz", False, 4, ["ORCA"]),
    ("facebook_combined.txt", False, 4, ["ORCA"]),
    ("soc-Slashdot0902.txt.gz", False, 4, ["ORCA"]),
    ("soc-sign-bitcoinalpha.csv", False, 4, ["ORCA", "igraph"]),
    ("soc-sign-bitcoinalpha.csv", True, 4, ["igraph"]),
    ("coliInterNoAutoRegVec.txt", True, 4, ["igraph", "graph-tool"]),
    ("power.gml", False, 6, ["igraph", "graph-tool"]),
    ("power.gml", False, 5, ["ORCA"]),
]


def run(data):
    heading("Exact counts", "Graph", "k", "Peer", "Peer's time", "1 thread", "2 threads")
    for name, directed, k, peers in CASES:
        graph = simple_graph(data / name, directed)
        ours = on_each_thread_count(ks.census, graph, k, method="exact")
        calls = {"ORCA": orca(graph, k), "igraph": partial(graph.motifs_randesu, k)}
        here = [peer for peer in peers if peer in calls]
        one, two, *theirs = side_by_side(*ours, *map(calls.get, here))
        times = dict(zip(here, theirs, strict=True))
        if "graph-tool" in peers and (seconds := graph_tool_motifs(graph, k)):
            times["graph-tool"] = seconds
        for peer, time in times.items():
            title = name + ", directed" * directed
            row(title, k, peer, duration(time), against(one, time), against(two, time))
