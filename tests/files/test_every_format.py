"""What holds for all formats: graphs come back, and damage is met with an error."""

import io
import sys
import zipfile
from contextlib import suppress

import numpy as np
import pytest
from file_writers import WRITERS, weighted_graph

from ksub_igraph import GraphFileError, read_graph
from ksub_igraph.files.formats.readers import NAMES
from ksub_igraph.files.reading import load

pytestmark = pytest.mark.filterwarnings("ignore::FutureWarning")

STATE_NO_DIRECTION = ("adjlist", "lgl", "tve", "sheet of edges")
ONLY_DIRECTED = {"metis": False, "graph6": False, "sparse6": False, "digraph6": True}
TEXTS = [name for name in WRITERS if not {"mat", "sheet", "npy", "npz"} & {*name.split()}]


def assert_same(found, graph, kept):
    names = found.vs["name"] if "names" in kept else list(graph)
    weights = found.es["weight"] if "weights" in kept else [None] * found.ecount()
    ends = tuple if graph.is_directed() else sorted
    edges = zip(found.get_edgelist(), weights, strict=True)
    assert (found.is_directed(), sorted(names)) == (graph.is_directed(), sorted(graph))
    assert sorted((*ends((names[u], names[v])), weight) for (u, v), weight in edges) == sorted(
        (*ends((u, v)), weight if "weights" in kept else None)
        for u, v, weight in graph.edges(data="weight")
    )


def test_every_format_has_a_writer_here_or_tests_of_its_own():
    assert {format for format, _, _ in WRITERS.values()} == set(NAMES) - {"sif", "xlsx"}


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("writer", WRITERS)
def test_random_graphs_come_back(saved, writer, directed):
    format, kept, write = WRITERS[writer]
    for seed, size in enumerate([6, 9, 30, 230]):
        graph = weighted_graph(size, seed, ONLY_DIRECTED.get(writer, directed), min(0.3, 5 / size))
        path = saved(write(graph), "graph.mat" if writer == "mat 4" else "graph")
        options = {"directed": directed} if writer in STATE_NO_DIRECTION else {}
        found, report = load(path, **options)
        assert report.format == format
        assert_same(found, graph, kept)
    assert_same(read_graph(path, format=format, **options), graph, kept)


@pytest.mark.parametrize("writer", TEXTS)
@pytest.mark.parametrize(
    ("encoding", "line_end"), [("utf-16", "\r\n"), ("utf-8-sig", "\r"), ("utf-8", " \n")]
)
def test_other_encodings_and_line_ends(saved, writer, encoding, line_end):
    _, kept, write = WRITERS[writer]
    graph = weighted_graph(9, 1, ONLY_DIRECTED.get(writer, False))
    content = write(graph).decode().replace("\n", line_end).encode(encoding)
    assert_same(read_graph(saved(content)), graph, kept)


def damaged(content, rng):
    content, at = bytearray(content), rng.integers(len(content))
    match rng.integers(4):
        case 0:
            del content[at:]
        case 1:
            del content[at : at + rng.integers(1, 20)]
        case 2:
            content[at] = rng.integers(256)
        case _:
            content[at : at + 1] = rng.choice([b"9999999999", b"-1", b"\n", b'"', b" ", b"\x0e"])
    return bytes(content)


def with_a_damaged_part(workbook, rng):
    """Or the archive's checksums would catch nearly all damage first."""
    source, result = zipfile.ZipFile(io.BytesIO(workbook)), io.BytesIO()
    victim = rng.choice([name for name in source.namelist() if "theme" not in name])
    with zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, damaged(content, rng) if name == victim else content)
    return result.getvalue()


@pytest.mark.filterwarnings("ignore::ksub_igraph.AccuracyWarning")
@pytest.mark.parametrize("writer", WRITERS)
def test_damage_gives_a_graph_or_a_refusal(writer):
    format, _, write = WRITERS[writer]
    content, rng, graphs = write(weighted_graph(7, 1)), np.random.default_rng(1), 0
    for trial in range(60 if "sheet" in writer else 200):
        damage = with_a_damaged_part if "sheet" in writer and trial % 2 else damaged
        with suppress(GraphFileError):
            stream = io.BytesIO(damage(content, rng))
            names = read_graph(stream, format=format if trial % 3 else None).vs["name"]
            assert len(set(names)) == len(names)
            graphs += 1
    assert graphs <= trial


@pytest.mark.parametrize(
    ("writer", "module"), [("sparse6", "networkx"), ("sheet of edges", "openpyxl")]
)
def test_a_missing_library_names_the_extra(saved, monkeypatch, writer, module):
    path = saved(WRITERS[writer][2](weighted_graph(5, 1)))
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(ImportError, match=rf"{module}.*\[formats\]"):
        read_graph(path)
