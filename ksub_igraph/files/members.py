"""Picks the one graph among an archive's files, a workbook's sheets or a file's matrices."""

from collections.abc import Callable, Sequence
from itertools import islice
from pathlib import PurePosixPath

from ..errors import GraphFileError, warn_accuracy
from ..messages import Message, Setting

_NAMES_LISTED = 20


def pick_member(
    holder: str, names: Sequence[str], member: str | None, is_graph: Callable[[str], bool]
) -> tuple[str, str | None]:
    """Its name, and what is left of `member` for the members inside it."""
    if member is not None and (found := _named(names, member)):
        return found
    if not names:
        raise GraphFileError(f"{holder} is empty, or holds only a description")
    graphs = names if len(names) == 1 else list(islice(filter(is_graph, names), _NAMES_LISTED + 1))
    if len(graphs) == 1:
        return graphs[0], member
    if member is not None:
        problem, graphs = f"{holder} has no member {member!r}, or several. It has", names
    elif graphs:
        problem = f"{holder} holds several graphs:"
    else:
        problem, graphs = f"nothing in {holder} is plainly a graph. It has", names
    raise _must_pick(problem, graphs, graphs[0])


def pick_last_member(
    holder: str, names: Sequence[str], member: str | None, is_graph: Callable[[str], bool]
) -> str:
    """Among members that have none of their own."""
    chosen, rest = pick_member(holder, names, member, is_graph)
    if rest is not None:
        raise _must_pick(f"{holder} has no member {rest!r}. It has", names, chosen)
    return chosen


def first_or_chosen(count: int, member: str | None) -> int:
    """Return the position of a graph in a format whose first graph is read unless one is named."""
    if member is not None:
        return int(pick_last_member("the file", list(map(str, range(count))), member, bool))
    if count > 1:
        warn_accuracy(
            f"The file holds {count} graphs, and only the first is read",
            Message("Pick one by its position from 0, as with ", Setting("member", "1"), "."),
        )
    return 0


def _named(names: Sequence[str], member: str) -> tuple[str, str | None] | None:
    """By its whole path, or else by its end. What follows a further slash lies inside it."""
    for spelling in (str, PurePosixPath, lambda name: PurePosixPath(name).name):
        spelled = {name: f"{spelling(name)}/" for name in names}
        found = [name for name, start in spelled.items() if f"{member}/".startswith(start)]
        if len(found) == 1:
            return found[0], member[len(spelled[found[0]]) :] or None
    return None


def _must_pick(problem: str, names: Sequence[str], example: str) -> GraphFileError:
    listed = ", ".join(map(repr, names[:_NAMES_LISTED]))
    more = " and more" if len(names) > _NAMES_LISTED else ""
    return GraphFileError(
        f"{problem} {listed}{more}",
        argument="member",
        advice=Message("Pick one, as with ", Setting("member", example)),
    )
