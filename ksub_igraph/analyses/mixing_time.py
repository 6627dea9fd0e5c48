"""The published bounds on mixing time, for a user's graph."""

from typing import Any

from ..arguments import as_choice, as_fraction, as_k
from ..backends.registry import as_backend
from ..samplers.methods import CHAIN_METHODS
from ..samplers.paper.bounds import recursive_bound, walk_bound
from ..samplers.states import StateSpace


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
    method = as_choice("method", method, CHAIN_METHODS)
    backend = as_backend(graph)
    space = StateSpace(backend, k)
    if method in ("rss+", "rss"):
        return recursive_bound(backend, method, k - 1, epsilon) if k > 3 else 0.0
    space.require_one_component(method)
    return walk_bound(backend, method, k, epsilon) if k > 2 or method == "mcmc" else 0.0
