"""NumPy's .npy and .npz, and SciPy's sparse matrices in them. Pickles are never loaded."""

import io
import re
import zipfile
from typing import Any

import igraph as ig
import numpy as np
import scipy

from ...errors import GraphFileError
from ..named_arrays import graph_among, is_matrix
from ..read_report import ReadReport
from ..request import Request
from ..size_limits import check_declared_vertices, check_unpacked_size

_CSR_PARTS = ("data", "indices", "indptr", "shape")
_PICKLED = re.compile(rb"'\|O")  # in an array's header
_HEADER_BYTES = 1 << 10


def is_npz(archive: zipfile.ZipFile) -> bool:
    names = archive.namelist()
    return bool(names) and all(name.endswith(".npy") for name in names)


def read_numpy(content: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    is_archive = content.startswith(b"PK")
    try:
        arrays = _load_archive(content) if is_archive else {"array": _load(content)}
        if not any(array is not None for array in arrays.values()):
            raise GraphFileError(
                "it holds only pickled objects, which are never loaded, since they can run code",
                advice="If you trust it, load it in Python and save an array of numbers",
            )
        matrices = _matrices(arrays, content)
    except (GraphFileError, MemoryError):
        raise
    except Exception as error:  # NumPy and SciPy report damage by errors of many classes
        raise GraphFileError(
            f"not a valid NumPy file ({str(error)[:200]!r})", advice="Download it again"
        ) from error
    graph, name = graph_among(matrices, content, request, 0)
    member = name if len(matrices) > 1 else None
    return graph, ReadReport("npz" if is_archive else "npy", member=member)


def _load(content: bytes) -> Any:
    """Return the array, or None if it is pickled."""
    if _PICKLED.search(content[:_HEADER_BYTES].partition(b"\n")[0]):
        return None
    return np.lib.format.read_array(io.BytesIO(content), allow_pickle=False)


def _load_archive(content: bytes) -> dict[str, Any]:
    archive = zipfile.ZipFile(io.BytesIO(content))
    check_unpacked_size(sum(part.file_size for part in archive.infolist()))
    return {name.removesuffix(".npy"): _load(archive.read(name)) for name in archive.namelist()}


def _matrices(arrays: dict[str, Any], content: bytes) -> dict[str, Any]:
    """Join the parts of each sparse matrix, such as adj_data and adj_indptr, and add the rest."""
    sparse = {}
    if {"format", "shape", "data"} <= arrays.keys():
        check_declared_vertices(int(max(arrays["shape"])), content, 1)
        sparse["matrix"], arrays = scipy.sparse.load_npz(io.BytesIO(content)), {}
    for prefix in [name.removesuffix("indptr") for name in arrays if name.endswith("indptr")]:
        data, indices, offsets, shape = (arrays.get(prefix + part) for part in _CSR_PARTS)
        data = np.ones(len(indices)) if data is None else data  # type: ignore[arg-type]
        shape = None if shape is None else tuple(shape)
        sparse[prefix.rstrip("_.") or "matrix"] = scipy.sparse.csr_matrix(
            (data, indices, offsets), shape
        )
    for matrix in sparse.values():
        if hasattr(matrix, "check_format"):
            matrix.check_format(full_check=True)  # SciPy's compiled code trusts the indices
    found = {name: own for name, own in (arrays | sparse).items() if own is not None}
    return {name: own for name, own in found.items() if is_matrix(own)}
