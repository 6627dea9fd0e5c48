"""Numbers and tables as text."""

import math
from collections.abc import Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal

_ROWS_SHOWN = 30

_WHOLE_FROM, _EXPONENT_FROM = 100, 1e9
_SMALLEST_PLAIN = 1e-4
_MARGIN_DIGITS = 2
_MAX_DIGITS = 15  # of a float
_TOO_FEW_TO_HIDE = 2


def format_count(count: float) -> str:
    """Exact counts in full, and other numbers, of unknown precision, in short."""
    if isinstance(count, int):
        return f"{count:,}"
    if count < _WHOLE_FROM:
        return f"{count:.3g}"
    return f"{count:,.0f}" if count < _EXPONENT_FROM else f"{count:.4e}"


def format_share(share: float) -> str:
    return f"{share:.5f}" if share >= _SMALLEST_PLAIN else f"{share:.1e}"


def format_estimate(value: float, margin: float) -> str:
    """To the second digit of the half-width of its interval, as in 2,450 for 2,447 ± 110."""
    return _rounded(value, margin, ROUND_HALF_EVEN, _needs_exponent(value))


def format_interval(value: float, low: float, high: float) -> tuple[str, str]:
    """An estimate, and its interval rounded outwards, all in one notation."""
    margin, with_exponent = (high - low) / 2, _needs_exponent(value or high)
    low_text = _rounded(low, margin, ROUND_FLOOR, with_exponent)
    high_text = _rounded(high, margin, ROUND_CEILING, with_exponent)
    return format_estimate(value, margin), f"{low_text} to {high_text}"


def _needs_exponent(value: float) -> bool:
    return not _SMALLEST_PLAIN <= value < _EXPONENT_FROM


def _rounded(value: float, margin: float, rounding: str, with_exponent: bool) -> str:
    if not (value and 0 < margin < math.inf):
        return format_count(value)
    number = Decimal(f"{value:.{_MAX_DIGITS}g}")
    supported = Decimal(margin).adjusted() - _MARGIN_DIGITS + 1
    last_digit = min(max(supported, number.adjusted() - _MAX_DIGITS + 1), number.adjusted())
    number = number.quantize(Decimal(1).scaleb(last_digit), rounding, Context())
    return (
        f"{float(number):.{number.adjusted() - last_digit}e}" if with_exponent else f"{number:,f}"
    )


def rows_to_show(count: int, limit: int = _ROWS_SHOWN) -> int:
    """One or two more rows take hardly more room than the line that would stand for them."""
    return count if count <= limit + _TOO_FEW_TO_HIDE else limit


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
