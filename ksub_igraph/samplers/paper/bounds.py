"""Compute the paper's bounds on mixing time, listed in docs/internals.md#bounds-and-cost."""

from math import factorial, log

import numpy as np
import scipy

from ...backends.indexed import index_of
from ...backends.protocol import GraphBackend

# An exact diameter costs vertices × slots. This round cap trades a tighter bound for set-up time.
_EXACT_DIAMETER_WORK = 2 * 10**7


def recursive_bound(backend: GraphBackend, method: str, size: int, epsilon: float) -> float:
    """Return the bound on the steps of an RSS or RSS+ chain whose states have `size` vertices."""
    max_degree = float(np.max(backend.degrees()))
    log_size = log(size) * (3 if method == "rss+" else 1)
    logs = size * log(backend.vertex_count) + log_size + log(max_degree) - log(epsilon)
    return 2 * size * max_degree * logs


def walk_bound(backend: GraphBackend, method: str, k: int, epsilon: float) -> float:
    """Return the bound on the steps of the MCMC or PSRW walk that draws a k-subgraph."""
    count, max_degree = backend.vertex_count, float(np.max(backend.degrees()))
    if method == "mcmc":
        size, routes, logs = k, factorial(k), 0.0
    else:
        size, routes, logs = k - 1, factorial(k - 1) * (k - 1), log(k - 1) + log(max_degree)
    logs += size * log(count) - log(epsilon)
    return routes * max_degree**k * (_diameter(backend) + size - 1) * count * logs / 2


def _diameter(backend: GraphBackend) -> float:
    """Return the largest component's diameter, which on a large graph may be up to doubled."""
    index = index_of(backend)
    matrix = scipy.sparse.csr_matrix(
        (np.ones(len(index.neighbors)), index.neighbors.copy(), index.offsets.copy()),
        (index.vertex_count, index.vertex_count),
    )
    giant = np.flatnonzero(index.components == np.bincount(index.components).argmax())
    exact = len(giant) * (len(index.neighbors) + index.vertex_count) <= _EXACT_DIAMETER_WORK
    sources = giant if exact else giant[[index.degrees[giant].argmax()]]
    distances = scipy.sparse.csgraph.dijkstra(matrix, unweighted=True, indices=sources)
    farthest = distances[:, giant].max()
    return float(farthest if exact else min(2 * farthest, len(giant) - 1))
