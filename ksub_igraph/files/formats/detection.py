"""Which format a file is in. Its content decides, and its name only where that says nothing."""

import re
from pathlib import PurePath

from ...errors import GraphFileError, warn_accuracy
from ...messages import Message
from ..decoding import decoded_quietly
from ..request import Columns
from ..tables.dialect import preview_table
from ..tables.kinds import Kind, kind_of_table, links_labels
from .readers import FORMATS, NAMES

_HEAD_BYTES = 1 << 16
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_LINKS_IN_JSON = re.compile(rb'"(nodes|links|edges|source)"\s*:')
_UNSUPPORTED = {
    "a web page, perhaps from a failed download": rb"<!doctype html|<html[\s>]",
    "XML but not GraphML or GEXF": rb"<\?xml",
    "in Graphviz's DOT format": rb"(strict\s+)?(di)?graph(\s+(\w+|\"[^\"\n]*\"))?\s*\{\s",
    "in GDF format": rb"nodedef>",
    "a Git LFS pointer, not the data": rb"version https://git-lfs",
}


def binary_format(content: bytes, name: str) -> str | None:
    for key, format in FORMATS.items():
        is_named = key == _by_extension(name) and b"\0\0" in content[:_HEAD_BYTES]
        if format.is_binary and (re.match(format.opening, content) or is_named):
            return key
    if content.startswith(_OLD_OFFICE):
        raise GraphFileError(
            "this is an old Excel or Office file", advice="Save the sheet as .xlsx or as CSV"
        )
    return None


def text_format(text: bytes, name: str, columns: Columns | None) -> str:
    """With `columns`, a table is an edge list."""
    kind = _kind_of(text, name, columns is not None)
    if kind.is_refused:
        raise GraphFileError(kind.doubt, advice=kind.advice)
    if kind.doubt:
        warn_accuracy(
            f"The table is read as a list of edges, but {kind.doubt}", Message(kind.advice, ".")
        )
    return kind.format


def holds_graph(head: bytes, name: str) -> bool:
    """Whether a file that begins so is a graph, and not what a download has beside one."""
    try:
        if binary_format(head, name):
            return True
        text = decoded_quietly(head)
        kind = _kind_of(text, name, False)
        if kind.format == "json":
            return bool(_LINKS_IN_JSON.search(text))
        return kind.format != "edgelist" or links_labels(preview_table(text))
    except GraphFileError:
        return False


def _kind_of(text: bytes, name: str, has_columns: bool) -> Kind:
    head = text[:_HEAD_BYTES].lstrip()
    if re.match(rb"(?i)%+ *matrix ?market", head):
        return Kind("mtx")
    opening = re.sub(rb"(?m)^[ \t]*[#%].*\n", b"", head).lstrip()
    for key, format in FORMATS.items():
        if format.opening and re.match(format.opening, opening, re.IGNORECASE):
            return Kind(key)
    for description, pattern in _UNSUPPORTED.items():
        if re.match(pattern, opening, re.IGNORECASE):
            raise GraphFileError(
                f"the file is {description}",
                advice=f"The formats that can be read are {', '.join(NAMES)}",
            )
    named = _by_extension(name)
    if named and not (FORMATS[named].is_table or FORMATS[named].is_binary):
        return Kind(named)
    return Kind("edgelist") if has_columns else kind_of_table(text, named)


def _by_extension(name: str) -> str | None:
    extension = PurePath(name).suffix[1:].lower()
    return next((key for key, own in FORMATS.items() if extension in own.extensions.split()), None)
