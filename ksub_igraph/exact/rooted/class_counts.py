"""How many subgraphs of each class contain each vertex, by formulas."""

import numpy as np

from ...batches import Run
from ...limits import fits_memory
from ...motifs.graphlets import GRAPHLETS, LARGEST_K, orbits_up_to
from ...motifs.labelled import LabelledGraph
from ...motifs.vertex_tally import VertexTally
from ..undirected import classes_of
from .orbit_counts import count_orbits, memory_for
from .triples import triples_by_vertex


def has_vertex_formulas(graph: LabelledGraph) -> bool:
    k = graph.family.k
    if not graph.family.plain:
        return k == 3
    return k <= LARGEST_K and fits_memory(memory_for(graph.index, k, "vertices"))


def add_counted_vertices(hits: VertexTally, run: Run) -> None:
    graph, k = hits.graph, hits.graph.family.k
    if not graph.family.plain:
        for term in triples_by_vertex(graph, run):
            hits.add_entries(*term)
        return
    counts = count_orbits(graph.index, k, True, run)
    owners = np.array([orbit.graphlet for orbit in orbits_up_to(k, "vertices")])
    numbers = [number for number, graphlet in enumerate(GRAPHLETS) if graphlet.k == k]
    rows = (counts[owners == number].sum(axis=0, dtype=float) for number in numbers)
    hits.add_rows(classes_of(k).forms, rows)
