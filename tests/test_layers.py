"""The package's structure."""

import importlib
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from structure import find_ring, imported_names, parse_package, private_reaches, upward_imports

import ksub_igraph as ks

PACKAGE = Path(ks.__file__).parent
MODULES = parse_package(PACKAGE)
LAYERS = [
    {"__main__"},
    {"cli"},
    {"__init__"},
    {"files", "testing"},
    {"analyses"},
    {"results"},
    {"planning"},
    {"nulls"},
    {"estimators"},
    {"samplers"},
    {"exact"},
    {"tallies"},
    {"graph"},
    {"motifs"},
    {"display"},
    {"batches"},
    {"backends"},
    {"arguments", "storage"},
    {"limits"},
    {"machine"},
    {"errors"},
    {"messages", "arrays"},
]


@pytest.fixture
def made_up(tmp_path):
    """Parses a package `p` whose module `p.low.a` has this code, and is imported through others."""

    def parse(code):
        sources = {
            "high/__init__": "from .c import C",
            "high/c": "from ..low import b",
            "low/b": "import p.low.a",
            "low/a": code,
        }
        for name, source in sources.items():
            path = tmp_path / "p" / f"{name}.py"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(source)
        return parse_package(tmp_path / "p")

    return parse


def test_imports_point_down_the_layers():
    assert upward_imports(MODULES, LAYERS) == []


def test_no_modules_import_one_another_in_a_ring():
    assert find_ring(MODULES) is None


def test_no_module_reaches_into_anothers_private_members():
    assert private_reaches(MODULES) == []


@pytest.mark.parametrize(
    ("code", "ring"),
    [
        ("import os", None),
        ("from . import b", {"p.low.a", "p.low.b"}),
        ("if TYPE_CHECKING:\n    from .b import B", {"p.low.a", "p.low.b"}),
        ("def late():\n    import p.low.b", {"p.low.a", "p.low.b"}),
        ("from ..high import C", {"p.low.a", "p.low.b", "p.high.c", "p.high.__init__"}),
    ],
)
def test_a_ring_is_found_wherever_its_imports_hide(made_up, code, ring):
    assert find_ring(made_up(code)) == ring


def test_an_upward_import_is_found(made_up):
    modules = made_up("def late():\n    from ..high.c import C")
    assert upward_imports(modules, [{"high"}, {"low"}]) == [("p.low.a", "p.high.c")]


@pytest.mark.parametrize("code", ["from .b import _secret", "thing._secret()", "B(_secret=1)"])
def test_a_private_reach_is_found(made_up, code):
    assert private_reaches(made_up(code)) == [("p.low.a", "_secret")]


def test_the_tests_folders_mirror_the_packages():
    def folders(root, pattern):
        return {path.parent.relative_to(root) for path in root.rglob(pattern)}

    tested = folders(Path(__file__).parent, "test_*.py") - {Path("released")}
    assert tested == folders(PACKAGE, "__init__.py")


@pytest.mark.parametrize("layer", ["samplers", "display"])
def test_a_layer_imports_no_graph_library(layer):
    imported = {
        name[0]
        for module, tree in MODULES.items()
        for name in imported_names(module, tree)
        if module[1] == layer
    }
    assert "numpy" in imported
    assert not imported & {"igraph", "networkx", "graph_tool"}


def test_an_exact_census_imports_only_what_it_needs():
    code = (
        "import sys, igraph; before = set(sys.modules); import ksub_igraph\n"
        "ksub_igraph.census(igraph.Graph.Full(5), 4); print(*set(sys.modules) - before)"
    )
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    loaded = set(run.stdout.split())
    assert "ksub_igraph.analyses.census" in loaded
    assert not loaded & {"ksub_igraph.files", "scipy.sparse", "scipy.special", "scipy.stats"}


def test_type_checkers_see_the_names_that_are_imported_on_first_use():
    top = ("ksub_igraph", "__init__")
    homes = {name[-1]: ".".join(name[:-1]) for name in imported_names(top, MODULES[top])}
    for name in ks.__all__:
        assert getattr(ks, name) is getattr(importlib.import_module(homes[name]), name)
    assert set(ks.__all__) <= set(dir(ks))


def test_each_compiled_module_has_a_stub():
    sources = list(PACKAGE.rglob("*.pyx"))
    assert sources
    assert all(source.with_suffix(".pyi").exists() for source in sources)


@pytest.mark.parametrize("name", ks.__all__)
def test_the_reference_lists_each_public_name(name):
    reference = (Path(__file__).parents[1] / "docs" / "api.md").read_text("utf-8")
    assert re.search(rf"\b{name}\b", reference)


def test_an_unbuilt_checkout_says_how_to_build(tmp_path):
    shutil.copytree(
        PACKAGE, tmp_path / PACKAGE.name, ignore=shutil.ignore_patterns("*.so", "*.pyd")
    )
    # -S keeps an editable install's finder from supplying the missing modules.
    command = [sys.executable, "-S", "-c", "import ksub_igraph"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert "pip install -e ." in result.stderr.splitlines()[-1]
