"""NumPy's .npy and .npz, and SciPy's sparse matrices in them. Pickles are never loaded."""

import io
import re
import zipfile
from itertools import product
from typing import Any

import igraph as ig
import numpy as np
import scipy

from ...errors import GraphFileError
from ...messages import Message, Setting
from ..named_arrays import graph_among, is_matrix
from ..read_report import ReadReport
from ..request import Request
from ..size_limits import check_declared_vertices, check_unpacked_size

_CSR_PARTS = ("data", "indices", "indptr", "shape")
_PICKLED = re.compile(rb"'\|O")  # in an array's header
_GRAPH = re.compile(r"(?i)adj(acency)?|edges?|edge_index|links|graph|network|^A$")
_FEATURES = re.compile(r"(?i)feat|label|attr|mask|embed|^[xy]$|^pos$")
_ENDS = (("row", "col"), ("src", "dst"), ("source", "target"), ("senders", "receivers"))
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
    likely = matrices if request.member or not is_archive else _named_like_graphs(matrices, arrays)
    graph, name = graph_among(likely, content, request, 0)
    member = name if len(matrices) > 1 else None
    return graph, ReadReport("npz" if is_archive else "npy", member=member)


def _named_like_graphs(matrices: dict[str, Any], arrays: dict[str, Any]) -> dict[str, Any]:
    """Keep the arrays that their names suggest, since features and labels have any shape."""
    if np.size(arrays.get("num_nodes_list", 0)) > 1:
        cause = "this is a batch of OGB's graphs, which cannot be read"
        raise GraphFileError(cause, advice="Load it in Python, and pass one graph's edges")
    plain = [name for name in matrices if not _FEATURES.search(name)]
    named = list(filter(_GRAPH.search, plain))
    skipped = [name for name in arrays if _GRAPH.fullmatch(name) and name not in matrices]
    if not named and (skipped or (matrices and not plain)):
        raise GraphFileError(
            f"no array of numbers is named like a graph, among {', '.join(map(repr, arrays))}",
            advice=Message("Pickles are never loaded; pick a matrix with ", Setting("member")),
        )
    return {name: matrices[name] for name in named or plain}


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
    for (source, target), name in product(_ENDS, arrays):
        prefix = name.removesuffix(source)
        if name.endswith(source) and prefix + target in arrays:
            ends = np.column_stack([arrays[name], arrays[prefix + target]])
            values = arrays.get(prefix + "data", np.ones(len(ends)))
            sparse[prefix.rstrip("_.") or "edges"] = ends[values != 0]
    for matrix in sparse.values():
        if hasattr(matrix, "check_format"):
            matrix.check_format(full_check=True)  # SciPy's compiled code trusts the indices
    found = {name: own for name, own in (arrays | sparse).items() if own is not None}
    return {name: own for name, own in found.items() if is_matrix(own)}
