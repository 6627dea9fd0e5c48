"""The population method against the tree sampler: rare classes, and large sets."""

import time
import warnings
from functools import partial

import igraph as ig
import numpy as np
from exact_counts import FIVE_VERTEX_GRAPHS
from measuring import duration, heading, number, ratio, row, side_by_side, simple_graph

import ksub_igraph as ks

AIM, SHARE_OF_CLASSES = 0.05, 0.95
RARE_CLASSES = [
    ("as20000102.txt", 6, 10**6),
    ("as20000102.txt", 7, 2 * 10**6),
    ("Email-Enron.txt.gz", 7, 250_000),
    ("soc-sign-bitcoinalpha.csv", 7, 250_000),
]
NETWORKS = [*FIVE_VERTEX_GRAPHS, "power.gml", "coliInterNoAutoRegVec.txt"]
TREE_DRAWS = 2 * 10**6


def timed(call):
    started = time.perf_counter()
    return call(), time.perf_counter() - started


def seconds_to_aim(seconds, relative_variances):
    return seconds * np.quantile(relative_variances, SHARE_OF_CLASSES) / AIM**2


def rare_classes(data):
    heading(
        "Until 95% of the classes have an error of 5%", "Graph", "k", "Tree", "Population", "Lead"
    )
    for name, k, particles in RARE_CLASSES:
        census, theirs, ours = partial(ks.census, simple_graph(data / name), k, threads=2), [], []
        for seed in range(3):
            trees, seconds = timed(partial(census, method="tree", samples=TREE_DRAWS, rng=seed))
            found, own_seconds = timed(
                partial(census, method="population", samples=particles, rng=seed)
            )
            hits, spanning = found._tally.hits, found._family.spanning_trees(found._forms)
            counts, errors = hits[:, 0], found._estimator.errors(hits, spanning)
            expected_hits = TREE_DRAWS * spanning * counts / trees._estimator.weight
            theirs.append(seconds_to_aim(seconds, 1 / expected_hits))
            ours.append(seconds_to_aim(own_seconds, (errors / counts) ** 2))
        tree, population = np.median(theirs), np.median(ours)
        row(name, k, duration(tree), duration(population), ratio(tree / population))


def large_sets(data):
    columns = [f"{what}, k={k}" for k in (16, 50) for what in ("Time", "Worth")]
    heading("1,000 samples", "Graph", *columns)
    graphs = {name: simple_graph(data / name) for name in NETWORKS}
    enron = graphs["Email-Enron.txt.gz"]
    yardstick = partial(ks.census, enron, 8, method="tree", samples=4 * 10**6, threads=2)
    for name, graph in (graphs | {"karate": ig.Graph.Famous("Zachary")}).items():
        [unit], cells = side_by_side(yardstick, repeats=3), []
        for k in (16, 50)[: 1 + (graph.vcount() >= 50)]:
            samples, seconds = timed(
                partial(ks.sample, graph, k, 1000, method="population", threads=2, rng=1)
            )
            cells += (
                f"{duration(seconds)} ({number(seconds / unit)})",
                round(samples.effective_size),
            )
        row(name, *cells, *[""] * (len(columns) - len(cells)))


def run(data):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ks.AccuracyWarning)
        rare_classes(data)
        large_sets(data)
