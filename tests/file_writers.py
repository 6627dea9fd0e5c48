"""Writes a weighted graph in each format: by the field's own library, where there is one."""

import io
import json
import tempfile
from pathlib import Path

import igraph as ig
import networkx as nx
import numpy as np
import scipy.io
import scipy.sparse


def weighted_graph(size, seed, directed=False, density=0.3):
    """Its vertices are called v0, v1 and so on, and a ring makes sure that each has an edge."""
    rng = np.random.default_rng(seed)
    graph = nx.gnp_random_graph(size, density, seed, directed)
    nx.add_cycle(graph, range(size))
    for _, _, attributes in graph.edges(data=True):
        attributes["weight"] = int(rng.integers(1, 9))
    return nx.relabel_nodes(graph, "v{}".format)


def _to_stream(write):
    def written(graph):
        stream = io.BytesIO()
        write(graph, stream)
        return stream.getvalue()

    return written


def _by_igraph(format):
    def written(graph):
        converted = ig.Graph.from_networkx(graph, vertex_attr_hashable="name")
        with tempfile.TemporaryDirectory() as folder:
            converted.write(str(path := Path(folder, "graph")), format)
            return path.read_bytes()

    return written


def _matrix(graph):
    return nx.to_numpy_array(graph, dtype=int)


def _numbered_edges(graph):
    return nx.convert_node_labels_to_integers(graph, 1).edges(data="weight")


def _lines(*lines):
    return "".join(f"{line}\n" for line in lines).encode()


def _metis(graph):
    numbered = nx.convert_node_labels_to_integers(graph, 1)
    rows = (" ".join(f"{v} {own['weight']}" for v, own in numbered[u].items()) for u in numbered)
    return _lines("% made up", f"{len(graph)} {graph.size()} 001", *rows)


def _dimacs(graph):
    problem, kind = ("sp", "a") if graph.is_directed() else ("edge", "e")
    edges = (f"{kind} {u} {v} {weight}" for u, v, weight in _numbered_edges(graph))
    return _lines("c made up", f"p {problem} {len(graph)} {graph.size()}", *edges)


def _ucinet(graph):
    rows = (" ".join(map(str, row)) for row in _matrix(graph))
    return _lines(f"dl n={len(graph)}", "labels:", ",".join(graph), "data:", *rows)


def _matrix_market(graph, stream):
    symmetry = "general" if graph.is_directed() else "symmetric"
    scipy.io.mmwrite(stream, scipy.sparse.coo_matrix(_matrix(graph)), symmetry=symmetry)


def _matlab(graph, stream, compressed=False):
    variables = {"A": scipy.sparse.csc_matrix(_matrix(graph).astype(float)), "about": "made up"}
    scipy.io.savemat(stream, {"Problem": variables, "n": 1}, do_compression=compressed)


def _tve(graph):
    edges = (f"e {u} {v}" for u, v, _ in _numbered_edges(graph))
    return _lines(
        f"t {len(graph)} {graph.size()}", *(f"v {at + 1} 7" for at in range(len(graph))), *edges
    )


def _digraph6(graph):
    """nauty's definition, for up to 62 vertices or with the longer size that graph6 has too."""
    bits = "".join(map(str, (_matrix(graph) > 0).astype(int).ravel())) + "00000"
    size = [len(graph)] if len(graph) < 63 else [63, 0, *divmod(len(graph), 64)]
    sixes = [int(bits[at : at + 6], 2) for at in range(0, len(graph) ** 2, 6)]
    return b"&" + bytes(63 + number for number in size + sixes) + b"\n"


def _sparse6(graph):
    return nx.to_sparse6_bytes(nx.convert_node_labels_to_integers(graph), header=False)


# Each writer, after the format that should be found and whether the file keeps names and weights.
WRITERS = {
    "labelled matrix": (
        "matrix",
        "names weights",
        lambda g: nx.to_pandas_adjacency(g).to_csv().encode(),
    ),
    "bare matrix": ("matrix", "weights", _to_stream(lambda g, out: np.savetxt(out, _matrix(g)))),
    "adjlist": ("adjlist", "names", _to_stream(nx.write_adjlist)),
    "metis": ("metis", "weights", _metis),
    "dimacs": ("dimacs", "weights", _dimacs),
    "lgl": ("lgl", "names weights", _by_igraph("lgl")),
    "leda": ("leda", "names weights", _by_igraph("leda")),
    "dl": ("dl", "names weights", _ucinet),
    "gexf 1.1": (
        "gexf",
        "names weights",
        _to_stream(lambda g, out: nx.write_gexf(g, out, version="1.1draft")),
    ),
    "gexf 1.2": ("gexf", "names weights", _to_stream(nx.write_gexf)),
    "graphml": ("graphml", "names weights", _to_stream(nx.write_graphml)),
    "gml": ("gml", "names weights", _to_stream(nx.write_gml)),
    "pajek": ("pajek", "names weights", _to_stream(nx.write_pajek)),
    "json": ("json", "names weights", lambda g: json.dumps(nx.node_link_data(g)).encode()),
    "mtx": (
        "mtx",
        "weights",
        _to_stream(_matrix_market),
    ),
    "mat": ("mat", "weights", _to_stream(_matlab)),
    "compressed mat": ("mat", "weights", _to_stream(lambda g, out: _matlab(g, out, True))),
    "mat 4": (
        "mat",
        "weights",
        _to_stream(lambda g, out: scipy.io.savemat(out, {"A": _matrix(g)}, format="4")),
    ),
    "tve": ("tve", "", _tve),
    "graph6": ("graph6", "", lambda g: nx.to_graph6_bytes(g, header=False)),
    "sparse6": ("sparse6", "", _sparse6),
    "digraph6": ("digraph6", "", _digraph6),
    "npy": ("npy", "weights", _to_stream(lambda g, out: np.save(out, _matrix(g)))),
    "npz": (
        "npz",
        "weights",
        _to_stream(lambda g, out: scipy.sparse.save_npz(out, scipy.sparse.csr_matrix(_matrix(g)))),
    ),
    "sheet of edges": (
        "edgelist",
        "names weights",
        _to_stream(
            lambda g, out: nx.to_pandas_edgelist(g).to_excel(out, index=False, engine="openpyxl")
        ),
    ),
    "sheet of a matrix": (
        "matrix",
        "names weights",
        _to_stream(
            lambda g, out: nx.to_pandas_adjacency(g).to_excel(
                out, startrow=2, startcol=1, engine="openpyxl"
            )
        ),
    ),
}
