"""The public interface as plain data, and the ways in which one interface can break another."""

import argparse
import inspect
from contextlib import suppress
from unittest import mock

import igraph as ig

import ksub_igraph as ks
from ksub_igraph.cli import main

POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


def current_interface():
    public = {name: getattr(ks, name) for name in ks.__all__}
    public["testing.check_backend"] = ks.testing.check_backend
    python = {name: _describe(value) for name, value in public.items()}
    for name, instance in _instances().items():
        for member in dir(instance):
            if not member.startswith("_") or member in _PROTOCOL_METHODS:
                python[f"{name}.{member}"] = _describe(getattr(instance, member))
    return {"python": python, "command": _flags()}


def breaks(released, current):
    """Each way in which a program that was written for `released` could fail on `current`."""
    for name, old in released["python"].items():
        if (new := current["python"].get(name)) is None:
            yield f"{name} is gone"
            continue
        for base in set(old.get("bases", ())) - set(new.get("bases", ())):
            yield f"{name} is no longer a {base}"
        if "parameters" in old:
            yield from _parameter_breaks(name, old["parameters"], new.get("parameters"))
    for command, old_flags in released["command"].items():
        yield from _flag_breaks(command, old_flags, current["command"].get(command, {}))


def _parameter_breaks(function, old, new):
    if new is None:
        yield f"{function} cannot be called"
        return
    for position, (name, spec) in enumerate(old.items()):
        if name not in new:
            yield f"{function} has lost {name}"
        elif spec["kind"] in POSITIONAL and list(new).index(name) != position:
            yield f"{function} has moved {name}"
        elif new[name]["kind"] not in (spec["kind"], "POSITIONAL_OR_KEYWORD"):
            yield f"{function} takes {name} in another way"
    for name, spec in new.items():
        if spec["required"] and not old.get(name, {}).get("required"):
            yield f"{function} now requires {name}"


def _flag_breaks(command, old, new):
    for flag, spec in old.items():
        if flag not in new:
            yield f"{command} has lost {flag}"
        elif new[flag]["takes_value"] != spec["takes_value"]:
            yield f"{command} takes {flag} in another way"
        elif new[flag]["choices"]:
            for choice in set(spec["choices"]) - set(new[flag]["choices"]):
                yield f"{command} has lost {flag} {choice}"
    for flag, spec in new.items():
        if spec["required"] and not old.get(flag, {}).get("required"):
            yield f"{command} now requires {flag}"


_PROTOCOL_METHODS = {"__array__", "__contains__", "__getitem__", "__iter__", "__len__"}


def _instances():
    """One of each public class and of what it hands out, since a class lacks their attributes."""
    import networkx as nx

    class Empty(ks.SimpleBackend):
        vertex_count = 0

        def adjacent(self, vertex):
            return []

    graph = ig.Graph.Famous("Zachary")
    census = ks.census(graph, 3)
    significance = ks.significance(graph, 3, nulls=100, groups={"all": ["path", "triangle"]}, rng=1)
    instances = [
        census,
        census.rows[0].motif,
        significance,
        ks.participation(graph, 3),
        ks.sample(graph, 3),
        ks.TreeSampler(graph, 3),
        *(sampler(graph, 4, steps=1) for sampler in (ks.RSSPlus, ks.RSS, ks.PSRW, ks.MCMC)),
        ks.IGraphBackend(graph),
        ks.LiveIGraphBackend(graph),
        ks.NetworkXBackend(nx.path_graph(3)),
        ks.SciPyBackend(graph.get_adjacency_sparse()),
    ]
    return {type(instance).__name__: instance for instance in instances} | {
        "SimpleBackend": Empty(),
        "GraphToolBackend": ks.GraphToolBackend,  # an instance would need graph-tool
        "GraphBackend": ks.GraphBackend,
        "Census.total": census.total,
        "Census.rows[0]": census.rows[0],
        "Significance.rows[0]": significance.rows[0],
        "Significance.groups[name]": significance.groups["all"],
    }


def _describe(value):
    if isinstance(value, type) and issubclass(value, BaseException):
        return {"bases": [base.__name__ for base in value.__mro__[1:-1]]}
    if not callable(value) or value is ks.GraphBackend:
        return {}
    parameters = {
        name: {"kind": parameter.kind.name, "required": parameter.default is parameter.empty}
        for name, parameter in inspect.signature(value).parameters.items()
        if not name.startswith("_")
    }
    return {"parameters": parameters}


def _flags():
    spy = mock.patch.object(
        argparse.ArgumentParser, "parse_known_args", autospec=True, side_effect=LookupError
    )
    with spy as parse, suppress(LookupError):
        main([])
    top = parse.call_args.args[0]
    [commands] = [action.choices for action in top._actions if action.dest == "command"]
    parsers = {"ksub": top} | {f"ksub {name}": parser for name, parser in commands.items()}
    return {
        command: {
            flag: {
                "takes_value": action.nargs != 0,
                "required": action.required,
                "choices": list(action.choices or ()),
            }
            for action in parser._actions
            for flag in action.option_strings or [action.dest]
        }
        for command, parser in parsers.items()
    }
