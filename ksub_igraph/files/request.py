"""What the caller says of a file, beyond where it is."""

import codecs
from typing import Any, NamedTuple

from ..arguments import Columns, as_columns, as_switch, is_integer, wrong_type, wrong_value


class Request(NamedTuple):
    """The options that the readers need. None leaves a question to the file."""

    directed: bool | None = None
    columns: Columns | None = None
    member: str | None = None
    two_mode: bool | None = None
    keep_zeros: bool | None = None


def as_request(
    directed: Any = None,
    columns: Any = None,
    member: Any = None,
    two_mode: Any = None,
    keep_zeros: Any = None,
) -> Request:
    if directed not in (None, True, False):
        raise wrong_type("directed", f"must be True, False or None, not {directed!r}")
    if not (member is None or isinstance(member, str) or is_integer(member)):
        raise wrong_type("member", f"must be the name or the number of a graph, not {member!r}")
    return Request(
        directed,
        as_columns(columns),
        None if member is None else str(member),
        as_switch("two_mode", two_mode),
        as_switch("keep_zeros", keep_zeros),
    )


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
