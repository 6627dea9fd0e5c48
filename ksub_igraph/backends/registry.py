"""Finds the adapter for a graph."""

import os
import sys
from collections.abc import Callable
from threading import RLock
from typing import Any

import igraph as ig
import scipy

from ..arguments import as_switch
from ..errors import BadTypeError
from .graph_tool_backend import GraphToolBackend
from .igraph_backend import IGraphBackend
from .networkx_backend import NetworkXBackend
from .plain_data import plain_data_backend
from .protocol import GraphBackend
from .scipy_backend import SciPyBackend

ENTRY_POINT_GROUP = "ksub_igraph.backends"

Adapter = Callable[[Any], GraphBackend]

_MEMBERS = [name for name in vars(GraphBackend) if not name.startswith("_")]
_registered: dict[type, Adapter] = {}
_plugin_failures: dict[str, Exception | None] = {}
_plugin_lock = RLock()


def register_backend(graph_type: type, adapter: Adapter) -> None:
    """Teach every function to accept another type of graph.

    Parameters
    ----------
    graph_type : type
        Its subclasses are covered too. A later registration of the same type wins.
    adapter : callable
        Takes such a graph and returns its backend.

    Examples
    --------
    >>> class Edges(list):
    ...     pass
    >>> ks.register_backend(Edges, lambda edges: ks.IGraphBackend(ig.Graph(edges)))
    >>> ks.census(Edges([(0, 1), (1, 2)]), 3)["path"].count
    1
    """
    if not isinstance(graph_type, type) or not callable(adapter):
        raise BadTypeError("register_backend takes a class, and a function from it to a backend")
    _registered[graph_type] = adapter


def as_backend(graph: Any) -> GraphBackend:
    """Return the backend that answers for `graph`.

    Parameters
    ----------
    graph : graph or backend
        An igraph, graph-tool or NetworkX graph, a sparse matrix, or a type that
        `register_backend` or a plugin adds. Failing those, a pandas table, an (m, 2) array or a
        list of pairs is undirected edges, and a square array or table an adjacency matrix. A
        backend is returned as it is.

    Returns
    -------
    GraphBackend
        The built-in ones take time linear in the size of the graph to make.

    Examples
    --------
    >>> ks.as_backend(ig.Graph.Star(4)).degrees().tolist()
    [3, 1, 1, 1]
    """
    return backend_for(graph, None)


def backend_for(graph: Any, directed: Any) -> GraphBackend:
    """Do as `as_backend` does. The user's `directed` says how to read plain edges."""
    adapter = _registered_adapter(graph)
    if adapter is None and (built_in := _built_in_adapter(graph)):
        return built_in(graph)
    if adapter is None and not _missing_members(graph):
        return graph  # type: ignore[no-any-return]
    if adapter is None:
        _load_plugins()
        adapter = _registered_adapter(graph)
    if adapter is None:
        if backend := plain_data_backend(graph, bool(as_switch("directed", directed))):
            return backend
        raise _unsupported(graph)
    backend = adapter(graph)
    if missing := _missing_members(backend):
        raise BadTypeError(
            f"the adapter for {type(graph).__name__} returned a {type(backend).__name__}, which "
            f"is not a backend: it lacks {', '.join(missing)}"
        )
    return backend


def _missing_members(candidate: Any) -> list[str]:
    if isinstance(candidate, type):
        return _MEMBERS
    return [m for m in _MEMBERS if not hasattr(type(candidate), m) and not hasattr(candidate, m)]


def _registered_adapter(graph: Any) -> Adapter | None:
    bases = type(graph).__mro__ if _registered else ()
    return next((_registered[base] for base in bases if base in _registered), None)


def _built_in_adapter(graph: Any) -> Adapter | None:
    if isinstance(graph, ig.Graph):
        return IGraphBackend
    # Whoever holds another kind of graph has imported its library already.
    if "scipy.sparse" in sys.modules and scipy.sparse.issparse(graph):
        return SciPyBackend
    for module, adapter in (("networkx", NetworkXBackend), ("graph_tool", GraphToolBackend)):
        if isinstance(graph, getattr(sys.modules.get(module), "Graph", ())):
            return adapter
    return None


def _load_plugins() -> None:
    """Call each plugin's entry point once. Built-in types never get here."""
    from importlib.metadata import entry_points  # slow to import, and rarely needed

    with _plugin_lock:
        for plugin in entry_points(group=ENTRY_POINT_GROUP):
            name = f"{plugin.name} ({plugin.value})"
            if name not in _plugin_failures:
                _plugin_failures[name] = None
                try:
                    plugin.load()()
                except Exception as error:  # one broken plugin must not hide the others
                    _plugin_failures[name] = error


def _unsupported(graph: Any) -> BadTypeError:
    missing = _missing_members(graph)
    if isinstance(graph, str | os.PathLike):
        advice = "read a file with read_graph() first"
    elif len(missing) < len(_MEMBERS) - 1:
        advice = f"to be a backend it needs {', '.join(missing)}, which SimpleBackend provides"
    else:
        advice = (
            "pass an igraph.Graph, a NetworkX or graph-tool graph, a matrix, a table of edges or a "
            "backend, or add the type with register_backend()"
        )
    failures = "".join(
        f". The plugin {name} failed to load: {error!r}"
        for name, error in _plugin_failures.items()
        if error
    )
    return BadTypeError(
        f"{type(graph).__name__} is not a supported type of graph",
        argument="graph",
        advice=advice + failures,
    )
