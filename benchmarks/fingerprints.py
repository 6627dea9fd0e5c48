"""Prints a digest of each of a fixed list of seeded calls, to compare two builds with diff.

    python benchmarks/fingerprints.py FOLDER

A change that should leave results alone must leave every line alone. FOLDER is as for run.py.
"""

import contextlib
import hashlib
import io
import sys
import warnings
from functools import partial
from itertools import product
from pathlib import Path

import igraph as ig
import networkx as nx
import numpy as np
from measuring import preferential_graph

import ksub_igraph as ks
from ksub_igraph.cli import main

METHODS = ["auto", "exact", "tree", "rss+", "rss", "psrw", "mcmc"]


def contents(result):
    if isinstance(result, ks.Samples):
        return result.method, result.steps, result.names()
    if isinstance(result, ks.Participation):
        return result.motifs, result.counts.tolist(), result.errors.tolist(), result._repr_html_()
    if isinstance(result, ks.Census | ks.Significance):
        return result.rows, getattr(result, "total", None), repr(result), result._repr_html_()
    if isinstance(result, ig.Graph):
        vertices = [vertex.attributes() for vertex in result.vs]
        return result.get_edgelist(), vertices, [edge.attributes() for edge in result.es]
    return result


def fingerprint(call):
    """Errors and warnings are part of the outcome."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ks.AccuracyWarning)
        try:
            outcome = contents(call())
        except (ValueError, TypeError) as error:
            outcome = str(error)
    text = repr((outcome, [str(w.message) for w in caught if w.category is ks.AccuracyWarning]))
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def listed(graph, k, **options):
    return [rows.tolist() for rows in ks.enumerate_subgraphs(graph, k, **options)]


def printed(*arguments):
    with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.redirect_stderr(out):
        return main(list(arguments)), out.getvalue()


def small_graph_calls():
    karate = ig.Graph.Famous("Zachary")
    arcs = ig.Graph(karate.get_edgelist() + [(1, 0), (8, 2), (33, 32)], directed=True)  # noqa: RUF005
    kinds = {
        "plain": (karate, {}, "triangle"),
        "directed": (arcs, {}, "030T"),
        "coloured": (karate, {"vertex_color": [0, 1] * 17}, "triangle:v[0,0,1]"),
        "signed": (karate, {"edge_color": [1, 1, -1] * 26}, "triangle:e[-1,1,1]"),
    }
    for (kind, (graph, options, key)), method in product(kinds.items(), METHODS):
        seeded = {"method": method, "rng": 1, **options}
        for k in (2, 3, 4, 5):
            name = f"{kind} {method} k={k}"
            yield f"sample {name}", partial(ks.sample, graph, k, 300, **seeded)
            yield f"census {name}", partial(ks.census, graph, k, samples=2000, **seeded)
        name = f"{kind} {method}"
        yield f"sample motif {name}", partial(ks.sample, graph, 3, 50, motif=key, **seeded)
        for k, motifs in [(3, None), (3, key), (4, None)]:
            count = partial(ks.participation, graph, k, motifs=motifs, samples=3000, **seeded)
            yield f"participation {name} k={k} {motifs}", count
        for model in ("degrees", "mutual"):
            test = partial(ks.significance, graph, 3, nulls=6, samples=500, null_model=model)
            yield f"significance {name} {model}", partial(test, **seeded)
    for kind, (graph, options, key) in kinds.items():
        yield f"enumerate {kind}", partial(listed, graph, 3, motif=key, **options)
    for method in METHODS[2:]:
        yield f"rtol {method}", partial(ks.census, karate, 4, method=method, rtol=0.2, rng=2)
    for method, k in product(METHODS[3:], (2, 3, 4, 6)):
        yield f"bound {method} k={k}", partial(ks.mixing_time_bound, karate, k, method)
    for sampler in (ks.TreeSampler, ks.RSSPlus, ks.RSS, ks.PSRW, ks.MCMC):
        yield sampler.__name__, partial(sampler(karate, 4).sample, 500, rng=3)
    backends = [ks.LiveIGraphBackend(karate), karate.get_adjacency_sparse(), nx.karate_club_graph()]
    for graph, method in product(backends, ("tree", "rss+")):
        draw = partial(ks.sample, ks.as_backend(graph), 4, 99, method=method, rng=4)
        yield f"{type(graph).__name__} {method}", draw
    ks.register_backend(range, lambda vertices: ks.IGraphBackend(ig.Graph.Ring(len(vertices))))
    yield "register_backend", partial(ks.census, range(9), 4)
    yield "check_backend", partial(ks.testing.check_backend, ig.Graph)
    yield "steps=bound", partial(ks.sample, karate, 4, 20, method="rss+", steps="bound", rng=5)
    yield "state_graph", partial(ks.state_graph, karate, 3)
    yield "uniformity_loss", partial(ks.uniformity_loss, karate, ks.sample(karate, 4, 999, rng=6))
    yield "own null model", partial(ks.significance, karate, 3, null_model=random_edges, rng=7)


def random_edges(graph, rng):
    return ig.Graph(rng.integers(graph.vcount(), size=(graph.ecount(), 2)).tolist())


def large_graph_calls(folder):
    graphs = {
        "preferential": preferential_graph(20_000, 3),
        "bitcoin": ks.read_graph(folder / "soc-sign-bitcoinalpha.csv"),
    }
    for (name, graph), k in product(graphs.items(), (3, 4, 5, 7)):
        yield f"census {name} k={k}", partial(ks.census, graph, k, samples=200_000, rng=1)
        yield f"sample {name} k={k}", partial(ks.sample, graph, k, 1000, rng=1)
    for name, graph in graphs.items():
        for method in ("auto", "rss+"):
            draw = partial(ks.sample, graph, 4, 3, motif="paw", method=method, rng=1)
            yield f"sample motif {name} {method}", draw
        yield f"rare {name}", partial(ks.sample, graph, 4, 2, motif="clique", rng=1)
        chains = {"method": "rss+", "steps": 2, "samples": 999}
        yield f"chain census {name}", partial(ks.census, graph, 5, rng=1, **chains)
        yield f"participation {name}", partial(ks.participation, graph, 4, samples=10**5, rng=1)
        yield f"significance {name}", partial(ks.significance, graph, 5, nulls=3, rng=1)
    colors = np.arange(4941) % 3
    power = ks.read_graph(folder / "power.gml")
    yield "census power", partial(ks.census, power, 5, vertex_color=colors)


def file_calls(folder):
    for path in sorted(path for path in folder.rglob("*") if path.is_file()):
        yield f"read_graph {path.name}", partial(ks.read_graph, path)
    for command in ("census", "sample", "significance", "participation"):
        for form, method in product(("table", "csv", "json"), ("exact", "tree")):
            flags = ["--format", form, "--method", method, "--seed", "1"]
            flags += ["--samples", "2000"] * (command != "sample")
            yield f"ksub {command} {form} {method}", partial(printed, command, *flags)
    yield "ksub bounds", partial(printed, "bounds")


if __name__ == "__main__":
    data = Path(sys.argv[1])
    for calls in (small_graph_calls(), large_graph_calls(data), file_calls(data)):
        for title, call in calls:
            print(fingerprint(call), title, flush=True)
