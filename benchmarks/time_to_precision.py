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
    duration,
    heading,
    on_each_thread_count,
    row,
    side_by_side,
    simple_graph,
)
from peers import graph_tool_motifs, orca

import ksub_igraph as ks

TARGET, MIN_SHARE = 0.01, 1e-4
PILOT_DRAWS, PILOT_RUNS = 200_000, 40
PILOT_KEPT, PEER_RUNS = 0.01, 3


class Truth:
    def __init__(self, data, name, k):
        counts = json.loads((data / "exact_counts.json").read_text())[name][str(k)]
        total = sum(counts.values())
        self.counts = {int(c): count for c, count in counts.items() if count >= MIN_SHARE * total}

    def error(self, runs):
        """Each run is a list or a map from isoclass to estimate."""
        errors = [run[c] / count - 1 for run in runs for c, count in self.counts.items()]
        return math.sqrt(np.mean(np.square(errors)))


def tree_error(graph, k, truth, draws, seeds):
    census = partial(ks.census, graph, k, method="tree", samples=draws)
    return truth.error([census(rng=seed).to_list() for seed in seeds])


def tree_draws(graph, k, truth):
    """The draws that give 1%, and the error of other seeds with that many."""
    pilot = tree_error(graph, k, truth, PILOT_DRAWS, range(PILOT_RUNS))
    draws = math.ceil(PILOT_DRAWS * (pilot / TARGET) ** 2)
    return draws, tree_error(graph, k, truth, draws, range(PILOT_RUNS, 2 * PILOT_RUNS))


def igraph_cut(graph, k, level, kept, _seed):
    ig.set_random_number_generator(None)  # igraph's own generator: faster, but takes no seed
    started = time.perf_counter()
    counts = graph.motifs_randesu(k, [1 - kept if at == level else 0 for at in range(k)])
    return time.perf_counter() - started, np.array(counts) / kept


def graph_tool_cut(graph, k, kept, seed):
    seconds, classes = graph_tool_motifs(graph, k, [1.0] * (k - 1) + [kept], seed)
    return seconds, {ig.Graph(edges).isoclass(): count for edges, count in classes}


def peer_time(cut, truth):
    """Keeping a share q of the search gives a variance in proportion to (1 - q) / q."""
    pilot = truth.error([cut(PILOT_KEPT, seed)[1] for seed in range(PEER_RUNS)])
    odds = PILOT_KEPT / (1 - PILOT_KEPT) * (pilot / TARGET) ** 2
    return cut(odds / (1 + odds), PEER_RUNS)[0]


def sampling_peers(graph, k, truth):
    # A cut at the first or the last level is unbiased. Those between are not.
    cuts = (partial(igraph_cut, graph, k, level) for level in (0, k - 1))
    times = {"igraph, best cut": min(peer_time(cut, truth) for cut in cuts)}
    if graph_tool_motifs(ig.Graph.Ring(k), k):
        times["graph-tool, cut"] = peer_time(partial(graph_tool_cut, graph, k), truth)
    return times


def run(data):
    heading(
        "Time to 1%, with the tree sampler",
        *("Graph", "k", "Draws (error)", "Peer", "Peer's time", "1 thread", "2 threads"),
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
        one, two, orca_time = side_by_side(*ours, orca(graph, k))
        peers = {"ORCA, exact": orca_time} | (sampling_peers(graph, k, truth) if k == 4 else {})
        for peer, seconds in peers.items():
            cells = duration(seconds), against(one, seconds), against(two, seconds)
            row(name, k, f"{draws:,} ({error:.2%})", peer, *cells)
