"""The neighbour index and its queries."""

from itertools import accumulate

from oracles import is_connected


def adjacency(around, row):
    return [sum(1 << j for j, other in enumerate(row) if other in around[vertex]) for vertex in row]


def state_degree(around, row):
    outside = set().union(*(around[vertex] for vertex in row)) - set(row)
    return sum(is_connected(around, {*row, new} - {old}) for new in outside for old in row)


def slots(around):
    """Each list's vertex with each of its neighbours, in the order of the index."""
    return [(u, v) for u, neighbors in enumerate(around) for v in sorted(neighbors)]


def neighbor_lists(around):
    return [0, *accumulate(map(len, around))], [v for _, v in slots(around)]


def components(around):
    """The least vertex that each one can reach."""
    least = list(range(len(around)))
    for _ in around:
        least = [min(least[v] for v in {u, *around[u]}) for u in range(len(around))]
    return least


def mirrored(around, values):
    value_of = dict(zip(slots(around), values, strict=True))
    return [value_of[v, u] for u, v in slots(around)]


def degeneracy(around):
    left, most = set(range(len(around))), 0
    while left:
        degree, vertex = min((len(around[v] & left), v) for v in left)
        left, most = left - {vertex}, max(most, degree)
    return most


def stored_edges(edges, directed, sort):
    """igraph keeps an undirected edge's larger end first."""
    stored = [edge if directed else (max(edge), min(edge)) for edge in edges]
    return sorted(stored) if sort else stored


def are_ids(values, stop):
    return all(value in range(stop) for value in values)
