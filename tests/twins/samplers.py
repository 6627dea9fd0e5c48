"""The chains' moves and the tree sampler."""

from fractions import Fraction
from itertools import combinations

from oracles import is_connected

from .randomness import Random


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
    """The tree sampler's recurrences, as docs/internals.md states them."""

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
