"""Timing and printing, for every benchmark."""

import gc
import random
import statistics
import time

import igraph as ig

LONG_SECONDS = 15  # a run this long is not repeated
THREADS = (1, 2)


def seconds(call, repeats=5):
    """The median time of `call`."""
    times = []
    for _ in range(repeats):
        gc.collect()
        started = time.perf_counter()
        call()
        times.append(time.perf_counter() - started)
        if times[-1] > LONG_SECONDS:
            break
    return statistics.median(times)


def on_each_thread_count(call, repeats=5):
    return [seconds(lambda threads=threads: call(threads), repeats) for threads in THREADS]


def preferential_graph(vertex_count, m):
    ig.set_random_number_generator(random.Random(1))
    return ig.Graph.Barabasi(vertex_count, m)


def heading(title, *columns):
    print(f"\n### {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def number(value):
    return f"{float(f'{value:.3g}'):,.10g}"


def duration(value):
    for unit, size in (("s", 1), ("ms", 1e-3), ("µs", 1e-6)):
        if value >= size:
            return f"{number(value / size)} {unit}"
    return f"{number(value / 1e-9)} ns"


def ratio(value):
    return f"{number(value)}×"
