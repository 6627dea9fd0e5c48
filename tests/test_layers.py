"""The package's structure."""

import ast
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import ksub_igraph as ks

PACKAGE = Path(ks.__file__).parent
LAYERS = [
    {"__main__"},
    {"cli"},
    {"__init__"},
    {"files", "testing"},
    {"sampling"},
    {"motifs"},
    {"samplers"},
    {"batches"},
    {"backends"},
    {"results", "arguments"},
    {"errors", "limits", "arrays"},
    {"messages"},
]
DEPTH = {name: depth for depth, names in enumerate(LAYERS) for name in names}
MODULES = sorted(path.relative_to(PACKAGE) for path in PACKAGE.rglob("*.py"))


def imports_of(module):
    """The absolute names that a module imports, as tuples, at any depth of its code."""
    package = ("ksub_igraph", *module.parts[:-1])
    for node in ast.walk(ast.parse((PACKAGE / module).read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (tuple(alias.name.split(".")) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) - node.level + 1] if node.level else ()
            base += tuple(node.module.split(".")) if node.module else ()
            yield from ((*base, alias.name) for alias in node.names)


def test_imports_point_down_the_layers():
    for module in MODULES:
        layer = module.parts[0].removesuffix(".py")
        for top, part, *_ in (name for name in imports_of(module) if len(name) > 1):
            if top == "ksub_igraph" and part != layer:
                assert DEPTH.get(part, DEPTH["__init__"]) > DEPTH[layer], (module, part)


def test_no_sampler_imports_a_graph_library():
    samplers = [module for module in MODULES if module.parts[0] == "samplers"]
    imported = {name[0] for module in samplers for name in imports_of(module)}
    assert "numpy" in imported
    assert not imported & {"igraph", "networkx", "graph_tool"}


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
