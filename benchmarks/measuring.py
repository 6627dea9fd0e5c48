"""Timing and printing, for every benchmark."""

import gc
import random
import statistics
import time
from functools import partial

import igraph as ig

import ksub_igraph as ks

LONG_SECONDS = 20  # a run this long is not repeated
THREADS = (1, 2)


def side_by_side(*calls, repeats=5):
    """The median time of each call. They take turns, so that a slow spell hits them all."""
    times = [[] for _ in calls]
    for _ in range(repeats):
        for call, own in zip(calls, times, strict=True):
            if not own or own[0] < LONG_SECONDS:
                gc.collect()
                started = time.perf_counter()
                call()
                own.append(time.perf_counter() - started)
    return list(map(statistics.median, times))


def on_each_thread_count(function, *arguments, **options):
    return [partial(function, *arguments, threads=threads, **options) for threads in THREADS]


def simple_graph(path, directed=False):
    """A file's graph without loops or parallel edges, which some peers cannot take."""
    return ks.read_graph(path, directed=directed).simplify()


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


def against(ours, theirs):
    return f"{duration(ours)} ({ratio(theirs / ours)})"
