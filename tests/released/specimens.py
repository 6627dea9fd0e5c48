"""One small object of each kind that users store, and what can be read from each."""

import igraph as ig
import numpy as np
import pytest

import ksub_igraph as ks

FIELDS = {
    "CensusRow": "count low high frequency frequency_low frequency_high example",
    "SignificanceRow": "count null_mean null_std z p_value q_value profile",
    "GroupRow": "name motifs count null_mean null_std z p_value q_value profile",
    "Total": "count low high",
    "Census": "k exact method steps samples confidence total rows",
    "Significance": "k exact method nulls rows null_model alternative",
    "Participation": "exact method motifs counts errors",
    "Count": "count low high exact method motif",
    "Matches": "vertices motif induced complete",
    "Orbits": "k induced exact counts edges",
    "Motif": "id name k directed edges vertex_colors edge_colors",
    "Samples": "method steps vertices exact effective_size",
}


class Wheel(ks.SimpleBackend):
    """A user's backend, with an attribute of its own."""

    def __init__(self, spokes):
        self.spokes, self.vertex_count = spokes, spokes + 1

    def adjacent(self, vertex):
        if vertex == self.spokes:
            return range(self.spokes)
        return [self.spokes, (vertex + 1) % self.spokes, (vertex - 1) % self.spokes]


class LabelledBackend(ks.IGraphBackend):
    """A user's subclass of an adapter."""

    def __init__(self, graph, label):
        super().__init__(graph)
        self.label = label


class OwnState:
    """A user's way to pickle. It stores our private attributes, and so names private modules."""

    def __getstate__(self):
        return dict(vars(self))

    def __setstate__(self, state):
        vars(self).update(state)


OWN_STATE = {
    base: type(f"Own{base.__name__}", (OwnState, base), {"__module__": __name__})
    for base in (
        *(ks.IGraphBackend, ks.LiveIGraphBackend, ks.SciPyBackend, ks.NetworkXBackend, Wheel),
        *(ks.TreeSampler, ks.PopulationSampler, ks.RSSPlus, ks.RSS, ks.PSRW, ks.MCMC),
    )
}
globals().update({own.__name__: own for own in OWN_STATE.values()})


def kite(directed=False):
    edges = ig.Graph.Famous("Krackhardt_Kite").get_edgelist()
    graph = ig.Graph(edges + [(1, 0), (5, 3)] * directed, directed=directed)
    graph.vs["name"] = list("abcdefghij")
    graph.vs["side"] = ["left", "right"] * 5
    graph.es["sign"] = [1, 1, -1]
    return graph


def specimens():
    plain, arcs = kite(), kite(directed=True)
    colors = {"vertex_color": "side", "edge_color": "sign"}
    drawn = {"method": "tree", "samples": 2000, "rng": 1}
    found = {}
    for kind, graph, k, options in [
        ("plain", plain, 4, {}),
        ("directed", arcs, 3, {}),
        ("coloured", plain, 3, {"edge_color": "sign"}),
    ]:
        for how, method in [("exact", {"rng": 1}), ("estimated", drawn)]:
            found[f"census-{kind}-{how}"] = ks.census(graph, k, **options, **method)
            found[f"participation-{kind}-{how}"] = ks.participation(graph, k, **options, **method)
            found[f"significance-{kind}-{how}"] = ks.significance(
                graph, k, nulls=20, **options, **method
            )
    read = ks.census(arcs, 2, **colors)
    assert read.rows
    assert read.rows[0].motif in read  # both leave a cache in the object
    found |= {
        "census-after-reading": read,
        "census-by-chains": ks.census(plain, 4, method="rss+", steps=5, samples=500, rng=1),
        "census-empty": ks.census(ig.Graph(3), 3),
        "census-past-64-bits": ks.census(ig.Graph.Star(4_000_000), 4),
        "census-row": read.rows[0],
        "census-total": read.total,
        "significance-row": found["significance-plain-exact"]["paw"],
        "participation-of-one-class": ks.participation(plain, 3, motifs="triangle"),
        "orbits-of-vertices": ks.orbits(plain, 4),
        "orbits-of-edges": ks.orbits(plain, 3, of="edges", induced=False),
        "motif-plain": ks.census(plain, 4)["paw"].motif,
        "motif-directed-coloured": ks.census(arcs, 4, **colors).rows[0].motif,
        "samples-exact": ks.sample(plain, 4, 5, rng=1),
        "samples-directed-by-chains": ks.sample(arcs, 4, 5, method="mcmc", steps=9, rng=1),
        "samples-by-populations": ks.sample(plain, 6, 5, method="population", rng=1),
        "census-by-populations": ks.census(plain, 4, method="population", samples=99, rng=1),
        "matches-by-name": ks.find(plain, motif="triangle"),
        "matches-of-a-pattern": ks.find(plain, motif="a-b, b-c", induced=False, limit=5),
        "count-of-a-motif": ks.count(plain, motif="paw"),
        "count-exact": ks.count(plain, 4),
        "count-estimated": ks.count(plain, 4, method="population", samples=99, rng=1),
        "sampler-population": ks.PopulationSampler(plain, 6),
        "sampler-tree": ks.TreeSampler(plain, 6),
        "sampler-rss-plus": ks.RSSPlus(plain, 5, epsilon=0.1),
        "sampler-rss": ks.RSS(arcs, 4, steps=3),
        "sampler-psrw": ks.PSRW(plain, 4, steps=4),
        "sampler-mcmc-live": ks.MCMC(ks.LiveIGraphBackend(plain), 4, steps=5),
        "backend-igraph": ks.IGraphBackend(plain),
        "backend-igraph-directed": ks.IGraphBackend(arcs),
        "backend-igraph-subclass": LabelledBackend(plain, "mine"),
        "backend-live": ks.LiveIGraphBackend(arcs),
        "backend-scipy": ks.SciPyBackend(plain.get_adjacency_sparse("sign")),
        "backend-scipy-directed": ks.SciPyBackend(arcs.get_adjacency_sparse("sign")),
        "backend-networkx": ks.NetworkXBackend(_as_networkx(arcs)),
        "backend-simple": Wheel(5),
        "backend-simple-unused": Wheel(6),
    }
    grouped = ks.significance(
        plain, 4, alternative="less", groups={"trees": ["star", "path"]}, rng=1
    )
    found |= {"significance-with-a-group": grouped, "significance-group": grouped.groups["trees"]}
    found["backend-simple"].degrees()
    found |= {
        "census-of-copies-exact": ks.census(plain, 4, induced=False),
        "census-of-copies-estimated": ks.census(plain, 4, induced=False, **drawn),
    }
    return found


def specimens_with_own_state():
    """Each has been used, so that its pickle holds whatever it keeps between calls."""
    plain, arcs, found = kite(), kite(directed=True), {}
    for base, arguments in {
        ks.IGraphBackend: [arcs],
        ks.LiveIGraphBackend: [arcs],
        ks.SciPyBackend: [plain.get_adjacency_sparse("sign")],
        ks.NetworkXBackend: [_as_networkx(arcs)],
        Wheel: [5],
    }.items():
        backend = found[f"backend-own-{base.__name__}"] = OWN_STATE[base](*arguments)
        ks.census(backend, 4)
    for base in ks.TreeSampler, ks.PopulationSampler, ks.RSSPlus, ks.RSS, ks.PSRW, ks.MCMC:
        options = {} if base in (ks.TreeSampler, ks.PopulationSampler) else {"steps": 3}
        sampler = found[f"sampler-own-{base.__name__}"] = OWN_STATE[base](plain, 4, **options)
        sampler.sample(2, rng=1)
    return found


def graph_tool_specimen():
    import graph_tool

    graph = graph_tool.Graph(directed=True)
    graph.add_edge_list(kite(directed=True).get_edgelist())
    graph.vp["name"] = graph.new_vp("string", vals=list("abcdefghij"))
    return ks.GraphToolBackend(graph)


def readings(value):
    """All that the public interface tells of an object, as JSON's types. Nothing is random."""
    kind = type(value).__name__
    if kind in FIELDS:
        return _result_readings(value, kind)
    if hasattr(value, "sample"):
        names = ("k", "method", "steps", "epsilon")
        return {name: readings(getattr(value, name, None)) for name in names}
    if isinstance(value, ks.GraphBackend):
        return _backend_readings(value)
    if isinstance(value, np.ndarray):
        return value.tolist()
    return list(map(readings, value)) if isinstance(value, list | tuple) else value


def _result_readings(result, kind):
    found = {name: readings(getattr(result, name)) for name in FIELDS[kind].split()}
    if kind in ("CensusRow", "SignificanceRow"):
        found["motif"] = result.motif.id
    if kind == "Matches":
        found["columns"] = list(result.to_dataframe(names=False).columns)
    if kind in ("Samples", "Matches"):
        found["names"] = result.names()
        found["first"] = _graph_readings(result.subgraph(0))
    if kind in ("Census", "Significance"):
        found["by key"] = [readings(result[row.motif.id].count) for row in result]
        if result.k == 4:
            found["cycle, seen or not"] = readings(result["cycle"])
    if kind == "Significance":
        found["groups"] = readings(list(result.groups.values()))
    if kind == "Participation":
        found["by key"] = [readings(result[motif.id]) for motif in result.motifs]
    return found


def _backend_readings(backend):
    everyone = list(range(backend.vertex_count))
    found = {
        "type": type(backend).__name__,
        "neighbors": readings(backend.neighbors(everyone)),
        "counts": {row.motif.id: row.count for row in ks.census(backend, 3)},
        "own": [getattr(backend, name, None) for name in ("spokes", "label")],
    }
    if hasattr(backend, "edges"):
        found["edges"] = readings([np.asarray(ends) for ends in backend.edges()])
        found["subgraph"] = _graph_readings(backend.subgraph(everyone[:4]))
    if hasattr(backend, "names"):
        found["names"] = readings(backend.names(everyone))
    return found


def _graph_readings(graph):
    edges = sorted([*edge.tuple, *edge.attributes().values()] for edge in graph.es)
    return [graph.is_directed(), graph.vs["name"], edges]


def _as_networkx(graph):
    import networkx as nx

    result = nx.DiGraph()
    result.add_nodes_from(graph.vs["name"])
    for edge in graph.es:
        result.add_edge(edge.source_vertex["name"], edge.target_vertex["name"], sign=edge["sign"])
    return result


def assert_same(found, recorded):
    """Intervals are computed on demand, and SciPy's last digits differ between its releases."""
    assert type(found) is type(recorded)
    if isinstance(recorded, dict):
        for name, value in recorded.items():
            assert_same(found[name], value)
    elif isinstance(recorded, list):
        for pair in zip(found, recorded, strict=True):
            assert_same(*pair)
    elif isinstance(recorded, float):
        assert found == pytest.approx(recorded, rel=1e-9, nan_ok=True)
    else:
        assert found == recorded
