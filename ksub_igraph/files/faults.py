"""Errors that point at a place in the file."""

from ..errors import GraphFileError
from ..messages import Message

_EXCERPT_LENGTH = 60
_MAX_DIGITS = 40


def line_error(line: int, cause: str, advice: str | None = None) -> GraphFileError:
    return GraphFileError(Message(f"line {line}: ", cause), advice=advice)


def line_at(text: bytes, offset: int) -> int:
    return text.count(b"\n", 0, offset) + 1


def excerpt(text: str) -> str:
    """Quote a piece of the file so that the message stays one short, printable line."""
    if len(text) > _EXCERPT_LENGTH:
        text = text[: _EXCERPT_LENGTH - len("...")] + "..."
    return repr(text)


def vertex_number(word: str, size: int | None, line: int) -> int:
    """Counting from 1, up to `size` if that is known."""
    is_count = word.isascii() and word.isdigit() and len(word) <= _MAX_DIGITS
    if not is_count or int(word) < 1 or (size is not None and int(word) > size):
        allowed = "1 up" if size is None else f"1 to {size}"
        raise line_error(
            line, f"{excerpt(word)} is not a vertex number from {allowed}", "Correct the line"
        )
    return int(word)
