"""The adapter for SciPy's sparse matrices."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import scipy

from ..arrays import Ids
from ..errors import BadTypeError, BadValueError
from ..limits import require_vertex_count
from ..storage.stored import Fields
from .attributes import IGraph, build_igraph, python_values
from .snapshot import SNAPSHOT_ATTRIBUTES, SnapshotBackend, members_of, missing_attribute


class SciPyBackend(SnapshotBackend):
    """Answers for a sparse adjacency matrix in compiled code, from a snapshot.

    Parameters
    ----------
    matrix : scipy.sparse array or matrix
        Square, in any format, and never modified. Duplicate entries add up, and a zero is no
        edge. A matrix that differs from its transpose is a directed graph, with arcs from row
        to column. The entries are the edge attribute ``"weight"``. Edges are in row-major
        order, those of a symmetric matrix from its upper triangle.

    Examples
    --------
    >>> matrix = ig.Graph.Famous("Zachary").get_adjacency_sparse()
    >>> ks.census(matrix, 3)["triangle"].count
    45
    """

    _own_attributes = (*SNAPSHOT_ATTRIBUTES, "_matrix")

    def __init__(self, matrix: Any) -> None:
        if not scipy.sparse.issparse(matrix):
            raise BadTypeError(f"SciPyBackend takes a sparse matrix, not {type(matrix).__name__}")
        if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
            raise BadValueError(
                f"an adjacency matrix is square, and this one has shape {matrix.shape}",
                advice="for a two-mode matrix, call as_backend(matrix, two_mode=True)",
            )
        require_vertex_count(matrix.shape[0])
        own = matrix.copy()
        if hasattr(own, "check_format"):
            own.check_format(full_check=True)  # SciPy's own compiled code trusts the indices
        own = scipy.sparse.csr_matrix(own)
        own.sum_duplicates()
        own.eliminate_zeros()
        if np.isnan(own.data).any():
            raise BadValueError(
                "the matrix holds NaN", advice="set those entries to 0 or to a weight"
            )
        directed = bool((own != own.T).nnz)
        self._matrix = own if directed else scipy.sparse.triu(own, format="csr")
        super().__init__(own.shape[0], *self._live_edges(), directed)

    def _to_fields(self) -> Fields:
        matrix = self._matrix
        return super()._to_fields() | {"matrix": (matrix.data, matrix.indices, matrix.indptr)}

    def _from_fields(self, fields: Fields) -> None:
        super()._from_fields(fields)
        self._matrix = scipy.sparse.csr_matrix(fields["matrix"], (self.vertex_count,) * 2)

    def _live_size(self) -> tuple[int, int]:
        return self._matrix.shape[0], self._matrix.nnz

    def _live_edges(self) -> tuple[Ids, Ids]:
        entries = self._matrix.tocoo()
        return entries.row, entries.col

    def vertex_values(self, attribute: Any) -> Sequence[Any]:
        raise missing_attribute("vertex", attribute, [])

    def edge_values(self, attribute: Any) -> Sequence[Any]:
        if not (isinstance(attribute, str) and attribute == "weight"):
            raise missing_attribute("edge", attribute, ["weight"])
        return python_values(self._matrix.data)

    def subgraph(self, vertices: Sequence[int]) -> IGraph:
        members = members_of(vertices, self.vertex_count)
        entries = self._matrix[members][:, members].tocoo()
        return build_igraph(
            [{"name": vertex} for vertex in members],
            np.column_stack([entries.row, entries.col]).tolist(),
            [{"weight": weight} for weight in python_values(entries.data)],
            directed=self.directed,
        )
