"""The paper's bounds on mixing time, as published."""

from math import factorial, log
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ..arguments import as_choice, as_fraction, as_k
from ..backends.indexed import index_of
from ..backends.protocol import GraphBackend
from ..backends.registry import as_backend
from .states import StateSpace

PAPER_METHODS = ("rss+", "rss", "psrw", "mcmc")

_EXACT_DIAMETER_WORK = 2 * 10**7  # vertices × slots


def mixing_time_bound(graph: Any, k: int, method: str, *, epsilon: float = 0.01) -> float:
    """Return the paper's bound on the steps of the top chain that draws a k-subgraph.

    Parameters
    ----------
    graph : graph or backend
    k : int
        From 2 to 16.
    method : {"rss+", "rss", "psrw", "mcmc"}
    epsilon : float
        The distance from the chain's target that the bound is for.

    Returns
    -------
    float
        0 where the method runs no chain: RSS and RSS+ up to k=3, and PSRW at k=2.

    Notes
    -----
    The bounds are as Matsuno and Gionis published them. Their proofs take kΔ as the largest
    state degree, which is too low: on the karate club at k=4 it is 94, and kΔ is 68. In practice
    the bounds still exceed the true mixing times by orders of magnitude.

    The cost is linear in the size of the graph. MCMC's and PSRW's bounds hold the diameter, for
    which a large graph uses an upper bound: twice the eccentricity of its largest hub.

    Examples
    --------
    >>> karate = ig.Graph.Famous("Zachary")
    >>> f"{ks.mixing_time_bound(karate, 4, 'mcmc', epsilon=0.05):.3g}"
    '4.66e+09'
    >>> round(ks.mixing_time_bound(karate, 4, "rss+", epsilon=0.05))
    2010
    """
    k, epsilon = as_k(k), as_fraction("epsilon", epsilon)
    method = as_choice("method", method, PAPER_METHODS)
    backend = as_backend(graph)
    space = StateSpace(backend, k)
    if method in ("rss+", "rss"):
        return recursive_bound(backend, method, k - 1, epsilon) if k > 3 else 0.0
    space.require_one_component(method)
    return walk_bound(backend, method, k, epsilon) if k > 2 or method == "mcmc" else 0.0


def recursive_bound(backend: GraphBackend, method: str, size: int, epsilon: float) -> float:
    """For the chain of RSS or RSS+ on states of this size."""
    max_degree = float(np.max(backend.degrees()))
    log_size = log(size) * (3 if method == "rss+" else 1)
    logs = size * log(backend.vertex_count) + log_size + log(max_degree) - log(epsilon)
    return 2 * size * max_degree * logs


def walk_bound(backend: GraphBackend, method: str, k: int, epsilon: float) -> float:
    """For the walk of MCMC or PSRW that draws a k-subgraph."""
    count, max_degree = backend.vertex_count, float(np.max(backend.degrees()))
    if method == "mcmc":
        size, routes, logs = k, factorial(k), 0.0
    else:
        size, routes, logs = k - 1, factorial(k - 1) * (k - 1), log(k - 1) + log(max_degree)
    logs += size * log(count) - log(epsilon)
    return routes * max_degree**k * (_diameter(backend) + size - 1) * count * logs / 2


def _diameter(backend: GraphBackend) -> float:
    """Of the largest component: exact on a small graph, and at most twice too high otherwise."""
    index = index_of(backend)
    matrix = sparse.csr_matrix(
        (np.ones(len(index.neighbors)), index.neighbors.copy(), index.offsets.copy()),
        (index.vertex_count, index.vertex_count),
    )
    giant = np.flatnonzero(index.components == np.bincount(index.components).argmax())
    exact = len(giant) * (len(index.neighbors) + index.vertex_count) <= _EXACT_DIAMETER_WORK
    sources = giant if exact else giant[[index.degrees[giant].argmax()]]
    farthest = csgraph.dijkstra(matrix, unweighted=True, indices=sources)[:, giant].max()
    return float(farthest if exact else min(2 * farthest, len(giant) - 1))
