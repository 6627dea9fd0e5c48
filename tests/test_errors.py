"""Errors share a base, and carry their facts."""

import ast
import builtins
import pickle
from pathlib import Path

import igraph as ig
import pytest

import ksub_igraph as ks

TWO_RINGS = ig.Graph.Ring(5) * 2


@pytest.mark.parametrize(
    ("options", "built_in", "argument", "advice"),
    [
        ({"k": 1}, ValueError, "k", None),
        ({"n": 0.5}, TypeError, "n", None),
        ({"rng": -1}, ValueError, "rng", None),
        ({"graph": "edges.txt"}, TypeError, "graph", "read a file with read_graph() first"),
        ({"k": 6}, ValueError, "k", "use a smaller k or a graph with more edges"),
        ({"method": "best"}, ValueError, "method", "choose one of 'auto'"),
        ({"method": "mcmc"}, ValueError, "method", "pass graph.connected_components"),
        ({"method": "rss", "steps": 10**20}, RuntimeError, "steps", 'try steps="auto"'),
        ({"motif": "square"}, KeyError, "motif", "give any other by its id"),
        ({"motif": "clique"}, ValueError, "motif", "a census shows"),
        ({"vertex_color": [1]}, ValueError, "vertex_color", "pass one for each vertex"),
        ({"edge_color": "sign"}, ValueError, "edge_color", "it has none"),
    ],
)
def test_an_error_carries_its_facts_also_to_another_process(options, built_in, argument, advice):
    with pytest.raises(ks.KsubError) as caught:
        ks.sample(**{"graph": TWO_RINGS, "k": 4} | options)
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert isinstance(error, built_in)
        assert list(map(type, error.args)) == [str]
        assert (error.argument, str(error)) == (argument, str(caught.value))
        assert error.advice is None if advice is None else error.advice.startswith(advice)
        assert str(error).endswith(error.advice or "")


def test_a_files_error_keeps_its_advice_under_the_files_name(tmp_path):
    path = tmp_path / "edges"
    path.write_text("4 3\n1 2\n2 3\n3 4\n")
    with pytest.raises(ks.GraphFileError, match="edges: line 1: ") as caught:
        ks.read_graph(path)
    assert caught.value.advice.endswith("pass columns=(0, 1) if it is an edge")


def test_a_warning_carries_its_facts(karate):
    with pytest.warns(ks.AccuracyWarning) as caught:
        ks.census(karate, 13, method="tree", samples=5000, rng=1)
    warning = caught[0].message
    assert (warning.argument, warning.advice) == ("samples", "draw more, or use a smaller k")


@pytest.mark.parametrize("arguments", [(), ("text",), ("text", 2)])
def test_users_can_still_raise_the_errors_themselves(arguments):
    assert ks.TooSlowError(*arguments).args == arguments


def test_the_library_raises_no_bare_built_in_error():
    raised = {
        (path.name, node.exc.func.id)
        for path in Path(ks.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Raise)
        and isinstance(node.exc, ast.Call)
        and hasattr(builtins, getattr(node.exc.func, "id", ""))
    }
    assert raised == {
        ("__init__.py", "ImportError"),  # nobody could catch a class of a package that is unbuilt
        ("__init__.py", "AttributeError"),
        ("old_names.py", "AttributeError"),
        ("testing.py", "AssertionError"),
        ("destinations.py", "OSError"),
    }
