"""Errors that point at a place in the file."""

from ..backends.tables.labels import excerpt
from ..errors import GraphFileError
from ..messages import Message
from .tables.cells import is_count


def line_error(line: int, cause: str, advice: str | None = None) -> GraphFileError:
    return GraphFileError(Message(f"line {line}: ", cause), advice=advice)


def line_at(text: bytes, offset: int) -> int:
    return text.count(b"\n", 0, offset) + 1


def vertex_number(word: str, size: int | None, line: int, advice: str = "Correct the line") -> int:
    """Counting from 1, up to `size` if that is known."""
    if not is_count(word) or int(word) < 1 or (size is not None and int(word) > size):
        allowed = "1 up" if size is None else f"1 to {size}"
        raise line_error(line, f"{excerpt(word)} is not a vertex number from {allowed}", advice)
    return int(word)
