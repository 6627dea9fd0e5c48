"""Our own costs against what the machine and igraph set as floors."""

from concurrent.futures import ThreadPoolExecutor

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
    seconds,
)

import ksub_igraph as ks

READS_PER_DRAW = 11
DRAWS = 20_000_000


def read_seconds(size, threads):
    """One random read by `numpy.take` from an int32 array of `size` bytes."""
    array, count, rounds = np.ones(size // 4, np.int32), 2**22, 8
    places = np.random.default_rng(1).integers(len(array), size=(threads, count))
    outputs = np.ones((threads, count), np.int32)

    def read(thread):
        for _ in range(rounds):
            array.take(places[thread], out=outputs[thread], mode="wrap")

    with ThreadPoolExecutor(threads) as pool:
        return seconds(lambda: list(pool.map(read, range(threads)))) / (threads * count * rounds)


def tree_draws(graph):
    heading(
        "A tree draw, classified and tallied: k=5, a million vertices, 4 million edges",
        *("Threads", "Draw", f"{READS_PER_DRAW} random reads", "Ratio"),
    )
    backend = ks.IGraphBackend(graph)
    size = 8 * graph.vcount() + 10 * graph.ecount()
    for threads in THREADS:
        many, few = (
            seconds(lambda n=n, t=threads: ks.census(backend, 5, method="tree", samples=n, threads=t))
            for n in (DRAWS + 10_000, 10_000)
        )
        draw, floor = (many - few) / DRAWS, READS_PER_DRAW * read_seconds(size, threads)
        row(threads, duration(draw), duration(floor), ratio(draw / floor))


def snapshots(graphs):
    heading("The snapshot", "Graph", "`get_edgelist()`", "`IGraphBackend(g)`", "Share")
    for name, graph in graphs.items():
        listed = seconds(graph.get_edgelist)
        indexed = seconds(lambda graph=graph: ks.IGraphBackend(graph))
        row(name, duration(listed), duration(indexed), f"{indexed / listed:.2f}")


def small_call():
    karate = ig.Graph.Famous("Zachary")
    ours = seconds(lambda: [ks.sample(karate, 4, 10) for _ in range(200)]) / 200
    igraphs = seconds(lambda: [karate.motifs_randesu(4) for _ in range(2000)]) / 200
    heading("A small call", "`sample(karate, 4, 10)`", "10 × `motifs_randesu(4)`", "Share")
    row(duration(ours), duration(igraphs), f"{ours / igraphs:.2f}")


def larger_k(enron):
    heading("Larger k on Enron", "Work", "1 thread", "2 threads", "Speed-up")
    for name, call in {
        "census, k=5, 10⁶ draws": lambda t: ks.census(enron, 5, rng=1, threads=t).rows,
        "census, k=8, 10⁶ draws": lambda t: ks.census(enron, 8, rng=1, threads=t).rows,
        "census, k=5, 2·10⁷ draws": lambda t: ks.census(enron, 5, samples=DRAWS, rng=1, threads=t),
        "10,000 uniform samples, k=12": lambda t: ks.sample(enron, 12, 10_000, rng=1, threads=t),
    }.items():
        one, two = on_each_thread_count(call)
        row(name, duration(one), duration(two), ratio(one / two))


def run(data):
    enron = ks.read_graph(data / "Email-Enron.txt.gz").simplify()
    million = preferential_graph(1_000_000, 4)
    tree_draws(million)
    snapshots({"Enron": enron, "Barabási–Albert, 4 million edges": million})
    small_call()
    larger_k(enron)
