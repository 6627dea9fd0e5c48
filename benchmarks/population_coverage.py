"""How often the population method's 95% intervals hold the truth, over many seeds."""

import sys
import warnings
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import igraph as ig
import numpy as np
from measuring import heading, row, simple_graph

import ksub_igraph as ks

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from known_totals import KNOWN

# The graph, k, the particles of a run, and the runs.
CENSUSES = [
    ("soc-sign-bitcoinalpha.csv", 5, 20_000, 100),
    ("as20000102.txt", 5, 20_000, 100),
    ("yeast.el", 5, 20_000, 100),
    ("CA-GrQc.txt", 5, 20_000, 100),
    ("power.gml", 5, 20_000, 100),
    ("Email-Enron.txt.gz", 5, 20_000, 40),
    ("facebook_combined.txt", 5, 20_000, 40),
    ("soc-Slashdot0902.txt.gz", 5, 20_000, 40),
    ("karate", 7, 50_000, 100),
    ("power.gml", 7, 50_000, 100),
    ("as20000102.txt", 7, 250_000, 30),
]
LONG_RUN = 10**7
TOTAL_PARTICLES, TOTAL_RUNS = 4096, 40
POORLY_COVERED = 0.85


def watched(call, seed):
    """A result, and whether it came with a warning."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        return call(rng=seed, threads=1, method="population"), bool(caught)


def intervals(census, motifs):
    found = {own.motif: own for own in census}
    rows = (found.get(motif) or census[motif] for motif in motifs)
    return [(own.count, own.low, own.high) for own in rows]


def censuses(data, pool):
    columns = "Classes", "Largest bias in errors", "Covered", "Least", "Under 85%", "Runs warned"
    heading("Censuses", "Graph", "k", "Particles", *columns)
    for name, k, particles, runs in CENSUSES:
        graph = ig.Graph.Famous("Zachary") if name == "karate" else simple_graph(data / name)
        is_exact = k == 5 or name != "as20000102.txt"
        how = {"method": "exact"} if is_exact else {"method": "population", "samples": LONG_RUN}
        truth = ks.census(graph, k, rng=runs, **how).rows
        motifs, counts = [own.motif for own in truth], np.array([float(own.count) for own in truth])
        call = partial(ks.census, ks.as_backend(graph), k, samples=particles)
        results, warned = zip(*pool.map(partial(watched, call), range(runs)), strict=True)
        means, low, high = np.array([intervals(own, motifs) for own in results]).transpose(2, 0, 1)
        covered = ((low <= counts) & (counts <= high)).mean(axis=0)
        bias = abs(means.mean(axis=0) - counts) / (means.std(axis=0, ddof=1) / runs**0.5 + 1e-9)
        cells = f"{covered.mean():.1%}", f"{covered.min():.0%}", (covered < POORLY_COVERED).sum()
        sizes = f"{particles:,}", len(motifs), f"{bias.max():.1f}" * is_exact
        row(name, k, *sizes, *cells, f"{np.mean(warned):.0%}")


def totals(pool):
    heading("Known totals", "Graph", "k", "Mean over truth", "Covered", "Runs warned")
    for name, make in KNOWN.items():
        graph, k, total = make()
        call = partial(ks.count, ks.as_backend(graph), k, samples=TOTAL_PARTICLES)
        found = pool.map(partial(watched, call), range(TOTAL_RUNS), chunksize=TOTAL_RUNS // 2)
        results, warned = zip(*found, strict=True)
        mean = np.mean([own.count / total for own in results])
        covered = np.mean([own.low <= total <= own.high for own in results])
        row(name, k, f"{mean:.3f}", f"{covered:.0%}", f"{np.mean(warned):.0%}")


def run(data):
    with ProcessPoolExecutor(2) as pool, warnings.catch_warnings():
        warnings.simplefilter("ignore", ks.AccuracyWarning)
        totals(pool)
        censuses(data, pool)
