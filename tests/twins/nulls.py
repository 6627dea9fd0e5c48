"""The edge swaps."""

from bisect import bisect_right

from .randomness import Random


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
