"""Where a motif's vertices go in a drawing. Nothing here is random."""

from functools import lru_cache
from itertools import combinations

import numpy as np
import scipy
from numpy.typing import NDArray

from ..arrays import Floats
from .diagram import Edges

Points = NDArray[np.complex128]
"""x + iy along the last axis. Any axis before it runs over candidate layouts."""

Pairs = NDArray[np.intp]

_STARTS, _STRESS_STEPS, _PUSH_STEPS = 10, 60, 25
_PUSH_REACH = 0.4  # in edge lengths
_HORSESHOE = 1.5 * np.pi  # the angle that a path sweeps: a straight one would waste the square
_GOLDEN_RATIO = (1 + 5**0.5) / 2
_CURLING_POWER = 0.55  # shrunken distances curl a long tail, whose edges would otherwise be tiny
_PUSH_STRENGTH, _RELAXATION = 0.4, 0.2  # of one step
_AMPLE_ROOM, _AMPLE_EDGE = 0.9, 0.36  # in widths of the drawing, the first times k
_SYMMETRIC = 0.03  # the largest mismatch with its mirror image
_DESCENT_WEIGHT, _HEIGHT_WEIGHT = 0.1, 0.01
_FAR, _NEGLIGIBLE, _NONZERO = 1e6, 1e-6, 1e-12


@lru_cache(maxsize=1024)
def place_vertices(k: int, edges: Edges, directed: bool) -> tuple[complex, ...]:
    """Places that fill the square from −1−i to 1+i, with no edge through another vertex."""
    pairs = np.unique(np.sort(edges), axis=0)
    adjacency = np.zeros((k, k))
    adjacency[tuple(pairs.T)] = adjacency[tuple(pairs.T[::-1])] = 1
    degrees = adjacency.sum(axis=0)
    visits, _ = scipy.sparse.csgraph.depth_first_order(adjacency, degrees.argmin())
    rank = np.argsort(visits)
    # Points on a circle are never in line, so this always serves as a last resort.
    points = np.exp(2j * np.pi * rank / k)
    if len(pairs) == k - 1 and degrees.max() <= 2:
        points = np.exp(1j * rank * min(2 * np.pi / k, _HORSESHOE / (k - 1)))
    elif len(pairs) == k - 1 == degrees.max():
        hub = degrees.argmax()
        points = np.insert(np.exp(2j * np.pi * np.arange(k - 1) / (k - 1)), hub, 0)
    elif not (degrees == 2).all() and not (degrees == k - 1).all():
        points = _clearest(points, pairs, scipy.sparse.csgraph.shortest_path(adjacency))
    arcs = np.array(edges) if directed else pairs[:0]
    return tuple(_upright(points, pairs, arcs).tolist())


def clearance(points: Points, pairs: Pairs) -> Floats:
    """The least distance from a vertex to an edge that does not end at it."""
    return np.asarray(np.abs(_offsets(points, pairs)).min(axis=(-2, -1)))


def _clearest(circle: Points, pairs: Pairs, distances: Floats) -> Points:
    found = [_candidates(circle, pairs, distances**power) for power in (1, _CURLING_POWER)]
    candidates = np.vstack([*found, circle])
    spans = np.abs(candidates[:, :, None] - candidates[:, None, :]).max(axis=(1, 2))
    room = np.minimum(clearance(candidates, pairs) / spans, _AMPLE_ROOM / len(circle))
    lengths = np.abs(candidates[:, pairs[:, 0]] - candidates[:, pairs[:, 1]])
    unevenness = lengths.std(axis=1) / lengths.mean(axis=1)
    shortest = np.minimum(lengths.min(axis=1) / spans, _AMPLE_EDGE)
    merit = room * shortest**0.5 * np.exp(-unevenness) / (1 + _crossings(candidates, pairs)) ** 0.5
    return np.asarray(candidates[_first_best(merit)])


def _candidates(circle: Points, pairs: Pairs, distances: Floats) -> Points:
    """Layouts of low stress from several starts, and the same with vertices pushed off edges."""
    k = len(circle)
    scattered = np.exp(2j * np.pi * _GOLDEN_RATIO * np.arange(_STARTS * k) ** 2).reshape(-1, k)
    relaxed = np.vstack([circle, scattered * np.linspace(0.5, 1, k)])
    weights = np.divide(1, distances**2, out=np.zeros((k, k)), where=distances > 0)
    solver = np.linalg.pinv(np.diag(weights.sum(axis=0)) - weights, 1e-10)

    def relax(points: Points) -> Points:
        """One step of stress majorisation."""
        directions = _unit(points[:, :, None] - points[:, None, :])
        return np.asarray((weights * distances * directions).sum(axis=2) @ solver)

    for _ in range(_STRESS_STEPS):
        relaxed = relax(relaxed)
    pushed = relaxed
    for _ in range(_PUSH_STEPS):
        offsets = _offsets(pushed, pairs)
        push = (_unit(offsets) * np.maximum(_PUSH_REACH - np.abs(offsets), 0)).sum(axis=2)
        pushed = (1 - _RELAXATION) * pushed + _RELAXATION * relax(pushed) + _PUSH_STRENGTH * push
    return np.vstack([relaxed, pushed])


def _upright(points: Points, pairs: Pairs, arcs: Pairs) -> Points:
    """Turn it to be mirror-symmetric, large, and with its arcs pointing down, in that order."""
    points = points - points.mean()
    axes = np.concatenate([points[pairs[:, 0]] - points[pairs[:, 1]], points])
    axes = _unit(axes[np.abs(axes) > _NEGLIGIBLE])
    turned = _fitted(np.outer([1, 1j, -1, -1j], axes.conj()).reshape(-1, 1) * points)
    asymmetry = np.abs(turned[:, :, None] + turned[:, None, :].conj()).min(axis=2).max(axis=1)
    asymmetry += np.abs(turned[:, pairs].real.mean(axis=(1, 2)))
    descent = (turned[:, arcs[:, 0]] - turned[:, arcs[:, 1]]).imag.sum(axis=1) / max(len(arcs), 1)
    size = np.abs(turned[:, 0] - turned[:, 1]) / abs(points[0] - points[1])
    height = turned.imag.mean(axis=1)
    merit = (asymmetry < _SYMMETRIC) + size / size.max()
    merit = merit + _DESCENT_WEIGHT * descent - _HEIGHT_WEIGHT * height
    return np.asarray(turned[_first_best(merit)])


def _fitted(points: Points) -> Points:
    corners = np.stack([points.real, points.imag])
    low, high = corners.min(axis=2, keepdims=True), corners.max(axis=2, keepdims=True)
    x, y = (2 * corners - low - high) / (high - low).max(axis=0)
    return np.asarray(x + 1j * y)


def _offsets(points: Points, pairs: Pairs) -> Points:
    """To each vertex from the nearest point of each edge. A vertex's own edges count as far."""
    start, end = points[..., None, pairs[:, 0]], points[..., None, pairs[:, 1]]
    relative, along = points[..., None] - start, end - start
    share = (relative * along.conj()).real / (np.abs(along) ** 2 + _NONZERO)
    own = (np.arange(points.shape[-1])[:, None, None] == pairs).any(axis=2)
    return np.where(own, _FAR, relative - share.clip(0, 1) * along)


def _crossings(points: Points, pairs: Pairs) -> Floats:
    apart = [(*a, *b) for a, b in combinations(pairs.tolist(), 2) if not set(a) & set(b)]
    a, b, c, d = points[:, np.array(apart, int).reshape(-1, 4).T].transpose(1, 0, 2)

    def separates(start: Points, end: Points, one: Points, other: Points) -> NDArray[np.bool_]:
        along = (end - start).conj()
        return np.asarray(((one - start) * along).imag * ((other - start) * along).imag < 0)

    return np.asarray((separates(a, b, c, d) & separates(c, d, a, b)).sum(axis=1), float)


def _unit(vectors: Points) -> Points:
    return np.asarray(vectors / (np.abs(vectors) + _NONZERO))


def _first_best(merit: Floats) -> int:
    """Near ties go to the first, so that rounding does not pick between mirror images."""
    return int(np.argmax(merit >= merit.max() - _NEGLIGIBLE))
