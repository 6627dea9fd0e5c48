"""This measures how often the 95% intervals of populations and of probes hold the truth."""

import sys
import warnings
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import igraph as ig
import numpy as np
from measuring import heading, row, simple_graph

import ksub_igraph as ks
from ksub_igraph.planning.planner import forcing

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
# Induced patterns, by id. Each is a random piece of its graph that takes seconds to count exactly.
PROBED = {
    "CA-GrQc.txt": [
        "u9-01.02.03.04.05.06.07.12.13.14.28",
        "u9-01.02.03.04.05.06.13.14.16.17.23.24.25.28.34.35.45.67",
        "u10-01.03.06.07.08.12.14.15.23.24.29.36.45",
        "u10-01.02.03.04.05.06.07.08.12.13.14.15.16.19.23.45",
        "u10-01.02.03.06.07.08.09.12.13.14.15.16.17.23.24.25.89",
        "u10-01.02.03.04.05.06.09.13.14.15.16.27.28.29.34.56.78",
    ],
    "celegansneu.net": [
        "u9-01.02.03.04.05.13.16.17.23.28.45.67",
        "u10-01.03.04.05.06.09.12.13.14.17.18.23.24.25.34.56.78",
    ],
    "power.gml": ["u9-01.02.04.07.08.12.16.25.34.35", "u10-01.02.04.05.06.14.18.23.29.37"],
}
PROBES, PROBE_RUNS = 500_000, 40
LONG_RUN = 10**7
TOTAL_PARTICLES, TOTAL_RUNS = 4096, 40
POORLY_COVERED = 0.85


def watched(call, seed, method="population"):
    """Return a result, and whether it came with a warning."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        return call(rng=seed, threads=1, method=method), bool(caught)


def probed(call, seed):
    with forcing("probes"):
        return watched(call, seed, "auto")


def coverage(found, truth):
    """Summarize watched counts as their mean over the truth, and the shares covered and warned."""
    results, warned = zip(*found, strict=True)
    mean = np.mean([own.count / truth for own in results])
    covered = np.mean([own.low <= truth <= own.high for own in results])
    return f"{mean:.3f}", f"{covered:.0%}", f"{np.mean(warned):.0%}"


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
        row(name, k, *coverage(found, total))


def probes(data, pool):
    columns = "k", "Edges", "Count", "Mean over truth", "Covered", "Runs warned"
    heading(f"Induced patterns, by {PROBES:,} probes", "Graph", *columns)
    for name, motifs in PROBED.items():
        backend = ks.as_backend(simple_graph(data / name))
        for motif in motifs:
            exact = ks.count(backend, motif=motif, method="exact")
            call = partial(ks.count, backend, motif=motif, samples=PROBES)
            found = pool.map(partial(probed, call), range(PROBE_RUNS))
            sizes = exact.motif.k, len(exact.motif.edges), f"{exact.count:,}"
            row(name, *sizes, *coverage(found, exact.count))


def run(data):
    with ProcessPoolExecutor(2) as pool, warnings.catch_warnings():
        warnings.simplefilter("ignore", ks.AccuracyWarning)
        totals(pool)
        censuses(data, pool)
        probes(data, pool)
