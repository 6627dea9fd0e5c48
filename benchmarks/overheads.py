"""Our own costs against what the machine and igraph set as floors."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

import igraph as ig
import numpy as np
from measuring import (
    THREADS,
    duration,
    heading,
    on_each_thread_count,
    preferential_graph,
    ratio,
    row,
    side_by_side,
    simple_graph,
)

import ksub_igraph as ks

READS_PER_DRAW = 11
DRAWS, READS = 20_000_000, 2**27


def random_reads(size, threads):
    """A call that makes `READS` random reads with `numpy.take` from `size` bytes of int32."""
    array, count = np.ones(size // 4, np.int32), 2**22
    places = np.random.default_rng(1).integers(len(array), size=(threads, count))

    outputs = np.ones((threads, count), np.int32)

    def read(own_places, output):
        for _ in range(READS // (threads * count)):
            array.take(own_places, out=output, mode="wrap")  # its fastest form

    def call():
        with ThreadPoolExecutor(threads) as pool:
            list(pool.map(read, places, outputs))

    return call


def tree_draws(graph):
    heading(
        "A tree draw, classified and tallied: k=5, a million vertices, 4 million edges",
        *("Threads", "Draw", f"{READS_PER_DRAW} random reads", "Ratio"),
    )
    index_size = 8 * graph.vcount() + 10 * graph.ecount()
    for threads in THREADS:
        census = partial(ks.census, ks.IGraphBackend(graph), 5, method="tree", threads=threads)
        many, few, reads = side_by_side(
            partial(census, samples=DRAWS + 10_000),
            partial(census, samples=10_000),
            random_reads(index_size, threads),
        )
        draw, floor = (many - few) / DRAWS, READS_PER_DRAW * reads / READS
        row(threads, duration(draw), duration(floor), ratio(draw / floor))


def snapshots(graphs):
    heading("The snapshot", "Graph", "`get_edgelist()`", "`IGraphBackend(g)`", "Share")
    for name, graph in graphs.items():
        listed, indexed = side_by_side(graph.get_edgelist, partial(ks.IGraphBackend, graph))
        row(name, duration(listed), duration(indexed), f"{indexed / listed:.2f}")


def small_call():
    karate = ig.Graph.Famous("Zachary")
    ours, igraphs = side_by_side(
        lambda: [ks.sample(karate, 4, 10) for _ in range(200)],
        lambda: [karate.motifs_randesu(4) for _ in range(2000)],
    )
    heading("A small call", "`sample(karate, 4, 10)`", "10 × `motifs_randesu(4)`", "Share")
    row(duration(ours / 200), duration(igraphs / 200), f"{ours / igraphs:.2f}")


def larger_k(enron):
    def all_rows(k, **options):
        return ks.census(enron, k, method="tree", rng=1, **options).rows

    heading("Larger k and more threads, on Enron", "Work", "1 thread", "2 threads", "Speed-up")
    work = {
        "census, k=5, 10⁶ draws": on_each_thread_count(all_rows, 5),
        "census, k=8, 10⁶ draws": on_each_thread_count(all_rows, 8),
        "census, k=5, 10⁷ draws": on_each_thread_count(all_rows, 5, samples=10**7),
        "10,000 samples, k=12": on_each_thread_count(ks.sample, enron, 12, 10_000, rng=1),
    }
    times = side_by_side(*(call for calls in work.values() for call in calls))
    for name, one, two in zip(work, times[0::2], times[1::2], strict=True):
        row(name, duration(one), duration(two), ratio(one / two))


def run(data):
    enron = simple_graph(data / "Email-Enron.txt.gz")
    million = preferential_graph(1_000_000, 4)
    tree_draws(million)
    snapshots({"Enron": enron, "Barabási–Albert, 4 million edges": million})
    small_call()
    larger_k(enron)
