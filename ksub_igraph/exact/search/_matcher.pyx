# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Follows a plan from plans.py through a graph that is numbered by degree."""

from math import comb

import numpy as np

cimport cython
from libc.math cimport INFINITY, exp, log, pow
from libc.stdint cimport INT64_MAX, int32_t, int64_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memset

from ksub_igraph._inline cimport MAX_K, first_at_least, lowest_bit, random_below, random_fraction

cdef enum:
    MAX_STEPS = 120  # one for each pair of roles
    # Work is in about nanoseconds, and scanning one entry takes 1.
    PLACE_WORK = 12
    STEP_WORK = 16
    LOOK_UP_WORK = 8
    PROBE_WORK = 100
    EVERY_ROLE = 0xFFFF
    # A probe gets one more branch for each so many mean weights that it carries. Of 1, 4, 16 and
    # 64, the first two gave the least error in equal time, on six patterns in two real networks.
    MEANS_A_BRANCH = 4


# The rows of a plan's two tables. plans.py says what each field means.

cdef struct Limits:
    int64_t above, below, degree

cdef struct Role:
    Limits limits
    int64_t column, color, candidates, clashes, peers, first_step, stop_step

cdef struct Step:
    Limits limits
    int64_t source, label, label_mask, color, apart_from, needed, bit


cdef struct Span:  # ascending vertices
    const int32_t* items
    Py_ssize_t size

cdef struct Range:
    int32_t low, stop

cdef struct Set:
    Span span
    uint32_t cause  # the roles without which it might be larger
    uint32_t bit  # which its members have in `marks` while it is marked; 0 if it never is
    bint marked
    int64_t rent  # the look-ups that marks would have spared so far


cdef struct Probes:
    uint64_t state
    int64_t made
    bint split
    double work, count  # the sums of their estimates
    double reached[MAX_K]  # at each depth, the sum of their weights times their candidates


cdef inline Span cut(Span span, Range kept) noexcept nogil:
    cdef Py_ssize_t start = 0, stop = span.size
    if stop and span.items[stop - 1] >= kept.stop:
        stop = first_at_least(span.items, 0, stop, kept.stop)
    if stop and span.items[0] < kept.low:
        start = first_at_least(span.items, 0, stop, kept.low)
    return Span(span.items + start, stop - start)


cdef inline uint32_t roles_in(const Limits* limits) noexcept nogil:
    return <uint32_t>(limits.above | limits.below)


cdef inline bint holds(Span span, int32_t vertex) noexcept nogil:
    cdef Py_ssize_t at = first_at_least(span.items, 0, span.size, vertex)
    return at < span.size and span.items[at] == vertex


cdef inline Py_ssize_t pick(
    Py_ssize_t size, int64_t peers, uint64_t* state, double* weight
) noexcept nogil:
    """A random place, with `weight` divided by its chance.

    Half of the usual picks favour the hubs at the end. A role that must be below its peers, or
    above, mostly takes the lowest or the highest of as many places, and so leaves room for them.
    """
    cdef double chance, scale = log(size + 1.0)
    cdef double usual = 0.25 if peers else 1, crowd = max(peers, -peers) + 1
    cdef Py_ssize_t room, from_end = random_below(state, size)
    if random_fraction(state) >= usual:
        room = min(<Py_ssize_t>(size * pow(random_fraction(state), 1 / crowd)), size - 1)
        from_end = room if peers > 0 else size - 1 - room
    elif random_fraction(state) < 0.5:
        from_end = min(<Py_ssize_t>exp(scale * random_fraction(state)), size) - 1
    chance = usual / 2 * (1.0 / size + log((from_end + 2.0) / (from_end + 1.0)) / scale)
    if peers:
        room = from_end if peers > 0 else size - 1 - from_end
        chance += (1 - usual) * (pow((room + 1.0) / size, crowd) - pow(<double>room / size, crowd))
    weight[0] /= chance
    return size - 1 - from_end


@cython.final
@cython.auto_pickle(False)
cdef class Matcher:
    """Finds the occurrences whose first two roles are an edge slot from `start` up to `stop`.

    It tries each role's candidates in ascending order, and a pause only notes where to go on.
    From a dead end it jumps back to the last role that is to blame (Prosser, 1993).
    """

    cdef object arrays  # keeps all that the pointers lead to
    cdef const int64_t* offsets
    cdef const int32_t* neighbors
    cdef const int32_t* original_ids
    cdef const uint32_t* labels
    cdef const uint16_t* colors
    cdef const Role* roles
    cdef const Step* steps
    cdef uint32_t* marks
    cdef int32_t* buffers
    cdef int32_t* rows  # NULL while counting
    cdef int64_t* tail_sizes  # how often the tail has had each number of candidates
    cdef Py_ssize_t vertex_count, most_neighbors, room, filled
    cdef int64_t start, stop, pause_at
    cdef int k, tail, last, subtraction
    cdef uint32_t blamed  # the roles that made the last branch a dead end; all, if it was none
    cdef int32_t placed[MAX_K]
    cdef int32_t floors[MAX_K]  # each role's least candidate on going on, which holds only once
    cdef int32_t first_of_degree[MAX_K]
    cdef Set lists[MAX_K]  # the neighbours of each placed vertex
    cdef Set sets[MAX_STEPS]  # the result of each step
    cdef readonly int64_t work
    cdef readonly bint finished

    def __init__(self, graph, plan, int64_t start, int64_t stop, cursor=()):
        cdef const int64_t[::1] offsets = graph.offsets
        cdef const int32_t[::1] neighbors = graph.neighbors, original_ids = graph.order
        cdef const uint32_t[::1] labels = graph.labels
        cdef const uint16_t[::1] colors = graph.colors
        cdef const int64_t[:, ::1] roles = plan.roles, steps = plan.steps
        self.offsets, self.neighbors = &offsets[0], &neighbors[0]
        self.original_ids, self.vertex_count = &original_ids[0], original_ids.shape[0]
        if labels is not None:
            self.labels, self.colors = &labels[0], &colors[0]
        self.roles, self.steps = <const Role*>&roles[0, 0], <const Step*>&steps[0, 0]
        self.k, self.tail, self.start, self.stop = <int>roles.shape[0], plan.tail, start, stop
        self.most_neighbors = offsets[self.vertex_count] - offsets[self.vertex_count - 1]

        cdef uint32_t[::1] marks = np.zeros(self.vertex_count, np.uint32)
        cdef int32_t[::1] buffers = np.empty(steps.shape[0] * self.most_neighbors, np.int32)
        self.marks, self.buffers = &marks[0], &buffers[0]
        self.arrays = graph, plan, marks, buffers
        for at in range(self.k):
            self.lists[at].bit, self.first_of_degree[at] = 1U << at, self.first_with(at)
        for at in range(steps.shape[0]):
            self.sets[at].bit = <uint32_t>self.steps[at].bit
        for at, floor in enumerate(cursor or [graph.offsets.searchsorted(start, "right") - 1]):
            self.floors[at] = floor

    cdef int32_t first_with(self, int64_t degree) noexcept:
        """Return the least vertex that has at least so many neighbours."""
        cdef Py_ssize_t middle, low = 0, stop = self.vertex_count
        while low < stop:
            middle = (low + stop) // 2
            if self.offsets[middle + 1] - self.offsets[middle] < degree:
                low = middle + 1
            else:
                stop = middle
        return <int32_t>low

    @property
    def cursor(self):
        """With which another matcher would go on from here."""
        return tuple([self.floors[at] for at in range(self.k)])

    def take(self, Py_ssize_t capacity, int64_t max_work):
        """The next rows, as original ids in the order of the columns."""
        result = np.empty((capacity, self.k), np.int32)
        cdef int32_t[:, ::1] rows = result
        self.start_writing(&rows[0, 0], capacity)
        self.run(max_work)
        return result[:self.filled]

    def count(self, int64_t max_work):
        """Pass over the next occurrences, and return how many there were."""
        times = np.zeros(self.most_neighbors + 1, np.int64)
        cdef int64_t[::1] tail_sizes = times
        self.tail_sizes = &tail_sizes[0]
        self.stop_at_tail()
        self.run(max_work)
        sizes = times.nonzero()[0]
        occurring = zip(sizes.tolist(), times[sizes].tolist())
        return sum([often * comb(size, self.tail) for size, often in occurring])

    def probe(
        self,
        uint64_t state,
        int64_t max_probes=INT64_MAX,
        double max_work=INFINITY,
        bint split=False,
    ):
        """Estimate the work of counting, and the count, from random descents (Knuth, 1975).

        The third result is their number. If that is fixed, the estimates are unbiased.

        With `split`, a probe that is much heavier than the mean at its depth shares its weight
        among several branches. That cuts the estimates' heavy tail, for about twice the work.
        """
        cdef Probes probes
        cdef int64_t started = self.work
        cdef Py_ssize_t at, least = self.first_of_degree[self.roles[0].limits.degree]
        cdef double weight
        if least == self.vertex_count:
            return 0.0, 0.0, 1
        self.stop_at_tail()
        memset(&probes, 0, sizeof(Probes))
        probes.state, probes.split, self.floors[0] = state, split, 0
        with nogil:
            while probes.made < max_probes and self.work - started < max_work:
                weight, probes.made = 1, probes.made + 1
                at = pick(self.vertex_count - least, 0, &probes.state, &weight)
                self.descend(&probes, 0, <int32_t>(least + at), weight)
        return probes.work / probes.made, probes.count / probes.made, probes.made

    cdef void descend(
        self, Probes* probes, int depth, int32_t vertex, double weight
    ) noexcept nogil:
        """Place a vertex, and go on at random. `weight` is one over the chance of coming here.

        The number of branches is settled before they are picked, so it biases nothing.
        """
        cdef int64_t before = self.work + PROBE_WORK
        cdef Py_ssize_t at, size = 0, branches = 1
        cdef double share
        cdef Span span
        self.work = before
        if self.place(depth, vertex):
            span = self.choices(depth + 1)
            size = self.tail_size(span) if depth + 1 == self.last else span.size
        probes.work += weight * (self.work - before)
        if not size:
            return
        if depth + 1 == self.last:
            for at in range(self.tail):
                weight *= (size - at) / (at + 1.0)
            probes.count += weight
            return
        if probes.split:
            probes.reached[depth] += weight * size
            branches += <Py_ssize_t>(
                weight * size / probes.reached[depth] * probes.made / <double>MEANS_A_BRANCH
            )
            if branches >= size:
                for at in range(size):
                    self.descend(probes, depth + 1, span.items[at], weight)
                return
        for _ in range(branches):
            share = weight / branches
            at = pick(size, self.roles[depth + 1].peers, &probes.state, &share)
            self.descend(probes, depth + 1, span.items[at], share)

    def stumble(self, uint64_t state, Py_ssize_t capacity, int64_t max_work):
        """The rows at which random descents end, each as `take` would give it. Some may repeat."""
        result = np.empty((capacity, self.k), np.int32)
        cdef int32_t[:, ::1] rows = result
        cdef Py_ssize_t least = self.first_of_degree[self.roles[0].limits.degree]
        cdef double weight = 1
        cdef int depth
        cdef int32_t vertex
        cdef Span span
        self.start_writing(&rows[0, 0], capacity)
        self.pause_at = self.work + (max_work if least < self.vertex_count else 0)
        with nogil:
            while self.work < self.pause_at and self.filled < capacity:
                depth = 0
                vertex = <int32_t>(least + pick(self.vertex_count - least, 0, &state, &weight))
                while depth < self.last and self.place(depth, vertex):
                    depth, self.work = depth + 1, self.work + PROBE_WORK
                    span = self.choices(depth)
                    if not span.size:
                        break
                    vertex = span.items[pick(span.size, self.roles[depth].peers, &state, &weight)]
                    if depth == self.last:
                        self.write(Span(&vertex, 1))
        return result[:self.filled]

    cdef void start_writing(self, int32_t* rows, Py_ssize_t capacity) noexcept:
        self.rows, self.room, self.filled = rows, capacity, 0
        self.last, self.subtraction = self.k - 1, -1

    cdef void stop_at_tail(self) noexcept:
        """A last step that takes a list away need only find what it would take."""
        self.rows, self.last = NULL, self.k - self.tail
        cdef int final = <int>self.roles[self.last].candidates
        self.subtraction = -1 if self.steps[final].label else final

    cdef void run(self, int64_t max_work) noexcept:
        cdef int32_t root = max(self.floors[0], self.first_of_degree[self.roles[0].limits.degree])
        self.pause_at = self.work + max_work
        with nogil:
            while root < self.vertex_count and self.offsets[root] < self.stop:
                if self.try_vertex(0, root):
                    return
                root += 1
        self.finished = True

    cdef inline bint try_vertex(self, int depth, int32_t vertex) noexcept nogil:
        """Find all that follows from it in this role. True, here and below, means a pause."""
        if self.place(depth, vertex) and self.try_role(depth + 1):
            self.floors[depth] = vertex
            return True
        if self.work < self.pause_at:
            return False
        self.floors[depth] = vertex + 1
        return True

    cdef bint try_role(self, int depth) noexcept nogil:
        cdef const Role* role = &self.roles[depth]
        cdef uint32_t blamed = self.sets[role.candidates].cause | roles_in(&role.limits)
        if self.floors[depth]:  # those below it may have led somewhere
            blamed = EVERY_ROLE
        cdef Span span = self.choices(depth)
        cdef Py_ssize_t at
        if depth == self.last:
            self.blamed = blamed
            return self.write(span) if self.rows else self.tally(span)
        for at in range(span.size):
            if self.try_vertex(depth, span.items[at]):
                return True
            if not self.blamed >> depth & 1:
                return False
            blamed |= self.blamed
        self.blamed = blamed
        return False

    cdef inline bint tally(self, Span span) noexcept nogil:
        cdef Py_ssize_t size = self.tail_size(span)
        self.tail_sizes[size] += 1
        if size >= self.tail:
            self.blamed = EVERY_ROLE
        return False

    cdef inline Span choices(self, int depth) noexcept nogil:
        cdef Range kept = self.allowed(&self.roles[depth].limits)
        kept.low, self.floors[depth] = max(kept.low, self.floors[depth]), 0
        if depth == 1 and self.start > self.offsets[self.placed[0]]:
            kept.low = max(kept.low, self.neighbors[self.start])
        if depth == 1 and self.stop < self.offsets[self.placed[0] + 1]:
            kept.stop = min(kept.stop, self.neighbors[self.stop])
        return cut(self.sets[self.roles[depth].candidates].span, kept)

    cdef inline Range allowed(self, const Limits* limits) noexcept nogil:
        cdef Range kept = Range(self.first_of_degree[limits.degree], <int32_t>self.vertex_count)
        cdef uint32_t roles = <uint32_t>limits.above
        while roles:
            kept.low = max(kept.low, self.placed[lowest_bit(roles)] + 1)
            roles &= roles - 1
        roles = <uint32_t>limits.below
        while roles:
            kept.stop = min(kept.stop, self.placed[lowest_bit(roles)])
            roles &= roles - 1
        return kept

    cdef inline bint is_taken(self, int depth, int32_t vertex) noexcept nogil:
        cdef uint32_t roles = <uint32_t>self.roles[depth].clashes
        while roles and self.placed[lowest_bit(roles)] != vertex:
            roles &= roles - 1
        self.blamed |= roles & (~roles + 1)
        return roles != 0

    cdef bint write(self, Span span) noexcept nogil:
        cdef int32_t row[MAX_K]
        cdef int32_t* out
        cdef Py_ssize_t at
        cdef int column, k = self.k, own = <int>self.roles[self.last].column
        if not span.size:
            return False
        for at in range(self.last):
            row[self.roles[at].column] = self.original_ids[self.placed[at]]
        for at in range(span.size):
            if self.is_taken(self.last, span.items[at]):
                continue
            self.blamed = EVERY_ROLE
            if self.filled == self.room:
                self.floors[self.last] = span.items[at]
                return True
            row[own], out = self.original_ids[span.items[at]], self.rows + self.filled * k
            for column in range(k):
                out[column] = row[column]
            self.filled += 1
            self.work += k
        return False

    cdef inline Py_ssize_t tail_size(self, Span span) noexcept nogil:
        cdef Span whole
        if self.subtraction < 0:
            return self.free_in(span)
        whole = self.sets[self.steps[self.subtraction].source].span
        whole = cut(whole, self.allowed(&self.roles[self.last].limits))
        return self.free_in(whole) - self.free_in(span)

    cdef inline Py_ssize_t free_in(self, Span span) noexcept nogil:
        cdef uint32_t roles = <uint32_t>self.roles[self.last].clashes if span.size else 0
        cdef Py_ssize_t size = span.size
        while roles:
            if holds(span, self.placed[lowest_bit(roles)]):
                size -= 1
                self.blamed |= roles & (~roles + 1)
            self.work += LOOK_UP_WORK
            roles &= roles - 1
        return size

    cdef bint place(self, int depth, int32_t vertex) noexcept nogil:
        """Narrow the later roles' candidates, and say whether each has enough left."""
        cdef const Role* role = &self.roles[depth]
        cdef int at
        self.work += PLACE_WORK
        self.blamed = 1U << depth
        if self.is_taken(depth, vertex) or (self.colors and self.colors[vertex] != role.color):
            return False
        self.placed[depth] = vertex
        self.forget(&self.lists[depth])
        self.lists[depth].span = Span(
            self.neighbors + self.offsets[vertex], self.offsets[vertex + 1] - self.offsets[vertex]
        )
        for at in range(role.first_step, role.stop_step):
            self.forget(&self.sets[at])
            self.sets[at].span = self.narrowed(at, depth)
            if self.sets[at].span.size < self.steps[at].needed and at != self.subtraction:
                self.blamed = self.sets[at].cause
                return False
        return True

    cdef inline Span narrowed(self, int at, int depth) noexcept nogil:
        cdef const Step* step = &self.steps[at]
        cdef int32_t* out = self.buffers + at * self.most_neighbors
        cdef Range kept = self.allowed(&step.limits)
        cdef Span span, around = self.lists[depth].span
        self.work += STEP_WORK
        self.sets[at].cause = roles_in(&step.limits)
        if step.label or at == self.subtraction:
            self.sets[at].cause |= 1U << depth
        if step.source < 0:
            return self.apart(at, self.with_label(cut(around, kept), step, out), out)
        self.sets[at].cause |= self.sets[step.source].cause
        span = cut(self.sets[step.source].span, kept)
        if not step.label and at != self.subtraction:
            return self.apart(at, span, out)
        if not span.size:
            return span
        if around.size > LOOK_UP_WORK * span.size:
            self.work += LOOK_UP_WORK * span.size
            return self.looked_up(span, around, step, out)
        around = self.with_label(cut(around, kept), step, out)
        self.work += around.size
        return self.sifted(around, &self.sets[step.source], True, out)

    cdef inline bint has_label(self, const int32_t* entry, const Step* step) noexcept nogil:
        return self.labels[entry - self.neighbors] & step.label_mask == step.label

    cdef inline Span with_label(self, Span around, const Step* step, int32_t* out) noexcept nogil:
        cdef Py_ssize_t at, size = 0
        if not self.labels or not step.label:
            return around
        for at in range(around.size):
            out[size] = around.items[at]
            size += self.has_label(around.items + at, step) & (self.colors[out[size]] == step.color)
        self.work += around.size
        return Span(out, size)

    cdef inline Span looked_up(
        self, Span span, Span around, const Step* step, int32_t* out
    ) noexcept nogil:
        """The members that are in a much longer list, with the step's label."""
        cdef Py_ssize_t at, found = 0, size = 0
        for at in range(span.size):
            found = first_at_least(around.items, found, around.size, span.items[at])
            if found < around.size and around.items[found] == span.items[at]:
                out[size] = span.items[at]
                size += not self.labels or self.has_label(around.items + found, step)
        return Span(out, size)

    cdef inline Span apart(self, int at, Span span, int32_t* out) noexcept nogil:
        """The members that have no edge to the roles that this step keeps apart."""
        cdef uint32_t roles = <uint32_t>self.steps[at].apart_from
        cdef Py_ssize_t before
        while roles and span.size:
            before = span.size
            span = self.sifted(span, &self.lists[lowest_bit(roles)], False, out)
            if span.size < before:
                self.sets[at].cause |= roles & (~roles + 1)
            self.work += before
            roles &= roles - 1
        return span

    cdef inline Span sifted(self, Span span, Set* other, bint inside, int32_t* out) noexcept nogil:
        """The members inside or outside `other`, which is marked once that would have paid."""
        cdef Py_ssize_t at, size = 0
        cdef uint32_t* marks = self.marks
        cdef uint32_t bit = other.bit, wanted = bit if inside else 0
        cdef int32_t vertex
        other.rent += LOOK_UP_WORK * span.size
        if bit and not other.marked and other.rent >= other.span.size:
            self.flip(other)
        if other.marked:
            for at in range(span.size):
                out[size] = vertex = span.items[at]
                size += marks[vertex] & bit == wanted
        else:
            for at in range(span.size):
                out[size] = vertex = span.items[at]
                size += holds(other.span, vertex) == inside
        return Span(out, size)

    cdef inline void forget(self, Set* old) noexcept nogil:
        if old.marked:
            self.flip(old)
        old.rent = 0

    cdef inline void flip(self, Set* own) noexcept nogil:
        cdef Py_ssize_t at
        cdef uint32_t bit = own.bit
        for at in range(own.span.size):
            self.marks[own.span.items[at]] ^= bit
        own.marked = not own.marked
