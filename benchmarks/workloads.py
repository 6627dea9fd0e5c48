"""Calls of every kind, on graphs with hubs and on dense, thin and tiny ones."""

import gzip
import random
from functools import partial

import igraph as ig
import networkx as nx
from measuring import simple_graph

import ksub_igraph as ks


def molecules(data, count):
    with gzip.open(data / "hiv-molecules.s6.gz") as lines:
        graphs = [nx.from_sparse6_bytes(next(lines).strip()) for _ in range(count)]
    return [ig.Graph(len(graph), list(graph.edges)) for graph in graphs]


def graphs_of(data):
    ig.set_random_number_generator(random.Random(1))
    return {
        "karate": ig.Graph.Famous("Zachary"),
        "E. coli": simple_graph(data / "coliInterNoAutoRegVec.txt", True),
        "C. elegans": simple_graph(data / "celegansneu.net", True),
        "power grid": simple_graph(data / "power.gml"),
        "molecules": ig.disjoint_union(molecules(data, 1000)),
        "web": ig.Graph.Random_Bipartite(30, 80, p=0.15),
        "Internet": simple_graph(data / "as20000102.txt"),
        "Bitcoin": simple_graph(data / "soc-sign-bitcoinalpha.csv", True),
        "ca-GrQc": simple_graph(data / "CA-GrQc.txt"),
        "Facebook": simple_graph(data / "facebook_combined.txt"),
        "Enron": simple_graph(data / "Email-Enron.txt.gz"),
        "G(150, 0.4)": ig.Graph.Erdos_Renyi(150, 0.4),
        "G(100,000, m=250,000)": ig.Graph.Erdos_Renyi(100_000, m=250_000),
    }


def listed(graph, k, threads, rng, max_seconds, **options):
    return sum(map(len, ks.enumerate_subgraphs(graph, k, **options)))


PLAIN, SIDES = {"directed": False}, {"vertex_color": "type"}

# The graph, the call, k and the other arguments.
CALLS = [
    ("karate", ks.census, 4, {}),
    ("karate", ks.census, 5, {}),
    ("karate", ks.census, 8, {}),
    ("karate", ks.count, 31, {}),
    ("karate", ks.count, 5, {"motif": "house"}),
    ("karate", ks.sample, 4, {"n": 10}),
    ("karate", ks.sample, 12, {"n": 100}),
    ("karate", ks.participation, 5, {}),
    ("E. coli", ks.census, 3, {}),
    ("E. coli", ks.census, 4, {}),
    ("E. coli", ks.census, 6, {}),
    ("E. coli", ks.participation, 4, {"motifs": "bi-fan"}),
    ("E. coli", ks.significance, 4, {"nulls": 50}),
    ("C. elegans", ks.census, 4, {}),
    ("C. elegans", ks.census, 5, {}),
    ("C. elegans", ks.count, 6, PLAIN),
    ("C. elegans", ks.sample, 3, {"n": 1000, "motif": "feed-forward loop"}),
    ("power grid", ks.census, 4, {}),
    ("power grid", ks.census, 8, {}),
    ("power grid", ks.count, 10, {"motif": "cycle"}),
    ("power grid", ks.sample, 6, {"n": 100_000}),
    ("power grid", ks.sample, 10, {"n": 100}),
    ("molecules", ks.census, 5, {}),
    ("molecules", ks.census, 12, {}),
    ("molecules", ks.participation, 8, {}),
    ("molecules", ks.sample, 12, {"n": 1000}),
    ("molecules", listed, 6, {"motif": "cycle"}),
    ("web", ks.census, 6, SIDES),
    ("web", ks.census, 4, SIDES),
    ("web", ks.count, 6, {"motif": "cycle", "induced": False}),
    ("Internet", ks.census, 5, {}),
    ("Internet", ks.census, 6, {}),
    ("Internet", ks.count, 8, {}),
    ("Internet", ks.count, 5, {"motif": "path"}),
    ("Internet", ks.count, 5, {"motif": "banner"}),
    ("Internet", ks.sample, 6, {"n": 100, "motif": "clique"}),
    ("Bitcoin", ks.census, 4, {"induced": False}),
    ("Bitcoin", ks.participation, 3, {}),
    ("Bitcoin", ks.participation, 5, {"motifs": "clique", **PLAIN}),
    ("Bitcoin", ks.sample, 5, {"n": 1000, "motif": "cycle", **PLAIN}),
    ("ca-GrQc", ks.count, 8, {"motif": "clique"}),
    ("ca-GrQc", ks.count, 5, {"motif": "cycle"}),
    ("ca-GrQc", listed, 4, {"motif": "star"}),
    ("Facebook", ks.count, 3, {"motif": "triangle"}),
    ("Facebook", ks.count, 5, {"motif": "clique"}),
    ("Facebook", ks.participation, 4, {}),
    ("Enron", ks.census, 4, {}),
    ("Enron", ks.count, 4, {"motif": "clique"}),
    ("Enron", ks.sample, 8, {"n": 10_000}),
    ("G(150, 0.4)", ks.count, 5, {"motif": "house", "induced": False}),
    ("G(150, 0.4)", ks.census, 7, {}),
    ("G(100,000, m=250,000)", ks.census, 4, {}),
    ("G(100,000, m=250,000)", ks.count, 5, {"motif": "K2,3"}),
    ("G(100,000, m=250,000)", ks.sample, 3, {"n": 10, "motif": "triangle"}),
]


def each_call(data, threads):
    """Yield each call's description, and the call."""
    graphs = graphs_of(data)
    for name, function, k, options in CALLS:
        words = [name, f"k={k}", *(f"{option}={value}" for option, value in options.items())]
        title = "enumerate_subgraphs" if function is listed else function.__name__
        call = partial(function, graphs[name], k, threads=threads, rng=1, **options)
        yield f"`{title}`: {', '.join(words)}", call
