"""The sums behind the undirected totals, each over the things that it counts."""

from collections import Counter
from itertools import combinations
from math import comb


def edge_sums(around):
    edges = [(around[u], around[v]) for u in range(len(around)) for v in around[u] if u < v]
    opposite = [len(a & b) for a, b in combinations(around, 2)]
    return [
        sum((len(a) - 1) * (len(b) - 1) for a, b in edges),
        sum(len(a & b) * (len(a) + len(b) - 4) for a, b in edges),
        sum(len(a & b) * (len(a & b) - 1) // 2 for a, b in edges),
        sum(common * (common - 1) // 2 for common in opposite) // 2,
    ]


def edges_among(around, vertices):
    return [(u, v) for u, v in combinations(sorted(vertices), 2) if v in around[u]]


def triangles_on(around, u, v):
    return len(around[u] & around[v])


def cliques(around, size):
    """As ascending tuples."""
    found = [(vertex,) for vertex in range(len(around))]
    for _ in range(size - 1):
        found = [
            (*old, new)
            for old in found
            for new in sorted(around[old[-1]])
            if new > old[-1] and around[new].issuperset(old)
        ]
    return found


def squares(around):
    """Each 4-cycle once, as its vertices in turn from the lowest."""
    return [
        (u, v, w, x)
        for u, w in combinations(range(len(around)), 2)
        for v, x in combinations(sorted(around[u] & around[w]), 2)
        if u < v
    ]


def sides(cycle):
    return list(zip(cycle, [*cycle[1:], cycle[0]], strict=True))


def cycle_sums(around):
    cycles = squares(around)
    walks = [
        (v, w, x, y)
        for u in range(len(around))
        for v in around[u]
        for w in around[v]
        if max(v, w) < u
        for x in around[w]
        for y in around[x] & around[u]
        if max(x, y) < u
    ]
    return [
        len(cycles),
        sum(len(around[vertex]) - 2 for cycle in cycles for vertex in cycle),
        sum(triangles_on(around, *side) for cycle in cycles for side in sides(cycle)),
        len(walks) // 2,
        sum(v == x for v, _, x, _ in walks),
    ]


def hub_masks(around, first_hub):
    return [sum(1 << v - first_hub for v in neighbors if v >= first_hub) for neighbors in around]


def hub_triples(around, first_hub):
    """By the places of three hubs among the hubs, where they share a neighbour."""
    hubs_at = (sorted(v - first_hub for v in neighbors if v >= first_hub) for neighbors in around)
    return Counter(triple for hubs in hubs_at for triple in combinations(hubs, 3))


def shared_triples(around):
    """Each copy of K2,3, as its side of two and its side of three."""
    for u, v in combinations(range(len(around)), 2):
        for triple in combinations(sorted(around[u] & around[v]), 3):
            yield (u, v), triple


def triple_sums(around, triples):
    edges = [len(edges_among(around, triple)) for triple in triples]
    return {
        "bicliques": 3 * len(edges),
        "broken_wheels": sum(edges),
        "wheels": sum(comb(count, 2) for count in edges),
    }


def centre_sums(around, centre):
    """Over the vertex's neighbours, and the edges between them."""
    members, size = around[centre], len(around[centre])
    rims, sums = edges_among(around, members), Counter()
    onward = {member: len(around[member]) - 1 for member in members}
    joined = {member: triangles_on(around, centre, member) for member in members}
    sums["paths"] = sum(onward[a] * onward[b] for a, b in combinations(members, 2))
    for member in members:
        sums["forks"] += onward[member] * comb(size - 1, 2)
        sums["tadpoles"] += onward[member] * sum(member not in rim for rim in rims)
        sums["diamonds"] += comb(joined[member], 2)
        sums["darts"] += comb(joined[member], 2) * (size - 3)
        sums["books"] += 3 * comb(joined[member], 3)
    for a, b in rims:
        sums["triangles"] += 1
        sums["paws"] += size - 2
        sums["crickets"] += comb(size - 2, 2)
        sums["bowties"] += len(rims) - 1
        sums["bulls"] += (size - 2) * (onward[a] - 1 + onward[b] - 1)
        sums["gems"] += (joined[a] - 1) * (joined[b] - 1)
        sums["kites"] += (joined[a] - 1) * (onward[b] - 1) + (joined[b] - 1) * (onward[a] - 1)
        sums["pinched_walks"] += sum(member > max(b, centre) for member in members)
    return sums


def neighborhood_sums(around, first_hub):
    """Those that a visit to every vertex gives, and those left to the triples of hubs."""
    sums = sum((centre_sums(around, centre) for centre in range(len(around))), Counter())
    for u, v in cliques(around, 2):
        shared = around[u] & around[v]
        for a, b in edges_among(around, shared):
            sums["cliques"] += 1
            sums["lollipops"] += len(around[u]) + len(around[v]) - 6
            sums["crossed_houses"] += len(shared) - 2
            sums["near_cliques"] += sum(c > b for c in around[a] & shared)
            sums["near_cliques"] += sum(c > a for c in around[b] & shared)
    triples = [triple for _, triple in shared_triples(around)]
    sums.update(triple_sums(around, [triple for triple in triples if min(triple) < first_hub]))
    return sums, triple_sums(around, [triple for triple in triples if min(triple) >= first_hub])
