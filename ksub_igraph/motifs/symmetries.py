"""The automorphisms of patterns, from canonical forms. igraph 0.10.2 can only list them."""

import numpy as np

from ..arrays import Flags, Floats, Patterns
from ..batches import report
from ._canonical import canonical


def count_symmetries(edges: Flags, colors: Patterns) -> Floats:
    """For k×k adjacency matrices, whose diagonals are ignored, and their vertices' colours.

    Each vertex in turn is given a label of its own. The count is the product of the numbers of
    vertices that would have given the same canonical form in its place.
    """
    count, k = colors.shape
    patterns = edges.reshape(count, k * k).astype(np.uint16)
    labels = patterns[:, :: k + 1]
    labels[:] = (colors[:, :, None] == colors[:, None, :]).argmax(axis=2)  # so all are below k

    def form_with(vertex: int, label: int) -> Patterns:
        marked = patterns.copy()
        marked[:, vertex * (k + 1)] = label
        report()
        return canonical(marked, k)[0]

    symmetries = np.ones(count)
    for fixed in range(k - 1):
        form, orbit = form_with(fixed, k + fixed), np.ones(count)
        for other in range(fixed + 1, k):
            orbit += (form_with(other, k + fixed) == form).all(axis=1)
        symmetries *= orbit
        labels[:, fixed] = k + fixed
    return symmetries


def stabilizer_orbits(matrix: Patterns) -> list[int]:
    """For each vertex of a k×k matrix of labels, the later ones that a symmetry can take it to.

    Those are bits, and the symmetry must leave all earlier vertices in place.
    """
    k = len(matrix)
    labels = matrix.diagonal().tolist()
    colors = [labels.index(label) for label in labels]  # so all are below k
    pairs = [(fixed, other) for fixed in range(k - 1) for other in range(fixed, k)]
    marked = np.tile(matrix.ravel(), (len(pairs), 1))
    marked[:, :: k + 1] = [
        [k + v if v < fixed else k + fixed if v == other else colors[v] for v in range(k)]
        for fixed, other in pairs
    ]
    form_with = dict(zip(pairs, map(bytes, canonical(marked, k)[0]), strict=True))
    return [
        sum(1 << v for v in range(fixed + 1, k) if form_with[fixed, v] == form_with[fixed, fixed])
        for fixed in range(k)
    ]
