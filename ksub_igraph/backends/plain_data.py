"""Make a backend of plain data: a pandas table, an array or a list of pairs."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
import scipy

from ..arguments import Columns, is_missing
from ..errors import BadValueError, warn_accuracy
from ..messages import Message, Setting
from .attributes import python_values
from .igraph_backend import IGraphBackend
from .names import as_whole_number
from .protocol import GraphBackend
from .scipy_backend import SciPyBackend
from .tables import frame_matrices, frames
from .tables.building import (
    LEFT_AND_RIGHT,
    build_graph,
    build_two_mode,
    split_sides,
    with_direction,
)
from .tables.empty_cells import find_zeros
from .tables.matrices import graph_of_matrix, is_symmetric
from .tables.pair_lists import keep_ends_apart, lists_most_pairs

_LAST_BITS = 4  # units in the last place, by which correlations in single precision differ


class Options(NamedTuple):
    """What the user says of plain data, as `as_backend` takes it."""

    two_mode: bool | None = None
    columns: Columns | None = None
    directed: bool | None = None


def plain_data_backend(data: Any, options: Options) -> GraphBackend | None:
    """Return the backend of a table, an array or a list, or None for anything else."""
    if (table := frames.as_frame(data)) is not None:
        return _from_table(table, options)
    if isinstance(data, np.ndarray):
        return _from_array(data, options)
    if isinstance(data, list | tuple):
        return _from_rows(data, options)
    return None


def sparse_backend(matrix: Any, options: Options) -> GraphBackend:
    if options.columns:
        raise _refusal("a sparse matrix has no columns of ends", "leave out columns=")
    if _has_two_sets_of_labels(matrix, options):
        return _from_matrix(matrix, range(matrix.shape[0]), range(matrix.shape[1]), options)
    return _from_adjacency(matrix, None, options.directed)


def _has_two_sets_of_labels(matrix: Any, options: Options) -> bool:
    """Say whether it is a two-mode matrix, or a rectangle whose sides are to be joined."""
    if matrix.ndim != 2 or options.two_mode is None:
        return False
    return options.two_mode or matrix.shape[0] != matrix.shape[1]


def _from_array(array: Any, options: Options) -> GraphBackend:
    mask, array = np.ma.getmaskarray(array), np.asarray(array)
    if array.shape == (2, 2) and not options.columns:
        raise _ambiguous("array")
    if array.ndim == 2 and (options.columns or array.shape[1] == 2):
        ends = _positions(options.columns, array.shape[1])
        kept = ~mask[:, ends].any(axis=1)
        cells = np.ma.array(array, mask=mask)[kept]
        others = {f"column{at}": own.tolist() for at, own in enumerate(cells.T) if at not in ends}
        return _from_ends(python_values(array[kept][:, ends].ravel()), others, options)
    if _has_two_sets_of_labels(array, options):
        return sparse_backend(_as_sparse(array, mask), options)
    if array.ndim == 2 and array.shape[0] == array.shape[1]:
        return _from_adjacency(_symmetric_if_nearly(array, mask), None, options.directed)
    ways = Message(
        "call as_backend() with ",
        Setting("two_mode", True),
        " if it is a two-mode matrix, or with ",
        Setting("columns"),
        " to name the two columns of ends",
        ", or transpose it if each column is an edge" * (array.shape[:1] == (2,)),
    )
    raise _refusal(
        f"an array of shape {array.shape} is neither edges, (m, 2), nor an adjacency matrix",
        ways if array.ndim == 2 else "pass an array of two dimensions",
    )


def _from_table(table: Any, options: Options) -> GraphBackend:
    if not options.columns and (square := frame_matrices.as_square(table)) is not None:
        if list(map(str, square.index)) == ["0", "1"]:
            raise _ambiguous("table without labels")
        if options.two_mode is None:
            matrix = _symmetric_if_nearly(square.to_numpy(), False)
            return _from_adjacency(matrix, square.index.tolist(), options.directed)
        return _from_cells(square, options)
    if (
        not options.columns
        and (cells := frame_matrices.as_matrix(table, options.two_mode)) is not None
    ):
        return _from_cells(cells, options)
    (source, target), others = frames.split_columns(table, options.columns, options.directed)
    for name, column in source, target:
        if column.isna().any():
            raise _refusal(f"the column {name!r} has a missing value", "drop those rows")
    labels: list[Any] = [None] * (2 * len(table))
    labels[0::2], labels[1::2] = source[1].tolist(), target[1].tolist()
    attributes = {name: column.tolist() for name, column in others}
    return _from_ends(labels, attributes, options, (source[0], target[0]))


def _from_cells(table: Any, options: Options) -> GraphBackend:
    matrix = _as_sparse(table.to_numpy(), table.isna().to_numpy())
    return _from_matrix(matrix, table.index.tolist(), table.columns.tolist(), options)


def _from_rows(rows: Sequence[Any], options: Options) -> GraphBackend:
    width = 2
    if options.columns and rows and hasattr(rows[0], "__len__"):
        width = len(rows[0])
    for row in rows:
        shape = (len(row),) if isinstance(row, list | tuple) else getattr(row, "shape", None)
        if shape != (width,):
            kind = "pairs" if width == 2 else f"rows of {width}"
            raise _refusal(
                f"a list of edges must hold {kind}, and {repr(row)[:60]} is none",
                "name the ends of longer rows with columns= in as_backend(), or pass a NumPy "
                "array for a matrix",
            )
    cells = [cell.item() if isinstance(cell, np.generic) else cell for row in rows for cell in row]
    ends = _positions(options.columns, width)
    labels: list[Any] = [None] * (2 * len(rows))
    labels[0::2], labels[1::2] = (cells[at::width] for at in ends)
    others = {f"column{at}": cells[at::width] for at in range(width) if at not in ends}
    return _from_ends(labels, others, options)


def _positions(columns: Columns | None, width: int) -> list[int]:
    positions = [at for at in columns or (0, 1) if isinstance(at, int) and at < width]
    if len(positions) < 2:
        raise BadValueError(
            f"columns must be two positions from 0 to {width - 1}, not {columns!r}",
            argument="columns",
        )
    return positions


def _from_matrix(
    matrix: Any, rows: Sequence[Any], columns: Sequence[Any], options: Options
) -> GraphBackend:
    if not all(map(frames.is_hashable, [*rows, *columns])):
        raise _refusal("a label must be hashable", "use numbers or text")
    graph = graph_of_matrix(matrix, rows, columns, options.two_mode, bool(options.directed))
    return IGraphBackend(with_direction(graph, options.directed))


def _from_adjacency(matrix: Any, names: list[Any] | None, directed: bool | None) -> GraphBackend:
    backend = SciPyBackend(matrix)
    if names is None and directed in (None, backend.directed):
        return backend
    ends, weights = np.column_stack(backend.edges()), list(backend.edge_values("weight"))
    labels = range(backend.vertex_count) if names is None else names
    graph = build_graph(labels, ends, {"weight": weights}, backend.directed)
    return IGraphBackend(with_direction(graph, directed))


def _as_sparse(array: Any, mask: Any = False) -> Any:
    with suppress(TypeError, ValueError, OverflowError):
        if array.dtype.kind not in "SU":
            filled = np.where(mask, 0, array) if np.any(mask) else array
            return scipy.sparse.csr_matrix(
                filled if array.dtype.kind in "iu" else filled.astype(float)
            )
    raise _refusal("a matrix must hold numbers", "pass only those")


def _symmetric_if_nearly(array: Any, mask: Any) -> Any:
    """Make it sparse, and mirror its upper half if the lower differs from that only by rounding."""
    matrix = _as_sparse(array, mask)
    rounding = _LAST_BITS * float(np.finfo(np.float32).eps) * (array.dtype == np.float32)
    if (
        matrix.dtype.kind != "f"
        or np.isnan(matrix.data).any()
        or not is_symmetric(matrix, rounding)
    ):
        return matrix
    return scipy.sparse.triu(matrix) + scipy.sparse.triu(matrix, 1).T


def _from_ends(
    ends: list[Any],
    attributes: dict[str, list[Any]],
    options: Options,
    names: tuple[str, str] = ("", ""),
) -> GraphBackend:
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
    pairs = np.fromiter(map(position.__getitem__, ends), np.int64, len(ends)).reshape(-1, 2)
    _warn_of_empty_cells(pairs, attributes)
    two_mode, directed = options.two_mode, bool(options.directed)
    if two_mode is None and all(names):
        two_mode = keep_ends_apart(labels, pairs, names, in_memory=True)
    if two_mode:
        sides = split_sides(labels, pairs)
        return IGraphBackend(build_two_mode(*sides, attributes, directed, LEFT_AND_RIGHT))
    return IGraphBackend(build_graph(labels, pairs, attributes, directed))


def _warn_of_empty_cells(pairs: Any, attributes: dict[str, list[Any]]) -> None:
    zeros = find_zeros(pairs, attributes, True) if attributes and lists_most_pairs(pairs) else None
    if zeros and zeros.evidence:
        warn_accuracy(
            f"the table lists every pair, or nearly, and its {len(zeros.rows):,} rows with 0 or "
            f"nothing in {zeros.column!r} are read as edges",
            "if they are none, drop them first",
            argument="graph",
        )


def _is_plain_number(label: Hashable) -> bool:
    number = as_whole_number(label)
    return number is not None and number >= 0 and str(number) == str(label)


def _ambiguous(thing: str) -> BadValueError:
    return _refusal(
        f"a 2×2 {thing} may be two edges or a matrix",
        "pass columns=(0, 1) to as_backend() for edges, or a scipy.sparse matrix",
    )


def _refusal(problem: str, advice: str) -> BadValueError:
    return BadValueError(problem, argument="graph", advice=advice)
