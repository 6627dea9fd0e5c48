"""Every price that the planner knows, in nanoseconds of one core.

The prices are fixed, so that a plan depends on the graph and the arguments and never on the clock.
They are rounded from the table "Projected costs" of `benchmarks/planner.py`, which sets each
engine's offer beside its measured time. Each group below names its rows of that table. A price that
is off by a factor of two does little harm.
"""

import math

from ..motifs.family import MotifFamily

SECOND = 1e9

# The budgets are policy, not measurement. The manual promises exact counts that take seconds.
BUDGET = 10 * SECOND
SHORT_BUDGET = 2 * SECOND  # where the user has set the draws, or a count is only a preliminary
BUDGET_PER_NULL = 0.3 * SECOND  # a thousand nulls then take a few minutes at most
WORK_PER_SECOND_ALLOWED = SECOND / 2  # of `max_seconds`, which leaves room for a slower machine
EXACTNESS_IS_WORTH = 3  # times the cost of an estimate
PLAINLY_GOOD = 2e5  # any further pilot would cost about as much as it could save
PILOTS_SHARE = 1 / 8  # of the best offer so far, that may go into looking for a better one
PROOFS_SHARE = 1 / 16  # of it, that may go into a proof that there is nothing to find

# Rows "formulas".
_FORMULAS_CALL, _TYPED_CALL, _ROOTED_CALL = 5e4, 5e5, 1e6
_FORMULAS_PER_SLOT = {2: 1, 3: 20, 4: 50, 5: 200}  # on a sparse graph, where the steps are few
_WEDGE, _PRODUCT, _TYPED_SCAN = 8, 4, 4  # a plain scan of one list entry costs 1
_TYPED_SLOTS_SLOWER = 3  # since each arc is looked up and its label moved
_TYPED_KEY = 500  # its canonical form, and the patterns inside it
_ROOTED_SLOWER, _TYPED_ROOTED_SLOWER = 3, 10
_CACHED_SLOTS, _MOST_SLOWDOWN = 2e6, 6  # beyond the caches, each step waits for memory
COPIES_OF_CLASSES = 1e6  # to turn the induced counts of a small family into copies

# Rows "enumeration" and "leaving out". A step is one list entry that the walker marks.
ENUMERATION_CALL = 2e4
WALKER_STEP = 1.6
_CANDIDATE = 2  # a subgraph that only adds to the weight of a row

# Rows "search". The matcher and the pivoting count their own steps.
SEARCH_STEP, PROBE_STEP = 1.5, 2
_SEARCH_CALL, _PLANNING_A_SEARCH = 3e5, 5e5
_RANKING_PER_SLOT = 15
_LISTED_ID = {"total": 0, "matches": 2, "rows": 4, "samples": 2, "vertices": 10}

# Rows "tree draws" and "populations".
_TREES_CALL, _TABLES_PER_SLOT_AND_LEVEL = 5e5, 25
POPULATION_STEP = 500  # the unit of `ClassLaw.work`, with the tallying of its many classes

# These have no rows, since they only say whether a proof of absence is worth a try. They are the
# rough times of building an index of twice the size, and of a few NumPy passes and a sort.
SIDES_PER_SLOT, TWINS_PER_SLOT = 40, 100
PROOF_CALL = 1e5


def least_formulas(family: MotifFamily, slots: int, rooted: bool) -> float:
    """Return what formulas cost on a graph so sparse that their kernels' work does not matter."""
    call, slower = (_FORMULAS_CALL, 1) if family.plain else (_TYPED_CALL, _TYPED_SLOTS_SLOWER)
    if rooted:
        call, slower = _ROOTED_CALL, slower * _ROOTED_SLOWER
    return call + _FORMULAS_PER_SLOT[family.k] * slots * slower


def kernel_work(family: MotifFamily, scans: float, wedges: float = 0, products: float = 0) -> float:
    """Return the cost of one pass of the formulas' kernels, which threads can share."""
    scan = _TYPED_SCAN if family.k == 4 and not family.plain else 1
    return scan * scans + _WEDGE * wedges + _PRODUCT * products


def formulas(family: MotifFamily, slots: int, rooted: bool, work: float, keys: float = 0) -> float:
    slower = (_ROOTED_SLOWER if family.plain else _TYPED_ROOTED_SLOWER) if rooted else 1
    slowdown = min(max(slots / _CACHED_SLOTS, 1), _MOST_SLOWDOWN)
    return slowdown * (slower * work + _TYPED_KEY * keys)


def least_enumeration(k: int, slots: int, max_degree: int) -> float:
    """Return a floor from the size of the graph, and from the stars at its largest hub."""
    stars = math.comb(max_degree, k - 2)  # a count need not place their last leaf
    return ENUMERATION_CALL + min(25 * (k - 2) ** 2, 250) * slots + WALKER_STEP * stars


def classified_row(family: MotifFamily, novelty: float) -> float:
    """Return a row's cost, if the share `novelty` of all rows need a new canonical form."""
    reading, canonical = (6, 4) if family.plain else (15, 15)
    return reading * family.k + novelty * canonical * family.k**2


def enumerated_subgraph(family: MotifFamily, output: str, children: float, novelty: float) -> float:
    """Return the cost beyond the walker's steps, where a set has so many `children`."""
    row = classified_row(family, novelty)
    if output == "vertices":
        return row + 15 * family.k
    if output != "classes":
        return 3 * family.k
    # Without colours, the children that are attached alike share one row.
    rows = 1 if family.colored else min((3 if family.directed else 2) / math.sqrt(children), 1)
    return _CANDIDATE + rows * row


def least_search(slots: int, patterns: int, output: str) -> float:
    """Listing searches are planned with more care, since they must also size the result."""
    planning = 0 if output in ("total", "matches") else _PLANNING_A_SEARCH
    return (_SEARCH_CALL + planning) * patterns + _RANKING_PER_SLOT * slots


def pivoting_set_up(slots: int) -> float:
    return ENUMERATION_CALL + _RANKING_PER_SLOT * slots


def search(k: int, output: str, steps: float, rows: float) -> float:
    passes = 2 if output == "samples" else 1  # one counts, and one picks
    return passes * SEARCH_STEP * steps + _LISTED_ID[output] * k * rows


def leaving_out(k: int, size: int) -> float:
    """Return the cost of testing every set of k vertices in one component."""
    return ENUMERATION_CALL + float(math.comb(size, k)) * (300 + k * size)


def tree_tables(k: int, slots: int) -> float:
    """Return the tree sampler's set-up, with its pilot."""
    return _TREES_CALL + _TABLES_PER_SLOT_AND_LEVEL * (k // 2) * slots


def tree_draw(k: int) -> float:
    """Return the cost of a draw and of its number of spanning trees or its plain class."""
    return 20 * k


def pattern_draw(k: int) -> float:
    return 100 * k


def large_set_particle(k: int) -> float:
    return 250 * k + 40 * k**2
