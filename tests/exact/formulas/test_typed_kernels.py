"""The counts of directed and coloured copies, against their twins."""

from collections import Counter
from itertools import pairwise

import igraph as ig
import numpy as np
import pytest
import twins
from generators import painted, random_graph
from kernel_inputs import lists_of, never_stop
from oracles import labels_of, neighbor_sets

from ksub_igraph.exact.formulas._copy_table import CopyTable
from ksub_igraph.exact.formulas._grouping import group_neighbors
from ksub_igraph.exact.formulas._typed import CopyCounter
from ksub_igraph.exact.formulas.pattern_keys import KeyLayout

# The method that counts each shape, by the shape's degrees.
METHODS = {
    (1, 1, 2): CopyCounter.count_stars,
    (2, 2, 2): CopyCounter.count_cliques,
    (1, 1, 1, 3): CopyCounter.count_stars,
    (1, 1, 2, 2): CopyCounter.count_around_edges,
    (1, 2, 2, 3): CopyCounter.count_around_edges,
    (2, 2, 3, 3): CopyCounter.count_around_edges,
    (2, 2, 2, 2): CopyCounter.count_cycles,
    (3, 3, 3, 3): CopyCounter.count_cliques,
}
GRAPHS = {
    "no edges": ig.Graph(4, directed=True),
    "star": ig.Graph.Star(8, "out"),
    "clique": ig.Graph.Full(5, directed=True),
    "arcs": random_graph(8, 0.3, 1, directed=True),
    "two colours": painted(random_graph(8, 0.5, 2) + 1, 2, 0, 2),
    "signs": painted(random_graph(7, 0.7, 3), 0, 2, 3),
    "both colours": painted(random_graph(7, 0.5, 4, directed=True), 3, 3, 4),
    "keys of 64 bits": painted(random_graph(6, 0.7, 5, directed=True), 16, 15, 5),
}
each_graph = pytest.mark.parametrize("graph", GRAPHS.values(), ids=list(GRAPHS))


def prepared(graph, k):
    """Its labels when it is numbered by degree, the layout of its keys, and the kernels' arrays."""
    order = twins.ranking.by_degree(neighbor_sets(graph))
    around = twins.ranking.renumbered(neighbor_sets(graph), order)
    labels = twins.motifs.label_matrix(labels_of(graph).tolist(), order)
    colors, slots = [labels[u][u] for u in range(len(labels))], twins.backends.slots(around)
    label_bits = max((labels[u][v] for u, v in slots), default=1).bit_length()
    layout = KeyLayout(k, graph.is_directed(), max(colors).bit_length(), label_bits, 0)
    links = np.array([twins.typed.link(labels, *slot, layout) for slot in slots], np.uint32)
    lists, colors = lists_of(around), np.array(colors, np.uint32)
    groups = group_neighbors(*lists[:2], links, colors, layout.color_bits, layout.link_bits)
    return labels, layout, (*lists, links, colors, *groups)


def counted(arrays, layout, method):
    table = CopyTable()
    for part in range(3):
        counter = CopyCounter(arrays, layout, part, 3, never_stop)
        method(counter)
        table.absorb(counter.table.contents())
    entries = table.contents()
    return entries[entries["low"] > 0]


def matrices(entries, layout):
    return layout.patterns(entries["key"]).reshape(-1, layout.k, layout.k).tolist()


def by_form(entries, layout):
    assert not entries["high"].any()
    copies = Counter()
    for matrix, count in zip(matrices(entries, layout), entries["low"].tolist(), strict=True):
        copies[twins.typed.least_form(matrix)] += count
    return copies


@each_graph
def test_the_groups_of_neighbors(graph):
    labels, layout, (*_, starts, attachments, sizes, most) = prepared(graph, 4)
    assert most == max(map(len, neighbor_sets(graph)))
    for vertex, (first, stop) in enumerate(pairwise(starts)):
        groups = twins.typed.neighbor_groups(labels, vertex, layout)
        found = zip(attachments[first:stop].tolist(), sizes[first:stop].tolist(), strict=True)
        assert sorted(found) == sorted((own, len(members)) for own, members in groups.items())


@each_graph
@pytest.mark.parametrize("k", [3, 4])
def test_the_copies_of_each_shape_and_their_places(graph, k):
    labels, layout, arrays = prepared(graph, k)
    copies = twins.typed.copies(labels, k)
    for method in {method for shape, method in METHODS.items() if len(shape) == k}:
        entries = counted(arrays, layout, method)
        expected = {form: n for (shape, form), n in copies.items() if METHODS[shape] is method}
        assert by_form(entries, layout) == expected
        placed = set()
        for matrix, entry in zip(matrices(entries, layout), entries, strict=True):
            places = entry["places"][: entry["place_count"]].tolist()
            for u, v in places:
                assert labels[u][u] == matrix[0][0]
                pair = twins.motifs.label_matrix(labels, [u, v])
                assert v == -1 or pair == [row[:2] for row in matrix[:2]]
            if places:
                placed.add(twins.typed.least_form(matrix))
        assert placed >= expected.keys() & twins.typed.induced_forms(labels, k)


def test_a_table_that_grows():
    labels, layout, arrays = prepared(painted(ig.Graph.Star(61), 128, 3, 1), 3)
    entries = counted(arrays, layout, CopyCounter.count_stars)
    assert len(entries) > 1024  # more than a new table has buckets
    expected = {form: count for (_, form), count in twins.typed.copies(labels, 3).items()}
    assert by_form(entries, layout) == expected
