"""Errors that point at a place in the file."""

from ..errors import GraphFileError
from ..messages import Message

_EXCERPT_LENGTH = 60


def line_error(line: int, cause: str, advice: str | None = None) -> GraphFileError:
    return GraphFileError(Message(f"line {line}: ", cause), advice=advice)


def line_at(text: bytes, offset: int) -> int:
    return text.count(b"\n", 0, offset) + 1


def excerpt(text: str) -> str:
    """Quote a piece of the file so that the message stays one short, printable line."""
    if len(text) > _EXCERPT_LENGTH:
        text = text[: _EXCERPT_LENGTH - len("...")] + "..."
    return repr(text)
