"""Counts the automorphisms of many patterns at once. igraph 0.10.2 can only list them."""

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
