"""Choose the two columns that hold each edge's ends."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from ...messages import Message, Setting
from . import column_names
from .columns import Column, Pair
from .evidence import Evidence, Reading, Strength, likely, possible, weigh
from .labels import excerpt
from .leading_columns import Suspicion, are_times, may_be_ends, suspect_leading_columns

ROWS_JUDGED, COLUMNS_JUDGED = 5000, 60
_FEW_KINDS = 5  # of edge, such as "activates" and "represses"
_WORD = re.compile(r"[^{]*\w")  # and no sign or attribute dictionary

Ends = tuple[int, int]


class Doubt(NamedTuple):
    evidence: Evidence
    better: Pair | None = None  # the pair that the evidence points to


def find_ends(
    names: Sequence[str],
    read_columns: Callable[[], list[Column]],
    directed: bool,
    *,
    line: int | None = None,
    in_memory: bool = False,
) -> Ends:
    """Return the positions of the source and the target, and voice any doubt.

    They are those that the header marks, or else the first two that are no times. A message
    recommends a pair only if it has support and no fault. `read_columns` gives two or more.
    """
    marked = column_names.endpoint_columns(names)
    is_open = directed and marked and column_names.leave_the_direction_open(names, marked)
    if marked and not (any(names[: max(marked)][1:]) or is_open):
        return marked  # in the commonest case, without a look at the rows
    columns = read_columns()
    if marked:
        usual = Pair(*(Column(at, names[at], _cells_at(columns, at)) for at in marked))
        doubts = list(_doubts_of_marks(usual, columns))
    else:
        own_names = [column.name for column in columns]
        suspicion = suspect_leading_columns([own.cells for own in columns[:4]], own_names)
        if suspicion and suspicion.strength is Strength.PLAIN:
            columns, suspicion = columns[suspicion.skipped :], None
        usual = Pair(*columns[:2])
        doubts = [_doubt_of_first(columns, suspicion)] if suspicion else [*_doubts(usual, columns)]
    if directed and not doubts:
        doubts = list(_doubts_of_direction(usual, names))
    if not doubts:
        return usual.ends
    rivals = [
        Reading(usual.ends, pair.advice if pair and not pair.fault else _listing(columns), evidence)
        for evidence, pair in doubts
    ]
    is_backed = (is_open or usual.is_supported) and not usual.fault
    reading = Reading(usual.ends, usual.advice if is_backed else "")
    assumed = "Column {} was read as the source, and {} as the target".format(*usual.columns)
    return weigh(reading, rivals, assumed, line=line, in_memory=in_memory)


def _cells_at(columns: list[Column], position: int) -> Sequence[Any]:
    return next((column.cells for column in columns if column.position == position), [])


def _doubts_of_marks(marked: Pair, columns: list[Column]) -> Iterator[Doubt]:
    """A later start and end may be dates, and a later source may say where a row came from."""
    rest = [column for column in columns if column.position not in marked.ends]
    first = Pair(*columns[:2])
    if first.ends[0] >= min(marked.ends) or first.ends[1] > max(marked.ends):
        return
    named = first if first.is_named else _named_pair(rest)
    rival = named or (first if first.columns[0].is_text and first.is_linked else None)
    if all(are_times(column.cells, "") for column in marked.columns):
        yield Doubt(possible(f"{marked} hold times"), rival)
    elif rival and not marked.is_linked:
        yield Doubt(
            possible(f"{rival} look like the ends, although the header marks others"), rival
        )


def _named_pair(columns: list[Column]) -> Pair | None:
    partners = column_names.partner_columns([column.name for column in columns])
    return Pair(columns[partners[0]], columns[partners[1]]) if partners else None


def _doubts_of_direction(usual: Pair, names: Sequence[str]) -> Iterator[Doubt]:
    reverse = Pair(*usual.columns[::-1])
    if column_names.leave_the_direction_open(names, usual.ends):
        yield Doubt(possible("in graph theory an arc runs from its tail to its head"), reverse)
    elif column_names.run_backwards(*usual.names):
        yield Doubt(possible(f"column {reverse.columns[0]} is named like the source"), reverse)


def _doubt_of_first(columns: list[Column], suspicion: Suspicion) -> Doubt:
    reason = f"column {columns[0]} {suspicion.cause}, so it may be no end of an edge"
    rest = columns[suspicion.skipped :]
    return Doubt(Evidence(suspicion.strength, reason), _only_pair(rest))


def _doubts(usual: Pair, columns: list[Column]) -> Iterator[Doubt]:
    """Doubt the first two columns, unless they have support or nothing else could be an end."""
    first, second, *further = columns
    plain = [own for own in columns if not _is_an_attribute(own, len(columns))]
    if (first not in plain or second not in plain) and (fault := usual.fault):
        yield Doubt(likely(fault), _only_pair(plain))
        return
    named = _named_pair(columns)
    if usual.is_supported:
        is_plain = usual.is_named or (first.is_text and usual.is_linked)
        if named and not is_plain:
            yield Doubt(possible(f"{named} are named like the ends of an edge"), named)
        return
    others = [column for column in further if _may_be_an_end(column, usual)]
    numbers = [own for own in further if not own.is_text and may_be_ends(own.values, own.name)]
    if not usual.is_disjoint and min(len(first.values), len(second.values)) > _FEW_KINDS:
        numbers = []  # The ends of a tree share few labels too, and a count may share as many.
    rivals = [
        Pair(own, other) for own in (first, second) for other in dict.fromkeys(others + numbers)
    ]
    linked = [pair for pair in rivals if pair.is_linked]
    # Among nothing but numbers, a weight can match an end by chance.
    has_words = first.is_text or second.is_text
    only = linked[0] if len(linked) == 1 and has_words else None
    if others and (fault := usual.fault):
        # A matching is one to one too, but it has each pair once.
        strength = likely if usual.has_repeats else possible
        yield Doubt(strength(f"{fault}, and other columns may be the ends"), named or only)
    elif only:
        strength = likely if only.columns[1].is_text or len(second.values) == 1 else possible
        yield Doubt(
            strength(f"{usual} share few labels or none, but {only} share many"), named or only
        )
    elif others or linked:
        yield Doubt(possible(f"nothing shows that {usual} are the ends, and others may be"), named)
    elif (first.name or further or first.is_text or second.is_text) and usual.is_one_end:
        yield Doubt(possible(f"{usual.fault}, so they may be one end"))


def _only_pair(columns: list[Column]) -> Pair | None:
    """Return the first two if they have support, or repeat as ends do and have no rival."""
    if len(columns) < 2:
        return None
    pair = Pair(*columns[:2])
    are_ids = all(own.is_text or not own.name for own in pair.columns) and not pair.is_nested
    has_rivals = any(_may_be_an_end(column, pair) for column in columns[2:])
    return pair if pair.is_supported or (are_ids and not has_rivals) else None


def _is_an_attribute(column: Column, width: int) -> bool:
    return column_names.describes_an_edge(column.name) or (width > 2 and column.has_fractions)


def _may_be_an_end(column: Column, usual: Pair) -> bool:
    """Numbers need a name that says so, and a few words beside many are kinds of edge."""
    if column_names.names_a_relation(column.name) or not may_be_ends(column.values, column.name):
        return False
    if column_names.names_an_id(column.name) or column_names.names_a_partner(column.name):
        return True
    words = [own for own in column.values if isinstance(own, str) and _WORD.match(own)]
    fewest = min(len(own.values) for own in usual.columns)
    return len(words) > _FEW_KINDS or len(words) >= fewest + (fewest < 3)


def _listing(columns: list[Column]) -> str:
    def shown(column: Column) -> str:
        examples = ", ".join(excerpt(label, 25) for label in list(column.labels.values())[:2])
        return f"{column} ({examples or 'empty'})"

    listed = "; ".join(map(shown, columns))
    return Message("choose the two ends with ", Setting("columns"), f" among {listed}")
