"""The sizes beyond which a file is refused before it can exhaust the memory."""

from ..errors import GraphFileError
from .faults import line_error

MAX_TEXT_BYTES = 8 << 30
# XML is sometimes written as one line, so this is far above the limit for a table's row.
MAX_LINE_BYTES = 64 << 20
MAX_ROW_BYTES = 1 << 20
MAX_UNLISTED_VERTICES = 5_000_000
MAX_DEPTH = 100  # of nested lists and elements


def check_unpacked_size(size: int) -> None:
    if size > MAX_TEXT_BYTES:
        raise GraphFileError(f"larger than the limit of {MAX_TEXT_BYTES >> 30} GiB")


def check_declared_vertices(count: int, text: bytes, line: int) -> None:
    """Refuse a vertex count that would make memory grow faster than the file does."""
    limit = MAX_UNLISTED_VERTICES + len(text)
    if count > limit:
        raise line_error(
            line,
            f"declares {count:,} vertices, and the limit for a file of this size is {limit:,}",
            "Correct the number, or save the edges as a plain edge list",
        )
