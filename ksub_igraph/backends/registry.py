"""Finds the adapter for a graph."""

import os
import sys
from collections.abc import Callable, Sequence
from threading import RLock
from typing import Any

import igraph as ig
import scipy

from ..arguments import as_columns, as_switch
from ..errors import BadTypeError, BadValueError
from .graph_tool_backend import GraphToolBackend
from .igraph_backend import IGraphBackend
from .networkx_backend import NetworkXBackend
from .plain_data import Options, plain_data_backend, sparse_backend
from .protocol import GraphBackend
from .scipy_backend import SciPyBackend

ENTRY_POINT_GROUP = "ksub_igraph.backends"

Adapter = Callable[[Any], GraphBackend]

_MEMBERS = [name for name in vars(GraphBackend) if not name.startswith("_")]
_AS_IT_IS, _AS_ARCS = Options(), Options(directed=True)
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


def as_backend(
    graph: Any,
    *,
    two_mode: bool | None = None,
    columns: Sequence[int | str] | None = None,
    directed: bool | None = None,
) -> GraphBackend:
    """Return the backend that answers for `graph`.

    Parameters
    ----------
    graph : graph or backend
        An igraph, graph-tool or NetworkX graph, a sparse matrix, or a type that
        `register_backend` or a plugin adds. Failing those, a pandas table, an (m, 2) array or a
        list of pairs is undirected edges, and a square array or table an adjacency matrix. A
        backend is returned as it is.
    two_mode : bool, optional
        For a table or an array. True keeps the two ends of its edges, or the rows and the columns
        of a matrix, apart, with the side in the vertex attribute ``"type"``. False joins them by
        label.
    columns : pair of str or int, optional
        The source and target columns of a table or an array of edges, by name or by position
        from 0. A name may also be that of a level of the index.
    directed : bool, optional
        For a table or an array. True reads edges as arcs, and makes every edge of a symmetric
        matrix mutual. False drops the directions of a matrix.

    Returns
    -------
    GraphBackend
        The built-in ones take time linear in the size of the graph to make.

    Examples
    --------
    >>> ks.as_backend(ig.Graph.Star(4)).degrees().tolist()
    [3, 1, 1, 1]
    >>> ks.as_backend([(1, 1), (1, 2)], two_mode=True).names(range(3))
    ['left 1', 'right 1', 'right 2']
    """
    options = Options(
        as_switch("two_mode", two_mode), as_columns(columns), as_switch("directed", directed)
    )
    given = [name for name, value in options._asdict().items() if value is not None]
    return _backend(graph, options, given)


def backend_for(graph: Any, directed: Any) -> GraphBackend:
    """Do as `as_backend` does, for a call whose `directed` may also be meant for a graph."""
    return _backend(graph, _AS_ARCS if as_switch("directed", directed) else _AS_IT_IS, [])


def _backend(graph: Any, options: Options, given: list[str]) -> GraphBackend:
    """`given` names the options that would be lost on anything but plain data."""
    adapter = _registered_adapter(graph)
    built_in = None if adapter else _built_in_adapter(graph)
    if built_in is SciPyBackend:
        return sparse_backend(graph, options)
    if not (adapter or built_in) and _missing_members(graph):
        _load_plugins()
        if (adapter := _registered_adapter(graph)) is None:
            if backend := plain_data_backend(graph, options):
                return backend
            raise _unsupported(graph)
    if given:
        raise BadValueError(
            f"{given[0]} applies to tables and arrays, and this is a {type(graph).__name__}",
            argument=given[0],
            advice="leave it out",
        )
    if adapter is None:
        return built_in(graph) if built_in else graph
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
