"""Each compiled algorithm again in plain Python, as its oracle."""

from bisect import bisect_right
from fractions import Fraction
from itertools import combinations

from oracles import is_connected

WORD = 2**64 - 1


def mix(word):
    word = ((word ^ (word >> 30)) * 0xBF58476D1CE4E5B9) & WORD
    word = ((word ^ (word >> 27)) * 0x94D049BB133111EB) & WORD
    return word ^ (word >> 31)


class Random:
    def __init__(self, seed):
        self.state = seed

    def word(self):
        self.state = (self.state + 0x9E3779B97F4A7C15) & WORD
        return mix(self.state)

    def fraction(self):
        return (self.word() >> 11) / 2**53

    def below(self, bound):
        return int(self.fraction() * bound)

    def slot(self, bound):
        """A position and a 32-bit coin."""
        return divmod(self.word() * bound >> 32, 2**32)

    def alias(self, table):
        position, coin = self.slot(len(table))
        threshold, own, other = table[position]
        return own if coin < threshold % 2**32 else other


def adjacency(around, row):
    return [sum(1 << j for j, other in enumerate(row) if other in around[vertex]) for vertex in row]


def state_degree(around, row):
    outside = set().union(*(around[vertex] for vertex in row)) - set(row)
    return sum(is_connected(around, {*row, new} - {old}) for new in outside for old in row)


def alias_law(table):
    law = {}
    for threshold, own, other in table:
        for item, mass in ((own, threshold % 2**32), (other, 2**32 - threshold % 2**32)):
            law[item] = law.get(item, 0) + mass / 2**32 / len(table)
    return law


def forks(table, degrees, count, seed):
    random, drawn = Random(seed), []
    for vertex in [random.alias(table) for _ in range(count)]:
        positions = list(range(degrees[vertex]))
        first = positions.pop(random.below(len(positions)))
        drawn.append([vertex, first, (positions or [first])[random.below(len(positions))]])
    return drawn


def swaps(states, degrees, seed):
    random, drawn = Random(seed), []
    for state in states:
        slots = [(v, at, column) for column, v in enumerate(state) for at in range(degrees[v])]
        slot = slots[random.below(len(slots))]
        others = [column for column in range(len(state)) if column != slot[2]]
        drawn.append([*slot, others[random.below(len(others))]])
    return drawn


def swapped(state, dropped, newcomer):
    return [*state[:dropped], *state[dropped + 1 :], newcomer]


def valid_swap(around, state, anchor, dropped, newcomer):
    after = swapped(state, dropped, newcomer)
    first = next(member for member in after if member in around[newcomer])
    return newcomer not in state and first == state[anchor] and is_connected(around, after)


def parent_pairs(around, row):
    parents = [part for part in combinations(row, len(row) - 1) if is_connected(around, part)]
    return len(list(combinations(parents, 2)))


def run_chains(weights, offers, proposal_weights, seed):
    """The last proposal that each chain accepts, or None."""
    random, proposals, ends = Random(seed), iter(enumerate(proposal_weights)), []
    for weight, count in zip(weights, offers, strict=True):
        ends.append(None)
        for _ in range(count):
            at, proposed = next(proposals)
            if random.fraction() * weight < proposed:
                ends[-1], weight = at, proposed
    return ends


class Trees:
    """The tree sampler's recurrences, as docs/methods.md states them."""

    def __init__(self, around, k):
        self.k, self.half, self.lists = k, k // 2, [sorted(neighbors) for neighbors in around]
        self.sums = [{} for _ in around]
        for size in range(1, self.half + 1):
            below = [self.ways(vertex, size - 1) for vertex in range(len(around))]
            for sums, neighbors in zip(self.sums, around, strict=True):
                sums[size] = sum(below[neighbor] for neighbor in neighbors)

    def terms(self, vertex, places, ways):
        return [
            Fraction(j, 2 if 2 * j == self.k else 1) * self.sums[vertex][j] * ways[places - j]
            for j in range(1, min(places, self.half) + 1)
        ]

    def all_ways(self, vertex, places):
        ways = [Fraction(1)]
        for r in range(1, places + 1):
            ways.append(sum(self.terms(vertex, r, ways)) / r)
        return ways

    def ways(self, vertex, places):
        return self.all_ways(vertex, places)[-1]

    def draw(self, roots, tables, offsets, seed):
        """One tree's row, repeats and all, and its edges as pairs of columns."""
        random = Random(seed)
        row, edges = [random.alias(roots)], []

        def fill(stem, places):
            vertex = row[stem]
            while places:
                terms = self.terms(vertex, places, self.all_ways(vertex, places))
                has_choice = self.half > 1 and len(row) < self.k - 1
                target = Fraction(random.word() >> 33, 2**31) * sum(terms) if has_choice else 0
                size = next(j for j in range(1, self.k) if sum(terms[:j]) > target)
                edges.append((stem, len(row)))
                if size == 1:
                    row.append(self.lists[vertex][random.slot(len(self.lists[vertex]))[0]])
                else:
                    row.append(
                        random.alias(tables[size - 2][offsets[vertex] : offsets[vertex + 1]])
                    )
                fill(len(row) - 1, size - 1)
                places -= size

        fill(0, self.k - 1)
        return row, edges


def spanning_trees(around, row):
    edges = [(u, v) for u, v in combinations(row, 2) if u in around[v]]
    count = 0
    for chosen in combinations(edges, len(row) - 1):
        kept = {vertex: set() for vertex in row}
        for u, v in chosen:
            kept[u].add(v)
            kept[v].add(u)
        count += is_connected(kept, row)
    return count


def canonical(matrix):
    """The least leaf of the whole search tree, with none of the kernel's pruning."""
    vertices = range(len(matrix))
    both = [[(matrix[u][v] << 16 | matrix[v][u]) * (u != v) for v in vertices] for u in vertices]
    weights = [[mix(labels) | 1 if labels else 0 for labels in row] for row in both]
    degrees = [sum(map(bool, row)) for row in both]

    def reordered(order):
        return [[matrix[u][v] for v in order] for u in order]

    def swapped(u, v):
        return reordered([{u: v, v: u}.get(w, w) for w in vertices])

    twins = [frozenset(v for v in vertices if swapped(u, v) == matrix) for u in vertices]

    def leaves(colors, depth):
        before = 0
        while before < len(set(colors)) < len(set(twins)):
            before = len(set(colors))
            sums = [colors[u] + sum(weights[u][v] * colors[v] for v in vertices) for u in vertices]
            colors = [mix(total & WORD) for total in sums]
        tied = [colors[u] for u in vertices if colors.count(colors[u]) > len(twins[u])]
        if not tied:
            order = sorted(vertices, key=lambda u: (-degrees[u], colors[u] >> 8))
            yield sum(colors) & WORD, reordered(order)
        for chosen in {twins[u] for u in vertices if tied and colors[u] == min(tied)}:
            marked = [mix(c + depth + 1 & WORD) if u in chosen else c for u, c in enumerate(colors)]
            yield from leaves(marked, depth + 1)

    return min(leaves([mix(matrix[u][u] + 1 + (degrees[u] << 32)) for u in vertices], 0))[1]


def edge_sums(around):
    edges = [(around[u], around[v]) for u in range(len(around)) for v in around[u] if u < v]
    opposite = [len(a & b) for a, b in combinations(around, 2)]
    return [
        sum((len(a) - 1) * (len(b) - 1) for a, b in edges),
        sum(len(a & b) * (len(a) + len(b) - 4) for a, b in edges),
        sum(len(a & b) * (len(a & b) - 1) // 2 for a, b in edges),
        sum(common * (common - 1) // 2 for common in opposite) // 2,
    ]


def cliques(around, size):
    sets = combinations(range(len(around)), size)
    return sum(all(u in around[v] for u, v in combinations(members, 2)) for members in sets)


def rewire(ends, bounds, sorts, opposite, exchange, attempts, seed):
    """The ends afterwards, and how many attempts changed them. Sort 0 is arcs and 2 undirected."""
    random, ends, changes = Random(seed), [list(edge) for edge in ends], 0

    def pair(u, v):
        return (u, v) if opposite else frozenset((u, v))

    def group_of(row):
        return None if row is None else bisect_right(bounds, row) - 1

    def row_of(u, v):
        return rows.get(pair(u, v))

    rows = {pair(*edge): row for row, edge in enumerate(ends)}
    for turn in range(attempts if ends else 0):
        first = turn % len(ends)
        group = group_of(first)
        second, coin = random.slot(bounds[group + 1] - bounds[group])
        second += bounds[group]
        side = 1 if sorts[group] == 0 else coin >> 31
        other = coin >> 30 & 1 if sorts[group] == 2 else side
        a, b = ends[first][1 - side], ends[first][side]
        c, d = ends[second][1 - other], ends[second][other]
        moves = []  # a row, its old end and its new one
        if sorts[group] == 0 and b == c:
            third = row_of(d, a)
            is_triangle = group_of(third) == group and ends[third] == [d, a]
            if is_triangle and not (
                opposite and {row_of(b, a), row_of(d, b), row_of(a, d)} != {None}
            ):
                moves = [(first, b, d), (second, d, a), (third, a, b)]
        elif first != second and a != d and c != b:
            one, two = row_of(a, d), row_of(c, b)
            if one is None and two is None:
                moves = [(first, b, d), (second, d, b)]
            elif exchange and group_of(one) == group_of(two) != group:
                moves = [(first, b, d), (second, d, b), (one, d, b), (two, b, d)]
        for row, old, new in moves:
            del rows[pair(*ends[row])]
            ends[row][ends[row].index(old)] = new
        rows.update({pair(*ends[row]): row for row, _, _ in moves})
        changes += bool(moves)
    return ends, changes


def children(around, row):
    """The reach of the child that each outside neighbour makes."""
    outside = set().union(*(around[vertex] for vertex in row)) - set(row)
    return {new: sum(sorted(len(around[v]) for v in [*row, new])[:-1]) for new in outside}


def can_lose(around, members, lost):
    return is_connected(around, [vertex for vertex in members if vertex != lost])


def grow_set(around, members, random):
    """In place. It gives the edges from the new set's parents to the rest of it."""
    owners = [vertex for vertex in members for _ in around[vertex] - set(members)]
    choices = sorted(around[owners[random.below(len(owners))]])
    while (new := choices[random.below(len(choices))]) in members:
        pass
    members.append(new)
    return sum(len(around[v] & set(members)) for v in members if can_lose(around, members, v))


def move_set(around, members, random):
    old = members[random.below(len(members))]
    if not can_lose(around, members, old):
        return
    rest = [vertex for vertex in members if vertex != old]
    ends = [end for vertex in rest for end in sorted(around[vertex])]
    new = ends[random.below(len(ends))]
    if new not in members:
        new_edges, old_edges = (len(around[vertex] & set(rest)) for vertex in (new, old))
        if random.below(new_edges) < old_edges:
            members[members.index(old)] = new
