"""Turns a pattern into the steps of a search. docs/internals.md#the-search explains them.

A role is a vertex of the pattern, numbered in the order that the search places them. A set of
roles is the bits of an integer.
"""

import struct
from functools import lru_cache, reduce
from itertools import chain
from operator import and_
from typing import NamedTuple, TypeAlias

import numpy as np

from ...arrays import Counts
from ...limits import MAX_K
from ...motifs.symmetries import stabilizer_orbits

Matrix: TypeAlias = tuple[tuple[int, ...], ...]
"""A pattern's labels: those of its arcs, 0 for none, and its vertices' on the diagonal."""

_MOST_ORDERS = 8  # each is probed in two ways, so more would slow the planning of a small search
_PATTERNS_KEPT = 256
_ANY_LABEL = 2**16 - 1
_BITS_FOR_SETS = [1 << bit for bit in range(MAX_K, 32)]  # the lower ones mark the roles' lists


class Plan(NamedTuple):
    roles: Counts  # a `_Role` in each row
    steps: Counts  # a `_Step` in each row
    tail: int  # the last so many roles are any of one set, and a count need not place them
    first_degree: int  # the first role's


class _Limits(NamedTuple):
    """These are limits on a vertex's number, which rises with its degree."""

    above: int  # the roles whose vertices it must exceed, so that symmetries give no repeats
    below: int
    degree: int


class _Role(NamedTuple):
    limits: _Limits
    column: int
    color: int
    candidates: int  # the step that gives them
    clashes: int  # the earlier roles whose vertices may be among them
    peers: int  # how many later ones must exceed it or, if negative, stay below it
    first_step: int  # of those that follow when it is placed
    stop_step: int


class _Step(NamedTuple):
    """A step narrows the candidates of the later roles that the placed ones do not tell apart."""

    limits: _Limits
    source: int  # the step that gave them so far, or -1 to start from the placed vertex's list
    label: int  # of their edge to the vertex just placed, or 0 if they have none
    label_mask: int
    color: int
    apart_from: int  # the roles to which they must have no edge
    needed: int
    bit: int = 0  # which marks them, if a later step asks who they are


@lru_cache(_PATTERNS_KEPT)
def orders_for(matrix: Matrix) -> list[tuple[int, ...]]:
    """Return some orders in which to place the vertices, the likeliest to be fast first."""
    around = _neighbor_bits(matrix)
    starts = sorted(range(len(matrix)), key=lambda vertex: -around[vertex].bit_count())
    orders: dict[Matrix, tuple[int, ...]] = {}
    for deep in (False, True):
        for start in starts:
            order = _greedy_order(around, start, deep)
            orders.setdefault(_reordered(matrix, order), order)
    return list(orders.values())[:_MOST_ORDERS]


@lru_cache(_PATTERNS_KEPT * _MOST_ORDERS)
def plans_for(matrix: Matrix, order: tuple[int, ...], induced: bool) -> list[Plan]:
    """Of roles that a symmetry exchanges, the first takes the lowest vertex, or the highest."""
    labels = _reordered(matrix, order)
    orbits = stabilizer_orbits(np.array(labels, np.uint16))
    ways = (True, False) if any(orbits) else (True,)
    return [_Planner(labels, orbits, induced, lowest).plan(order) for lowest in ways]


def _greedy_order(around: list[int], start: int, deep: bool) -> tuple[int, ...]:
    """Next comes the vertex with the most placed neighbours, so that a wrong start fails early."""
    order = [start]

    def promise(vertex: int) -> tuple[int, int, int]:
        joined = [at for at, placed in enumerate(order) if around[vertex] >> placed & 1]
        nearness = max(joined, default=0) if deep else -min(joined, default=0)
        return len(joined), around[vertex].bit_count(), nearness

    while len(order) < len(around):
        order.append(max((v for v in range(len(around)) if v not in order), key=promise))
    return tuple(order)


def _reordered(matrix: Matrix, order: tuple[int, ...]) -> Matrix:
    return tuple(tuple(matrix[u][v] for v in order) for u in order)


def _neighbor_bits(matrix: Matrix) -> list[int]:
    vertices = range(len(matrix))
    return [
        sum(1 << v for v in vertices if v != u and (matrix[u][v] or matrix[v][u])) for u in vertices
    ]


class _Planner:
    def __init__(
        self, labels: Matrix, orbits: list[int], induced: bool, lowest_first: bool
    ) -> None:
        self._labels, self._induced, self._lowest_first = labels, induced, lowest_first
        self._k, self._around = len(labels), _neighbor_bits(labels)
        self._ordered_by = [
            sum(1 << earlier for earlier in range(role) if orbits[earlier] >> role & 1)
            for role in range(self._k)
        ]
        self._steps: list[_Step] = []
        self._candidates = [-1] * self._k

    def plan(self, columns: tuple[int, ...]) -> Plan:
        roles = [self._place(role, column) for role, column in enumerate(columns)]
        # The deepest steps run most often, so theirs are the sets to mark if bits are short.
        sources = dict.fromkeys(step.source for step in reversed(self._steps) if step.source >= 0)
        bits = dict(zip(sources, _BITS_FOR_SETS, strict=False))
        steps = [step._replace(bit=bits.get(at, 0)) for at, step in enumerate(self._steps)]
        return Plan(_as_table(roles), _as_table(steps), self._tail(), roles[0].limits.degree)

    def _place(self, role: int, column: int) -> _Role:
        first_step = len(self._steps)
        alike: dict[tuple[int, int, int], list[int]] = {}
        for later in range(role + 1, self._k):
            label, source = self._label(role, later), self._candidates[later]
            if label or (self._induced and source >= 0):
                alike.setdefault((source, label, self._labels[later][later]), []).append(later)
        # Sets that need an edge are the likelier to run short, and so come first.
        for sharing in sorted(alike.values(), key=lambda own: not self._label(role, own[0])):
            self._steps.append(self._step(role, sharing))
            for later in sharing:
                self._candidates[later] = len(self._steps) - 1
        peers = sum(earlier >> role & 1 for earlier in self._ordered_by)
        return _Role(
            self._limits([role], placed=role),
            column,
            self._labels[role][role],
            self._candidates[role],
            sum(1 << earlier for earlier in range(role) if self._may_clash(earlier, role)),
            peers if self._lowest_first else -peers,
            first_step,
            len(self._steps),
        )

    def _step(self, role: int, sharing: list[int]) -> _Step:
        later = sharing[0]
        label, source = self._label(role, later), self._candidates[later]
        inward, outward = self._labels[later][role], self._labels[role][later]
        if self._induced and label:
            inward = outward = 1  # an arc that the pattern lacks must then be absent
        apart_from = 0 if label else 1 << role
        if self._induced and source < 0:
            apart_from = (1 << role) - 1
        return _Step(
            self._limits(sharing, placed=role + 1),
            source,
            label,
            _packed(inward and _ANY_LABEL, outward and _ANY_LABEL),
            self._labels[later][later],
            apart_from,
            len(sharing),
        )

    def _label(self, role: int, later: int) -> int:
        return _packed(self._labels[later][role], self._labels[role][later])

    def _limits(self, roles: list[int], placed: int) -> _Limits:
        """Return the limits that all these roles have, once so many are placed."""
        earlier = reduce(and_, (self._ordered_by[role] for role in roles), (1 << placed) - 1)
        degree = min(self._around[role].bit_count() for role in roles)
        return _Limits(earlier, 0, degree) if self._lowest_first else _Limits(0, earlier, degree)

    def _may_clash(self, earlier: int, role: int) -> bool:
        if (self._around[role] | self._ordered_by[role]) >> earlier & 1:
            return False
        differences = (self._around[earlier] ^ self._around[role]) & ((1 << role) - 1)
        same_color = self._labels[earlier][earlier] == self._labels[role][role]
        return same_color and not (self._induced and differences)

    def _tail(self) -> int:
        """The first two roles stay out of it, since they say which part an occurrence is in."""
        last, tail = self._k - 1, 1
        while tail < self._k - 2 and self._candidates[last - tail] == self._candidates[last]:
            tail += 1
        return tail


def _packed(inward: int, outward: int) -> int:
    """Pack the two labels of an edge as the ranked graph holds them."""
    return int(struct.unpack("I", struct.pack("HH", inward, outward))[0])


def _as_table(rows: list[_Role] | list[_Step]) -> Counts:
    return np.array([list(chain(row.limits, row[1:])) for row in rows], np.int64)
