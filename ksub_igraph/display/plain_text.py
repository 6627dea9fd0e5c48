"""Numbers and tables as text."""

from collections.abc import Sequence

ROWS_SHOWN = 30

_WHOLE_FROM, _EXPONENT_FROM = 100, 1e9
_SMALLEST_PLAIN_SHARE = 1e-4


def format_count(count: float) -> str:
    """Exact counts in full, and estimates to a precision that they might have."""
    if isinstance(count, int):
        return f"{count:,}"
    if count < _WHOLE_FROM:
        return f"{count:.3g}"
    return f"{count:,.0f}" if count < _EXPONENT_FROM else f"{count:.4e}"


def format_share(share: float) -> str:
    return f"{share:.5f}" if share >= _SMALLEST_PLAIN_SHARE else f"{share:.1e}"


def text_table(title: str, header: Sequence[str], rows: Sequence[Sequence[str]], more: int) -> str:
    """Aligned columns, the first to the left and the rest to the right."""
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]

    def aligned(row: Sequence[str]) -> str:
        cells = [row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]
        return "  ".join(cells).rstrip()

    lines = [title]
    if rows:
        lines += map(aligned, [header, *rows])
    if more:
        lines.append(f"and {more:,} more")
    return "\n".join(lines)
