"""What the caller says of a file, beyond where it is."""

import codecs
import operator
from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

from ..arguments import wrong_type, wrong_value

Columns: TypeAlias = tuple[int | str, int | str]


class Request(NamedTuple):
    """The part that the readers need."""

    directed: bool | None = None
    columns: Columns | None = None
    member: str | None = None


def as_request(directed: Any, columns: Any, member: Any) -> Request:
    if directed not in (None, True, False):
        raise wrong_type("directed", f"must be True, False or None, not {directed!r}")
    if member is not None and not isinstance(member, str):
        raise wrong_type("member", f"must be the name of a file, sheet or matrix, not {member!r}")
    return Request(directed, None if columns is None else _as_columns(columns), member)


def as_encoding(name: Any) -> str | None:
    if name is None:
        return None
    try:
        "".encode(name)  # unlike a look-up, this refuses codecs that are not for text
        return codecs.lookup(name).name
    except (LookupError, TypeError, ValueError):
        raise wrong_value(
            "encoding", f"must name a text encoding, such as 'cp1251', not {name!r}"
        ) from None


def _as_columns(columns: Sequence[int | str]) -> Columns:
    complaint = f"must be two different names or positions from 0, not {columns!r}"
    try:
        source, target = (c if isinstance(c, str) else operator.index(c) for c in columns)
    except (TypeError, ValueError):
        raise wrong_value("columns", complaint) from None
    negative = any(isinstance(column, int) and column < 0 for column in (source, target))
    if isinstance(columns, str) or negative or source == target:
        raise wrong_value("columns", complaint)
    return source, target
