"""The paper's samplers against their NetworkX transcriptions, at equal steps."""

import time

import networkx as nx
from measuring import heading, number, on_each_thread_count, preferential_graph, ratio, row
from transcriptions import Transcription

import ksub_igraph as ks

BASELINE_SECONDS = 4

# The method, the vertices, k, the steps, our samples, and whether through LiveIGraphBackend.
CASES = [
    ("rss+", 100, 4, (23,), 200_000, False),
    ("rss+", 100, 5, (23, 37), 10_000, False),
    ("rss+", 10_000, 4, (436,), 5000, False),
    ("rss+", 100, 4, (23,), 20_000, True),
    ("rss+", 100, 5, (23, 37), 1000, True),
    ("mcmc", 100, 4, (400,), 10_000, False),
    ("mcmc", 10_000, 4, (200,), 10_000, False),
    ("psrw", 100, 4, (400,), 10_000, False),
    ("psrw", 10_000, 4, (200,), 10_000, False),
]


def baseline_rate(graph, method, k, steps):
    sampler = Transcription(nx.Graph(graph.get_edgelist()), seed=1)
    draw = getattr(sampler, method.replace("+", "_plus"))
    started, count = time.perf_counter(), 0
    while time.perf_counter() - started < BASELINE_SECONDS:
        draw(k, steps)
        count += 1
    return count / (time.perf_counter() - started)


def compare(method, vertex_count, k, steps, n, live):
    graph = preferential_graph(vertex_count, 2)

    def draw(threads):
        backend = ks.LiveIGraphBackend(graph) if live else graph
        ks.sample(backend, k, n, method=method, steps=steps, rng=1, threads=threads)

    baseline = baseline_rate(graph, method, k, steps)
    rates = [n / time for time in on_each_thread_count(draw)]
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
