"""Time and memory from 100,000 vertices to 15 million, with 4 edges a vertex. Linux only."""

import ctypes
import multiprocessing
import re
import time
from functools import partial
from pathlib import Path

import igraph as ig
import numpy as np
from measuring import duration, heading, number, row, side_by_side

import ksub_igraph as ks

SIZES = [100_000, 1_000_000, 10_000_000, 15_000_000]
SAMPLES = 2_000_000


def heavy_tailed_graph(vertex_count):
    """Ends are drawn with weights rank**-0.5, so that degrees have a power-law tail of index 3."""
    rng = np.random.default_rng(1)
    ranks = (vertex_count * rng.random((4 * vertex_count, 2)) ** 2).astype(np.int64)
    return ig.Graph(n=vertex_count, edges=rng.permutation(vertex_count)[ranks])


def resident_bytes(field):
    return 1024 * int(re.search(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[1])


def time_and_peak(call):
    """Seconds, and the most memory that the call added."""
    ctypes.CDLL(None).malloc_trim(0)  # so that reusing freed memory counts too
    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    before, started = resident_bytes("VmRSS"), time.perf_counter()
    call()
    return time.perf_counter() - started, resident_bytes("VmHWM") - before


def measure(vertex_count):
    graph = heavy_tailed_graph(vertex_count)
    edges = graph.ecount()
    own_bytes = 32 * edges + 16 * vertex_count  # igraph's six int64 vectors
    census_time, census_peak = time_and_peak(partial(ks.census, graph, 5, method="tree", rng=1))
    sample_time, sample_peak = time_and_peak(partial(ks.sample, graph, 4, 10_000, rng=1))
    backend = ks.as_backend(graph)
    sampler = ks.TreeSampler(backend, 5)
    again_time, _ = time_and_peak(partial(ks.census, backend, 5, method="tree", rng=1))
    [draw_time] = side_by_side(partial(sampler.sample, SAMPLES, rng=1), repeats=3)
    del sampler, backend
    peak = max(census_peak, sample_peak)
    row(
        f"{vertex_count:,}",
        duration(time_and_peak(graph.get_edgelist)[0]),
        duration(census_time),
        duration(again_time),
        duration(sample_time),
        f"{number(peak / edges)} ({peak / own_bytes:.2f})",
        duration(draw_time / SAMPLES),
    )


def run(_data):
    heading(
        "Scale, on all threads",
        *("Vertices", "`get_edgelist()`", "Census, k=5", "From a backend", "10,000 samples, k=4"),
        *("Peak bytes an edge (of igraph's own)", "One more sample, k=5"),
    )
    for size in SIZES:  # a process each, so that no peak hides in another's freed memory
        process = multiprocessing.get_context("spawn").Process(target=measure, args=(size,))
        process.start()
        process.join()
