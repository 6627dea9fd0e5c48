"""The paper's samplers against their NetworkX transcriptions, at equal steps."""

import networkx as nx
from measuring import (
    heading,
    number,
    on_each_thread_count,
    preferential_graph,
    ratio,
    row,
    side_by_side,
)
from transcriptions import Transcription

import ksub_igraph as ks

# The method, the vertices, k, the steps, the transcription's samples, ours, and whether they go
# through LiveIGraphBackend. Each of our 10,000 samples of MCMC or PSRW has its own chain.
CASES = [
    ("rss+", 100, 4, (23,), 200, 200_000, False),
    ("rss+", 100, 5, (23, 37), 12, 10_000, False),
    ("rss+", 10_000, 4, (436,), 5, 5000, False),
    ("rss+", 100, 4, (23,), 200, 20_000, True),
    ("rss+", 100, 5, (23, 37), 12, 1000, True),
    ("mcmc", 100, 4, (400,), 25, 10_000, False),
    ("mcmc", 10_000, 4, (400,), 15, 10_000, False),
    ("psrw", 100, 4, (400,), 30, 10_000, False),
    ("psrw", 10_000, 4, (400,), 15, 10_000, False),
]


def compare(method, vertex_count, k, steps, baseline_n, n, live):
    graph = preferential_graph(vertex_count, 2)
    transcription = Transcription(nx.Graph(graph.get_edgelist()), seed=1)

    def transcribed():
        for _ in range(baseline_n):
            getattr(transcription, method.replace("+", "_plus"))(k, steps)

    def draw(threads):
        backend = ks.LiveIGraphBackend(graph) if live else graph
        ks.sample(backend, k, n, method=method, steps=steps, rng=1, threads=threads)

    theirs, *ours = side_by_side(transcribed, *on_each_thread_count(draw))
    baseline, rates = baseline_n / theirs, [n / time for time in ours]
    name = method.upper() + ", live" * live
    cells = (f"{number(rate)} ({ratio(rate / baseline)})" for rate in rates)
    row(name, f"{vertex_count:,}", k, ", ".join(map(str, steps)), number(baseline), *cells)


def run(_data):
    heading(
        "Samples a second on Barabási–Albert graphs (m=2)",
        *("Method", "Vertices", "k", "Steps", "Transcription", "1 thread", "2 threads"),
    )
    for case in CASES:
        compare(*case)
