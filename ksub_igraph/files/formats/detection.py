"""Find a file's format. Its content decides, and its name only where that says nothing."""

import re
from collections.abc import Iterator
from pathlib import PurePath

from ...backends.tables.evidence import Reading, Strength, passing, supported, weigh
from ...errors import GraphFileError
from ...messages import Message, Setting
from ..decoding import decoded_quietly
from ..tables.table import Table, links_labels
from . import unread
from .graph6 import graph6_format
from .readers import FORMATS, NAMES

_HEAD_BYTES = 1 << 16
_COMMENT_LINE = re.compile(rb"(?m)^[ \t]*(?:[#%]|//|```).*\n")
_LINKS_IN_JSON = re.compile(rb'"(nodes|links|edges|source)"\s*:')
_DESCRIBES_VERTICES = re.compile(r"(?i)(?<![a-z])(nodes|node_?list|vertices|gprops)(?![a-z])")


def binary_format(content: bytes, name: str) -> str | None:
    for key, format in FORMATS.items():
        is_named = key == _by_extension(name) and b"\0\0" in content[:_HEAD_BYTES]
        if format.is_binary and (re.match(format.opening, content) or is_named):
            return key
    for description, (opening, advice) in unread.BINARY_FORMATS.items():
        if re.match(opening, content):
            raise GraphFileError(f"this is {description}, which cannot be read", advice=advice)
    return None


def text_format(text: bytes, name: str, is_edge_list: bool) -> str:
    """Name the format of a text. `is_edge_list` says what it is, if it is a table."""
    if format := _declared_format(text, name) or ("edgelist" if is_edge_list else None):
        return format
    table = Table(text, _by_extension(name))
    # To take rows of several lengths for edges would lose the ends of the longer ones.
    is_regular = len({len(row.fields) for row in table.preview.rows[1:]}) <= 1
    advice = passing("format", "edgelist", "each row is one edge") if is_regular else ""
    kind = weigh(Reading("edgelist", advice), _other_kinds(table), "It was read as a list of edges")
    if kind not in FORMATS:
        raise _cannot_read(kind)
    return kind


def holds_graph(head: bytes, name: str) -> bool:
    """Say whether a file that begins so is a graph, and not what a download has beside one."""
    try:
        if binary_format(head, name):
            return True
        text = decoded_quietly(head)
        if format := _declared_format(text, name):
            return format != "json" or bool(_LINKS_IN_JSON.search(text))
        table = Table(text, _by_extension(name))
        if _DESCRIBES_VERTICES.search(PurePath(name).name) and not table.has_edge_header:
            return False
        strengths = [evidence.strength for evidence, _ in supported(_other_kinds(table))]
        return Strength.PLAIN in strengths or links_labels(table)
    except GraphFileError:
        return False


def _other_kinds(table: Table) -> Iterator[Reading[str]]:
    """Yield each kind of table but the edge list, with its evidence. Shape alone is none."""
    ours = {key: own.evidence for key, own in FORMATS.items() if own.evidence}
    for kind, evidence in (unread.KINDS_OF_TABLE | ours).items() if table.rows else ():
        yield Reading(kind, passing("format", kind, "it is one"), evidence(table))


def _declared_format(text: bytes, name: str) -> str | None:
    """Name the format that the file's opening or its extension declares. A table has neither."""
    head = text[:_HEAD_BYTES].lstrip()
    if re.match(rb"(?i)%+ *matrix ?market", head):
        return "mtx"
    if format := graph6_format(text):
        return format
    opening = _COMMENT_LINE.sub(b"", head).lstrip()
    ours = (
        key for key, own in FORMATS.items() if own.opening and re.match(own.opening, opening, re.I)
    )
    format = next(ours, None)
    may_be_another = format in (None, "json", "dimacs")  # whose openings other formats share
    for description, pattern in unread.TEXT_FORMATS.items() if may_be_another else ():
        if re.match(pattern, opening, re.IGNORECASE):
            raise _cannot_read(description)
    named = _by_extension(name)
    return format or (named if named and FORMATS[named].trusts_extension else None)


def _cannot_read(description: str) -> GraphFileError:
    return GraphFileError(
        f"the file is {description}, which cannot be read",
        advice=Message(
            f"Export it as one of {', '.join(NAMES)}; if it is one of those, pass ",
            Setting("format"),
        ),
    )


def _by_extension(name: str) -> str | None:
    extension = PurePath(name).suffix[1:].lower()
    return next((key for key, own in FORMATS.items() if extension in own.extensions.split()), None)
