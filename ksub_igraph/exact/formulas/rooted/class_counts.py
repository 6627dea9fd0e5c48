"""Counts how many subgraphs of each class contain each vertex, by formulas."""

import numpy as np

from ....batches import Run
from ....graph.prepared import PreparedGraph
from ....motifs.graphlets import GRAPHLETS, LARGEST_K, orbits_up_to
from ....tallies.by_vertex import VertexTally
from ..undirected import classes_of
from .orbit_counts import count_orbits, memory_for
from .triples import triples_by_vertex


def has_vertex_formulas(graph: PreparedGraph) -> bool:
    return graph.family.k <= LARGEST_K if graph.family.plain else graph.family.k == 3


def formula_memory(graph: PreparedGraph) -> int:
    return memory_for(graph.index, graph.family.k, "vertices") if graph.family.plain else 0


def add_counted_vertices(hits: VertexTally, work: float, run: Run) -> None:
    graph, k = hits.graph, hits.graph.family.k
    if not graph.family.plain:
        for term in triples_by_vertex(graph, work, run):
            hits.add_entries(*term)
        return
    counts = count_orbits(graph, True, work, run)
    owners = np.array([orbit.graphlet for orbit in orbits_up_to(k, "vertices")])
    numbers = [number for number, graphlet in enumerate(GRAPHLETS) if graphlet.k == k]
    rows = (counts[owners == number].sum(axis=0, dtype=float) for number in numbers)
    hits.add_rows(classes_of(k).forms, rows)
