"""MATLAB's files, through SciPy: the one matrix that is a graph, perhaps inside a struct."""

import io
import warnings
from collections.abc import Iterator
from typing import Any

import igraph as ig
import scipy

from ...errors import GraphFileError
from ..named_arrays import graph_among, is_matrix
from ..read_report import ReadReport
from ..request import Request
from .mat_elements import checked_for_scipy


def read_matlab(content: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    graph, name = graph_among(dict(_matrices(_load(content))), content, request, 1)
    return graph, ReadReport("mat", member=name)


def _load(content: bytes) -> dict[str, Any]:
    checked = checked_for_scipy(content)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            variables: dict[str, Any] = scipy.io.loadmat(io.BytesIO(checked))
        for _, matrix in _matrices(variables):
            if hasattr(matrix, "check_format"):
                matrix.check_format(full_check=True)  # SciPy's compiled code trusts the indices
    except MemoryError:
        raise
    except Exception as error:  # SciPy reports damage by errors of many classes
        raise GraphFileError(
            f"not a valid MATLAB file ({str(error)[:200]!r})", advice="Download it again"
        ) from error
    return variables


def _matrices(variables: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in variables.items():
        dtype = getattr(value, "dtype", None)
        if dtype is None or name.startswith("__"):
            continue
        if dtype.names and value.size == 1:
            yield from _matrices(
                {own: value.flat[0][own] for own in dtype.names}, f"{prefix}{name}."
            )
        elif is_matrix(value):
            yield prefix + name, value
