"""Graphs that are plain data: pandas tables, arrays and lists of pairs."""

import sys
from collections.abc import Hashable, Sequence
from contextlib import suppress
from typing import Any

import igraph as ig
import numpy as np
import scipy

from ..arguments import is_missing
from ..errors import BadValueError, warn_accuracy
from .attributes import python_values
from .igraph_backend import IGraphBackend
from .names import as_whole_number
from .protocol import GraphBackend
from .scipy_backend import SciPyBackend
from .tables.column_names import describes_an_edge, endpoint_columns
from .tables.leading_columns import suspect_leading_columns

_SEVERAL_COLUMNS, _MANY_COLUMNS = 4, 9
_SOME_ZEROS = 0.3


def plain_data_backend(data: Any, directed: bool) -> GraphBackend | None:
    """`directed` says how to read edges. A matrix is directed unless it is symmetric."""
    if isinstance(data, getattr(sys.modules.get("pandas"), "DataFrame", ())):
        return _from_table(data, directed)
    if isinstance(data, np.ndarray):
        return _from_array(np.asarray(data), directed)
    if isinstance(data, list | tuple):
        return _from_ends(_ends_of_pairs(data), {}, directed)
    return None


def _from_array(array: Any, directed: bool) -> GraphBackend:
    if array.shape == (2, 2):
        raise _ambiguous("array")
    if array.ndim == 2 and array.shape[1] == 2:
        return _from_ends(python_values(array.ravel()), {}, directed)
    if array.ndim == 2 and array.shape[0] == array.shape[1]:
        return SciPyBackend(_as_sparse(array))
    raise _refusal(
        f"an array of shape {array.shape} is neither edges, (m, 2), nor an adjacency matrix",
        "pass its two columns of ends or, for a two-mode matrix B, "
        "scipy.sparse.bmat([[None, B], [B.T, None]])",
    )


def _from_table(table: Any, directed: bool) -> GraphBackend:
    rows, names = list(map(str, table.index[: table.shape[1] + 1])), list(map(str, table.columns))
    if sorted(rows) == sorted(names) and len(set(rows)) == len(rows) > 0:
        if rows == ["0", "1"]:
            raise _ambiguous("table without labels")
        column_of = {name: at for at, name in enumerate(names)}
        return _from_adjacency(table.iloc[:, [column_of[row] for row in rows]])
    ends = endpoint_columns(names) or _unnamed_ends(table, names)
    columns = [table.iloc[:, at] for at in ends]
    for column in columns:
        if column.isna().any():
            raise _refusal(f"the column {column.name!r} has a missing value", "drop those rows")
    labels: list[Any] = [None] * (2 * len(table))
    labels[0::2], labels[1::2] = (column.tolist() for column in columns)
    others = {name: table.iloc[:, at].tolist() for at, name in enumerate(names) if at not in ends}
    return _from_ends(labels, others, directed)


def _unnamed_ends(table: Any, names: list[str]) -> tuple[int, int]:
    """The first two columns, unless something says that they are no ends."""
    advice = 'call the two columns of ends "source" and "target"'
    if len(names) < 2:
        raise _refusal("a table of edges needs two columns", advice)
    if _looks_like_a_matrix(table):
        raise _refusal(
            "the table looks like a matrix, but its index and its columns differ",
            "put its rows' labels in the index and then, if it is two-mode, pass "
            f"table.stack().loc[lambda cell: cell != 0].reset_index(); if it is edges, {advice}",
        )
    leading = [table.iloc[:, at].tolist() for at in range(min(len(names), 4))]
    suspicion = suspect_leading_columns(leading, [name * (not name.isdigit()) for name in names])
    if suspicion and suspicion.strength == "certain":
        return suspicion.skipped, suspicion.skipped + 1
    if suspicion:
        problem = f"the column {names[0]!r} {suspicion.cause}, so it may be no edge's end"
        if suspicion.strength == "likely":
            raise _refusal(problem, advice)
        warn_accuracy(problem, advice, argument="graph")
    if any(map(describes_an_edge, names[:2])):
        raise _refusal(f"{names[0]!r} and {names[1]!r} do not look like an edge's ends", advice)
    return 0, 1


def _looks_like_a_matrix(table: Any) -> bool:
    """Three or more columns of numbers, after at most one of labels that do not repeat."""
    has_label_column = table.dtypes.iloc[0].kind not in "biuf"
    cells = table.iloc[:, int(has_label_column) :]
    if cells.shape[1] < 3 or any(dtype.kind not in "biuf" for dtype in cells.dtypes):
        return False
    if has_label_column and not table.iloc[:, 0].is_unique:
        return False
    was_index = has_label_column and str(table.columns[0]).startswith("Unnamed")
    is_sparse = (cells.iloc[:, :2].fillna(0) == 0).to_numpy(bool).mean() > _SOME_ZEROS
    is_wide = cells.shape[1] >= (_SEVERAL_COLUMNS if is_sparse else _MANY_COLUMNS)
    return bool(was_index or is_wide or table.index.dtype.kind == "O")


def _from_adjacency(table: Any) -> GraphBackend:
    matrix = SciPyBackend(_as_sparse(table.to_numpy()))
    graph = ig.Graph(len(table), np.column_stack(matrix.edges()).tolist(), matrix.directed)
    graph.vs["name"], graph.es["weight"] = table.index.tolist(), matrix.edge_values("weight")
    return IGraphBackend(graph)


def _as_sparse(array: Any) -> Any:
    if array.dtype.kind in "iu":
        return scipy.sparse.csr_matrix(array)
    with suppress(TypeError, ValueError):
        if array.dtype.kind not in "SU":
            return scipy.sparse.csr_matrix(array.astype(float))
    raise _refusal("a square is an adjacency matrix, and must hold numbers", "pass only those")


def _ends_of_pairs(pairs: Sequence[Any]) -> list[Any]:
    for pair in pairs:
        shape = (len(pair),) if isinstance(pair, list | tuple) else getattr(pair, "shape", None)
        if shape != (2,):
            raise _refusal(
                f"a list of edges must hold pairs, and {repr(pair)[:60]} is none",
                "pass a pandas table for edges with attributes, or a NumPy array for a matrix",
            )
    return [end.item() if isinstance(end, np.generic) else end for pair in pairs for end in pair]


def _from_ends(ends: list[Any], attributes: dict[str, list[Any]], directed: bool) -> GraphBackend:
    """As in a file, plain numbers come in ascending order, and other labels as they appear."""
    try:
        labels = list(dict.fromkeys(ends))
    except TypeError as error:
        raise _refusal(f"a label must be hashable: {error}", "use numbers or text") from None
    if any(map(is_missing, labels)):
        raise _refusal("an edge has a missing end", "drop those edges")
    if not any(isinstance(label, str) or as_whole_number(label) is None for label in labels):
        labels = list(map(int, labels))
    if all(map(_is_plain_number, labels)):
        labels.sort(key=int)
    position = {label: at for at, label in enumerate(labels)}
    ids = map(position.__getitem__, ends)
    graph = ig.Graph(len(labels), zip(ids, ids, strict=True), directed)
    graph.vs["name"] = labels
    for name, values in attributes.items():
        graph.es[name] = values
    return IGraphBackend(graph)


def _is_plain_number(label: Hashable) -> bool:
    number = as_whole_number(label)
    return number is not None and number >= 0 and str(number) == str(label)


def _ambiguous(thing: str) -> BadValueError:
    return _refusal(
        f"a 2×2 {thing} may be two edges or an adjacency matrix",
        "pass a list of pairs, or a scipy.sparse matrix",
    )


def _refusal(problem: str, advice: str) -> BadValueError:
    return BadValueError(problem, argument="graph", advice=advice)
