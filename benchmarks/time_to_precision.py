"""The time until the root-mean-square relative error is 1%, over classes of share 1e-4 or more.

Pilot runs give each method's error, which falls as one over the root of its effort. The method is
then timed at the effort that gives 1%, and the error that it reaches there is printed too.
"""

import json
import math
import time
from functools import partial

import igraph as ig
import numpy as np
from measuring import (
    against,
    heading,
    on_each_thread_count,
    row,
    side_by_side,
    simple_graph,
)
from peers import evoke

import ksub_igraph as ks

TARGET, MIN_SHARE = 0.01, 1e-4
PILOT_DRAWS, PILOT_RUNS, CHECK_RUNS = 100_000, 400, 40
PILOT_KEPT, PEER_RUNS = 0.01, 3


class Truth:
    def __init__(self, data, name, k):
        counts = json.loads((data / "exact_counts.json").read_text())[name][str(k)]
        total = sum(counts.values())
        self.counts = {int(c): count for c, count in counts.items() if count >= MIN_SHARE * total}

    def error(self, runs):
        """Each run is a list of estimates by isoclass."""
        errors = [run[c] / count - 1 for run in runs for c, count in self.counts.items()]
        return math.sqrt(np.mean(np.square(errors)))


def tree_error(graph, k, truth, draws, seeds):
    census = partial(ks.census, graph, k, method="tree", samples=draws)
    return truth.error([census(rng=seed).to_list() for seed in seeds])


def tree_draws(graph, k, truth):
    """The draws that give 1%, and the error of other seeds with that many."""
    pilot = tree_error(graph, k, truth, PILOT_DRAWS, range(PILOT_RUNS))
    draws = math.ceil(PILOT_DRAWS * (pilot / TARGET) ** 2)
    return draws, tree_error(graph, k, truth, draws, range(PILOT_RUNS, PILOT_RUNS + CHECK_RUNS))


def igraph_cut(graph, k, level, kept):
    ig.set_random_number_generator(None)  # igraph's own generator is the faster
    started = time.perf_counter()
    counts = graph.motifs_randesu(k, [1 - kept if at == level else 0 for at in range(k)])
    return time.perf_counter() - started, np.array(counts) / kept


def peer_time(cut, truth):
    """Keeping a share q of the search gives a variance in proportion to (1 - q) / q."""
    pilot = truth.error([cut(PILOT_KEPT)[1] for _ in range(PEER_RUNS)])
    odds = PILOT_KEPT / (1 - PILOT_KEPT) * (pilot / TARGET) ** 2
    return cut(odds / (1 + odds))[0]


def best_igraph_cut(graph, k, truth):
    """A cut at the first or the last level is unbiased. Those between are not."""
    return min(peer_time(partial(igraph_cut, graph, k, level), truth) for level in (0, k - 1))


def run(data):
    heading(
        "Time to 1%, with the tree sampler",
        *("Graph", "k", "Draws (error)", "Peer", "1 thread", "2 threads"),
    )
    for name, k in [
        ("soc-sign-bitcoinalpha.csv", 5),
        ("yeast.el", 5),
        ("as20000102.txt", 5),
        ("soc-sign-bitcoinalpha.csv", 4),
    ]:
        graph, truth = simple_graph(data / name), Truth(data, name, k)
        draws, error = tree_draws(graph, k, truth)
        ours = on_each_thread_count(ks.census, graph, k, method="tree", samples=draws, rng=1)
        one, two, exact_time = side_by_side(*ours, evoke(graph, k), repeats=3)
        peers = {"EVOKE, exact": exact_time}
        if k == 4:
            peers["igraph, best cut"] = best_igraph_cut(graph, k, truth)
        for peer, seconds in peers.items():
            cells = against(one, seconds), against(two, seconds)
            row(name, k, f"{draws:,} ({error:.2%})", peer, *cells)
