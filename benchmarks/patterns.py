"""Finding and counting one pattern, beside igraph."""

from functools import partial

import igraph as ig
from measuring import against, duration, heading, ratio, row, side_by_side, simple_graph

import ksub_igraph as ks

find, count = partial(ks.find, threads=2), partial(ks.count, threads=2)

PATTERNS = {
    "5-cycle": ig.Graph.Ring(5),
    "house": ig.Graph.Famous("House"),
    "6-cycle": ig.Graph.Ring(6),
}
# With how many of the patterns, in that order, VF2 finishes within a minute.
SMALL_NETWORKS = {
    "formats/soc-dolphins.mtx": 3,
    "formats/road-euroroad.edges": 3,
    "coliInterNoAutoRegVec.txt": 3,
    "power.gml": 3,
    "formats/string_interactions.tsv": 3,
    "formats/airlines.graphml": 2,
}
COMMON = {False: [("path", 4), ("triangle", 3), ("cycle", 6)], True: [("030T", 3), ("bi-fan", 4)]}


def listing(data):
    heading("Listing", "Work", "igraph", "`find`")
    enron = simple_graph(data / "Email-Enron.txt.gz")
    theirs, ours = side_by_side(enron.list_triangles, partial(find, enron, motif="triangle"))
    row("Enron's triangles", duration(theirs), against(ours, theirs))
    bitcoin = simple_graph(data / "soc-sign-bitcoinalpha.csv")
    theirs, ours = side_by_side(
        partial(bitcoin.cliques, 4, 4), partial(find, bitcoin, 4, motif="clique")
    )
    row("Bitcoin Alpha's 4-cliques", duration(theirs), against(ours, theirs))


def copies(data):
    heading("Counting copies, against VF2", "Graph", *PATTERNS)
    for name, finished in SMALL_NETWORKS.items():
        graph, cells = simple_graph(data / name), []
        for pattern in list(PATTERNS.values())[:finished]:
            theirs, ours = side_by_side(
                partial(graph.count_subisomorphisms_vf2, pattern),
                partial(count, graph, motif=pattern, induced=False),
            )
            cells.append(against(ours, theirs))
        row(name, *cells, *[""] * (len(PATTERNS) - finished))


def cliques(data):
    heading("Cliques", "Work", "Time", "Over Enron's k=4 census")
    graphs = {name: simple_graph(data / name) for name in ("as20000102.txt", "CA-GrQc.txt")}
    calls = {
        "100 uniform 6-cliques of as20000102": partial(
            ks.sample, graphs["as20000102.txt"], 6, 100, motif="clique", threads=2
        ),
        "The 8-cliques of ca-GrQc, counted": partial(
            count, graphs["CA-GrQc.txt"], 8, motif="clique"
        ),
    }
    census = partial(ks.census, simple_graph(data / "Email-Enron.txt.gz"), 4, threads=2)
    yardstick, *times = side_by_side(census, *calls.values())
    for work, seconds in zip(calls, times, strict=True):
        row(work, duration(seconds), ratio(seconds / yardstick))


def first_rows(data):
    heading("The first ten rows in Slashdot", "Pattern", "Time", "Over making the backend")
    for directed, keys in COMMON.items():
        graph = simple_graph(data / "soc-Slashdot0902.txt.gz", directed)
        calls = [partial(find, graph, k, motif=key, limit=10) for key, k in keys]
        backend, *times = side_by_side(partial(ks.as_backend, graph), *calls, repeats=15)
        for (key, k), seconds in zip(keys, times, strict=True):
            row(f"{key}, k={k}", duration(seconds), ratio(seconds / backend))


def run(data):
    for part in listing, copies, cliques, first_rows:
        part(data)
