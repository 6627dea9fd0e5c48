# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Sums and picks the children of particles. A transition is a parent's class and a group's code."""

import numpy as np

cimport cython
from libc.math cimport ceil, sqrt
from libc.stdint cimport int32_t, int64_t, uint64_t

from ksub_igraph._inline cimport mix
from ksub_igraph.exact._sums cimport spend
from ksub_igraph.samplers.population._groups cimport HASH_SHIFT, NONE, Group, Grouping

cdef enum:
    WORK_PER_GROUP = 8  # in entries scanned
    FIRST_ROOM = 4096


cdef struct Transition:
    uint64_t key
    double weight, score
    int32_t parent, example


TRANSITION = np.dtype(
    [("key", "u8"), ("weight", "f8"), ("score", "f8"), ("parent", "i4"), ("example", "i4")]
)


cdef struct Child:
    int64_t parent
    int32_t vertex, transition
    double chance


CHILD = np.dtype([("parent", "i8"), ("vertex", "i4"), ("transition", "i4"), ("chance", "f8")])


@cython.final
@cython.auto_pickle(False)
cdef class Offspring:
    cdef Grouping around
    cdef object check
    cdef int64_t spent
    cdef readonly int64_t work
    cdef Transition[::1] transitions
    cdef int32_t[::1] buckets  # open addressing: a transition's number plus one
    cdef Child[::1] children
    cdef Py_ssize_t transition_count, child_count

    def __init__(self, grouping, check):
        self.around, self.check, self.children = grouping, check, np.empty(FIRST_ROOM, CHILD)

    def add_up(
        self, const int32_t[:, ::1] rows, const int32_t[::1] classes, const double[::1] weights,
        bint by_reach,
    ):
        """Each transition's summed weight, its score, and a parent and a vertex that make it."""
        cdef Py_ssize_t parent, at, number
        cdef const Group* group
        cdef Transition* transition
        self.around.by_reach, self.transition_count = by_reach, 0
        self.transitions = np.empty(FIRST_ROOM, TRANSITION)
        self.buckets = np.zeros(2 * FIRST_ROOM, np.int32)
        with nogil:
            for parent in range(rows.shape[0]):
                self.enter(&rows[parent, 0], rows.shape[1])
                for at in range(self.around.used_count):
                    group = &self.around.groups[self.around.used[at]]
                    if not group.size:
                        continue
                    number = self.transition_of(classes[parent], group.code)
                    transition = &self.transitions[number]
                    if transition.parent == NONE:
                        transition.parent = <int32_t>parent
                        transition.example = self.around.example_at(self.around.used[at])
                    transition.weight += weights[parent] * group.size
                    transition.score += weights[parent] * sqrt(group.size * self.reach_of(group))
        return np.asarray(self.transitions)[:self.transition_count]

    def pick(
        self, const int32_t[:, ::1] rows, const int32_t[::1] classes, const double[::1] weights,
        const double[::1] rates, const int32_t[::1] child_classes, double[::1] until,
    ):
        """Some children of the particles that were added up, each with its chance to be picked.

        `rates` has each transition's picks for a unit of score. The picks of a class lie one unit
        apart, and the first at its entry in `until`.
        """
        cdef Py_ssize_t parent, at
        cdef const Group* group
        cdef Child child
        cdef double mass, rate
        cdef double* next_pick
        self.child_count = 0
        with nogil:
            for parent in range(rows.shape[0]):
                self.enter(&rows[parent, 0], rows.shape[1])
                for at in range(self.around.used_count):
                    group = &self.around.groups[self.around.used[at]]
                    if not group.size:
                        continue
                    child = Child(parent, NONE, self.transition_of(classes[parent], group.code), 0)
                    next_pick = &until[child_classes[child.transition]]
                    mass = rates[child.transition] * weights[parent]
                    mass *= sqrt(group.size * self.reach_of(group))
                    rate = mass / self.reach_of(group)
                    if group.run != NONE:
                        self.pick_in_run(child, group.run, rate, next_pick)
                        continue
                    if next_pick[0] < mass:
                        self.pick_in_list(child, self.around.used[at], rate, next_pick[0])
                    passes_a_pick(next_pick, mass)
        return np.asarray(self.children)[:self.child_count]

    cdef inline int enter(self, const int32_t* members, Py_ssize_t size) except -1 nogil:
        self.around.enter(members, <int>size)
        cdef int64_t work = self.around.scanned + WORK_PER_GROUP * (self.around.used_count + size)
        self.work += work
        return spend(&self.spent, 4 * work, self.check)

    cdef int pick_in_list(self, Child child, int32_t place, double rate, double until) except -1 nogil:
        """`rate` is the picks for a unit of reach."""
        cdef int owner = self.around.first_owner(&self.around.groups[place])
        cdef const int32_t* places = &self.around.entry_places[self.around.list_starts[owner]]
        cdef int64_t entry = NONE, start = self.around.offsets[self.around.members[owner]]
        cdef double left = rate * self.reach_of(&self.around.groups[place])
        cdef int64_t gain, unseen = self.around.groups[place].size
        while unseen and until < left:
            entry += 1
            while places[entry] != place:
                entry += 1
            child.vertex = self.around.neighbors[start + entry]
            gain = min(self.around.degrees[child.vertex], self.around.largest)
            child.chance = rate * (self.around.reach + gain)
            if passes_a_pick(&until, child.chance):
                self.keep(child)
            unseen, left = unseen - 1, left - child.chance
        return 0

    cdef int pick_in_run(self, Child child, int64_t run, double rate, double* until) except -1 nogil:
        """Pick along the whole run, and pass over what is not in the group."""
        cdef int64_t low, high, middle
        cdef int64_t start = self.around.run_starts[run], stop = self.around.run_starts[run + 1]
        while until[0] < rate * self.reach_between(start, stop):
            low, high = start, stop - 1
            while low < high:
                middle = (low + high) // 2
                if until[0] < rate * self.reach_between(start, middle + 1):
                    high = middle
                else:
                    low = middle + 1
            child.vertex = self.around.hub_lists[low]
            child.chance = rate * self.reach_between(low, low + 1)
            if self.around.is_private(child.vertex):
                self.keep(child)
            passes_a_pick(until, rate * self.reach_between(start, low + 1))
            start = low + 1
        until[0] -= rate * self.reach_between(start, stop)
        return 0

    cdef int keep(self, Child child) except -1 nogil:
        if self.child_count == self.children.shape[0]:
            with gil:
                self.children = np.resize(self.children, 2 * self.child_count)
        child.chance = min(child.chance, 1.0)
        self.children[self.child_count] = child
        self.child_count += 1
        return 0

    cdef inline double reach_between(self, int64_t start, int64_t stop) noexcept nogil:
        cdef int64_t gains = self.around.summed_gains[stop] - self.around.summed_gains[start]
        return <double>self.around.reach * (stop - start) + gains * self.around.by_reach

    cdef inline double reach_of(self, const Group* group) noexcept nogil:
        return <double>self.around.reach * group.size + group.gains

    cdef inline int32_t transition_of(self, int32_t parent_class, uint64_t code) except -1 nogil:
        cdef uint64_t key = code + (<uint64_t>parent_class << HASH_SHIFT)
        cdef int32_t* bucket = self.bucket_of(key)
        if bucket[0]:
            return bucket[0] - 1
        if self.transition_count == self.transitions.shape[0]:
            self.grow_transitions()
            bucket = self.bucket_of(key)
        self.transitions[self.transition_count] = Transition(key, 0, 0, NONE, NONE)
        self.transition_count += 1
        bucket[0] = <int32_t>self.transition_count
        return bucket[0] - 1

    cdef inline int32_t* bucket_of(self, uint64_t key) noexcept nogil:
        cdef uint64_t last = self.buckets.shape[0] - 1, at = mix(key) & last
        while self.buckets[at] and self.transitions[self.buckets[at] - 1].key != key:
            at = (at + 1) & last
        return &self.buckets[at]

    cdef int grow_transitions(self) except -1 with gil:
        cdef Py_ssize_t at, count = self.transition_count
        self.check(2 * count)
        self.transitions = np.resize(self.transitions, 2 * count)
        self.buckets = np.zeros(4 * count, np.int32)
        for at in range(count):
            self.bucket_of(self.transitions[at].key)[0] = <int32_t>at + 1
        return 0


cdef inline bint passes_a_pick(double* until, double distance) noexcept nogil:
    """Move along a line that has a pick at every unit."""
    until[0] -= distance
    if until[0] >= 0:
        return False
    until[0] += ceil(-until[0])
    return True
