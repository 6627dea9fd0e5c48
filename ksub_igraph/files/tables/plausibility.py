"""Find the misreadings that show only when the whole table has been read."""

import re
from collections.abc import Iterable

import numpy as np

from ...backends.tables.building import IntArray
from ...backends.tables.column_names import is_source_and_target
from ...backends.tables.evidence import Reading, possible, weigh
from ...backends.tables.labels import comparable, excerpt
from ...errors import warn_accuracy
from ...messages import Message, Setting
from ..edges import Edges
from ..faults import line_error
from .cells import is_number
from .layout import Layout
from .rows import Row

_WORD = re.compile(r"[^\W\d_]{3}")
_TOO_FEW_TO_JUDGE, _ROWS_JUDGED = 20, 1000
_FEW_VERTICES, _MANY_COLUMNS = 3, 8
_LIST_MARK = re.compile(r" *[,;|] *")
_PUNCTUATION = "()[]{}:;,' "
_NO_VALUE = frozenset({"NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None", "-", "?"})


def names_a_total(label: str) -> bool:
    return re.fullmatch(r"(?i)(grand )?(totals?|sum):?", label) is not None


def refuse_stray_row(
    labels: list[str], ends: IntArray, rows: Iterable[Row], layout: Layout
) -> None:
    """Refuse a title, header, footer or total that has the form of an edge."""
    once = np.bincount(ends.ravel(), minlength=len(labels)) == 1
    words = {index for index, label in enumerate(labels) if not is_number(label)}
    among_numbers = len(words) <= 2 < len(labels) - len(words) and once[list(words)].all()
    stray: dict[int, str] = {}
    for position in np.flatnonzero(once[ends].all(axis=1)).tolist():
        pair = ends[position].tolist()
        if is_source_and_target([labels[index] for index in pair]):
            stray[position] = "a header below other rows"
        elif among_numbers and words == set(pair):
            stray[position] = "a remark among numbered edges"
    if among_numbers and ends[0, 0] in words and _WORD.match(labels[ends[0, 0]]):
        stray[0] = "a title above numbered edges"
    if once[ends[-1, 0]] and names_a_total(labels[ends[-1, 0]]):
        stray[len(ends) - 1] = "a row of totals"
    if stray:
        edges = (row for row in rows if layout.has_both_ends(row) and row.fields != layout.header)
        position, row = next(item for item in enumerate(edges) if item[0] in stray)
        raise line_error(
            row.line,
            f"{excerpt(row.text)} looks like {stray[position]}",
            Message(
                "Put # before each line that is no edge, or pass ",
                Setting("columns", layout.endpoints),
                " if they all are",
            ),
        )


def warn_if_implausible(edges: Edges) -> None:
    rows, problem = len(edges.ends), None
    if rows < _TOO_FEW_TO_JUDGE:
        return
    numbers = [own for own in edges.attributes.values() if not isinstance(own[0], str)]
    top = edges.ends[:_ROWS_JUDGED]
    if (
        len(np.unique(top)) <= _FEW_VERTICES
        and (count := len(np.unique(edges.ends))) <= _FEW_VERTICES
    ):
        problem = f"its {rows:,} rows make only {count} vertices"
    elif 2 * np.count_nonzero(edges.ends[:, 0] == edges.ends[:, 1]) > rows:
        problem = "most of its rows are loops"
    elif len(numbers) >= _MANY_COLUMNS and 2 * np.mean([own.count(0) for own in numbers]) > rows:
        problem = f"its {len(numbers)} further columns of numbers are mostly 0, as a matrix's are"
    advice = Message(
        "choose the ends with ", Setting("columns"), " or the kind with ", Setting("format")
    )
    doubt = Reading(None, advice, possible(problem) if problem else None)
    weigh(Reading(None), [doubt], "It was read as a list of edges")


def warn_of_missing_ends(edges: Edges) -> None:
    """NA is a name, as it is Namibia's. Among other labels it more often stands for none."""
    labels = edges.labels or []
    marks = [at for at, label in enumerate(labels) if label in _NO_VALUE]
    names = [label for label in labels if label not in _NO_VALUE] if marks else []
    if not names or all(len(name) == 2 and name.isupper() for name in names):
        return
    count = np.count_nonzero(np.isin(edges.ends, marks).any(axis=1))
    if count > 1 or all(map(is_number, names)):
        warn_accuracy(
            f"{count:,} of the rows have an end such as {labels[marks[0]]!r}, which is read as the "
            "name of one vertex",
            "If it means that the end is unknown, leave those cells blank or delete the rows.",
        )


def warn_of_listed_ends(edges: Edges) -> None:
    """A cell such as "2;3;7" is one label, although its parts may be the labels of other rows."""
    labels = edges.labels or []
    top = [parts for label in labels[:_ROWS_JUDGED] if len(parts := _LIST_MARK.split(label)) > 1]
    known = set(labels) if len(top) > _FEW_VERTICES else set()
    lists = [parts for parts in top if 2 * len(known.intersection(parts)) > len(parts)]
    if 2 * len(lists) > len(top):
        warn_accuracy(
            f"Some ends seem to be lists of vertices, as {excerpt(', '.join(lists[0]))} does, and "
            "each is read as one vertex",
            "If they are lists, save the file with one edge on each row.",
        )


def warn_of_two_spellings(edges: Edges) -> None:
    """R's melt of a square matrix has "Ann Lee" at one end and Ann.Lee at the other."""
    labels = edges.labels or []
    counts = [np.bincount(own) for own in edges.ends.T] if labels else []
    sides = [np.flatnonzero(own).tolist() for own in counts]
    if not sides or not len(sides[0]) == len(sides[1]) > 2 or sides[0] == sides[1]:
        return
    left, right = ([labels[at] for at in side] for side in sides)
    own, others = comparable(left, right)
    if set(own) == set(others):
        spelled = set(right)
        at = next(at for at, label in enumerate(left) if label not in spelled)
        warn_accuracy(
            f"The two ends spell the same labels in two ways, as {excerpt(left[at])} and "
            f"{excerpt(right[others.index(own[at])])}, and these are read as two vertices",
            "If they are one, spell them alike.",
        )


def refuse_misread_labels(labels: list[str], ends: IntArray, layout: Layout) -> None:
    """Refuse two ends with no label in common, where the way of splitting explains why."""
    left, right = ({labels[i] for i in np.unique(ends[:, side]).tolist()} for side in (0, 1))
    if not left.isdisjoint(right):
        return
    bare_left, bare_right = ({own.strip(_PUNCTUATION) for own in side} for side in (left, right))
    pairs = [label.split() for label in left]
    firsts, seconds = ({pair[side] for pair in pairs if pair[1:]} for side in (0, 1))
    holds_both = all(len(pair) == 2 for pair in pairs) and all(map(is_number, right))
    if not bare_left.isdisjoint(bare_right):
        cause, remedy = "but would without the punctuation round the labels", "Remove it"
    elif (
        holds_both
        and not layout.header
        and 2 * len(firsts & seconds) >= min(len(firsts), len(seconds))
    ):
        cause, remedy = "and the first seems to hold both ends", "Use one separator throughout"
    else:
        return
    raise line_error(
        layout.rows[0].line, f"columns {layout.endpoints} share no label, {cause}", remedy
    )
