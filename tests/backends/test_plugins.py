"""Finding adapters: by registration, through entry points, and without optional imports."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import igraph as ig
import pytest

import ksub_igraph as ks
from ksub_igraph.backends import registry

RINGS = """
import igraph, ksub_igraph

class Ring(int):
    pass

def register():
    ksub_igraph.register_backend(Ring, lambda n: ksub_igraph.as_backend(igraph.Graph.Ring(n)))
"""

USER = """
import igraph, ksub_igraph as ks, sys
print(ks.census(igraph.Graph.Full(4), 3).total.count, "rings" in sys.modules)
from rings import Ring
print(ks.census(Ring(7), 3).total.count)
try:
    ks.as_backend(1.5)
except TypeError as error:
    print(error)
"""


@pytest.fixture(autouse=True)
def _empty_registry(monkeypatch):
    monkeypatch.setattr(registry, "_registered", {})


def python(*arguments, path=()):
    folders = os.pathsep.join(map(str, [*path, Path(ks.__file__).parents[1]]))
    environment = {**os.environ, "PYTHONPATH": folders}
    command = [sys.executable, *map(str, arguments)]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()


def build_wheel(folder, name, source):
    path, info = folder / f"{name}-1-py3-none-any.whl", f"{name}-1.dist-info"
    files = {
        f"{name}.py": source,
        f"{info}/METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: 1\n",
        f"{info}/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        f"{info}/entry_points.txt": f"[ksub_igraph.backends]\n{name} = {name}:register\n",
    }
    files[f"{info}/RECORD"] = "".join(f"{file},,\n" for file in [*files, f"{info}/RECORD"])
    with zipfile.ZipFile(path, "w") as wheel:
        for file, text in files.items():
            wheel.writestr(file, text)
    return path


def test_an_installed_plugin_is_found_beside_a_broken_one(tmp_path):
    pytest.importorskip("pip")
    sources = {"broken": "raise OSError('no driver')", "rings": RINGS}
    wheels = [build_wheel(tmp_path, name, source) for name, source in sources.items()]
    site = tmp_path / "site"
    offline = ["--isolated", "--no-index", "--no-deps", "--disable-pip-version-check"]
    python("-m", "pip", "install", *offline, "--target", site, *wheels)
    built_in, plugged_in, refusal = python("-c", USER, path=[site])
    assert (built_in, plugged_in) == ("4 False", "7")
    assert "The plugin broken (broken:register) failed to load: OSError('no driver')" in refusal


def test_no_optional_package_is_loaded():
    # igraph itself imports matplotlib where it finds it.
    loaded = python(
        "-c",
        "import sys, igraph; before = set(sys.modules); import ksub_igraph as ks;"
        "ks.census(igraph.Graph.Ring(9), 3); print(*set(sys.modules) - before, sep='\\n')",
    )
    optional = {"dask", "distributed", "graph_tool", "matplotlib", "networkx", "pandas", "tqdm"}
    assert "ksub_igraph" in loaded
    assert not optional & {module.partition(".")[0] for module in loaded}


class Edges(list):
    pass


def test_a_registration_covers_subclasses_and_the_latest_wins():
    ks.register_backend(Edges, lambda edges: ks.IGraphBackend(ig.Graph(edges)))
    ks.register_backend(Edges, lambda edges: ks.LiveIGraphBackend(ig.Graph(edges)))
    backend = ks.as_backend(type("MoreEdges", (Edges,), {})([(0, 1)]))
    assert isinstance(backend, ks.LiveIGraphBackend)
    assert ks.as_backend(backend) is backend


def test_a_faulty_registration_is_explained():
    with pytest.raises(TypeError, match="takes a class"):
        ks.register_backend(Edges(), ks.IGraphBackend)
    ks.register_backend(Edges, len)
    with pytest.raises(TypeError, match="not a backend: it lacks vertex_count"):
        ks.as_backend(Edges())


@pytest.mark.parametrize(
    ("graph", "advice"),
    [
        ("graph.txt", "read_graph"),
        (None, "register_backend"),
        (ks.IGraphBackend, "register_backend"),
        (type("Half", (), {"vertex_count": 1, "degrees": list})(), "it needs components"),
    ],
)
def test_an_unsupported_graph_gets_advice(graph, advice):
    with pytest.raises(TypeError, match=advice):
        ks.as_backend(graph)
