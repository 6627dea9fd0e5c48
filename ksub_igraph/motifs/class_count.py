"""How many classes a family has, by Pólya's counting and without listing any."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations
from math import factorial, gcd, prod

from .family import MotifFamily


def count_possible_classes(family: MotifFamily) -> int:
    """Any graph is a multiset of connected ones, so theirs is the inverse Euler transform."""
    graphs = [_count_graphs(family, size) for size in range(family.k + 1)]
    weighted, connected = [0], [0]  # weighted[n] is the sum of d × connected[d] over d dividing n
    for size in range(1, family.k + 1):
        earlier = sum(weighted[part] * graphs[size - part] for part in range(1, size))
        weighted.append(size * graphs[size] - earlier)
        of_divisors = sum(part * connected[part] for part in range(1, size) if size % part == 0)
        connected.append((weighted[size] - of_divisors) // size)
    return connected[family.k]


def _count_graphs(family: MotifFamily, size: int) -> int:
    """Connected or not: the mean, over all renumberings, of the graphs that one leaves alone."""
    vertex_states = len(family.vertex_palette or [None])
    pair_states = 1 + len(family.edge_palette or [None])
    unchanged = 0
    for cycles in _partitions(size, size):
        between = sum(gcd(*lengths) for lengths in combinations(cycles, 2))
        if family.directed:
            pair_cycles = 2 * between + sum(length - 1 for length in cycles)
        else:
            pair_cycles = between + sum(length // 2 for length in cycles)
        symmetries = prod(
            length**times * factorial(times) for length, times in Counter(cycles).items()
        )
        renumberings = factorial(size) // symmetries
        unchanged += renumberings * vertex_states ** len(cycles) * pair_states**pair_cycles
    return unchanged // factorial(size)


def _partitions(total: int, largest: int) -> Iterator[tuple[int, ...]]:
    if not total:
        yield ()
    for first in range(1, min(total, largest) + 1):
        for rest in _partitions(total - first, first):
            yield first, *rest
