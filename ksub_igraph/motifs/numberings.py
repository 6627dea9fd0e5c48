"""The numbers that other tools give a class: graphlets and orbits, and mfinder's ids."""

from functools import cache
from itertools import permutations

import igraph as ig
import numpy as np

from ..arrays import Counts
from ._canonical import canonical
from .colors import palette_of
from .graphlets import GRAPHLETS, orbits_up_to
from .sketch import Sketch, canonical_sketch, label_matrix

LARGEST_MFINDER_K = 8  # an id is k² bits


def graphlet_sketch(number: int) -> Sketch:
    return Sketch(GRAPHLETS[number].k, False, GRAPHLETS[number].edges)


def graphlet_number(sketch: Sketch) -> int | None:
    """Of a canonical sketch."""
    return _graphlet_numbers().get(sketch)


def vertex_orbits(sketch: Sketch) -> tuple[int, ...]:
    """Of a canonical sketch: ORCA's numbers for a graphlet, and otherwise 0, 1, and so on."""
    roles, number = _roles(sketch), graphlet_number(sketch)
    if number is None:
        return tuple(map(list(dict.fromkeys(roles)).index, roles))
    own_roles = _roles(graphlet_sketch(number))
    by_role = {
        own_roles[orbit.roots[0][0]]: at
        for at, orbit in enumerate(orbits_up_to(sketch.k, "vertices"))
        if orbit.graphlet == number
    }
    return tuple(by_role[role] for role in roles)


def mfinder_id(sketch: Sketch) -> int | None:
    """The least Σ 2^(k·source + target) over all numberings. An edge counts as two arcs."""
    if sketch.k > LARGEST_MFINDER_K or sketch.vertex_colors or sketch.edge_colors:
        return None
    sources, targets = np.nonzero(label_matrix(sketch, (), ()))
    numberings = _numberings(sketch.k)
    return int((1 << sketch.k * numberings[:, sources] + numberings[:, targets]).sum(axis=1).min())


def mfinder_sketches(id: int) -> dict[int, Sketch]:
    """The directed class that has this id, for each k at which there is one."""
    found = {}
    for k in range(2, LARGEST_MFINDER_K + 1):
        sketch = Sketch(k, True, tuple(divmod(bit, k) for bit in range(k * k) if id >> bit & 1))
        graph = ig.Graph(n=k, edges=sketch.edges)
        if graph.is_connected() and not any(graph.is_loop()) and mfinder_id(sketch) == id:
            found[k] = sketch
    return found


@cache
def _graphlet_numbers() -> dict[Sketch, int]:
    return {canonical_sketch(graphlet_sketch(number)): number for number in range(len(GRAPHLETS))}


@cache
def _numberings(k: int) -> Counts:
    return np.array(list(permutations(range(k))), np.int64)


def _roles(sketch: Sketch) -> list[bytes]:
    """The canonical form with each vertex marked in turn. A symmetry is what makes two equal."""
    k, vertices = sketch.k, np.arange(sketch.k)
    palettes = palette_of(sketch.vertex_colors or ()), palette_of(sketch.edge_colors or ())
    marked = np.tile(label_matrix(sketch, *palettes), (k, 1, 1))
    marked[vertices, vertices, vertices] += k + 1
    return list(map(bytes, canonical(marked.reshape(k, -1), k)[0]))
