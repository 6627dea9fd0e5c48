"""Tables as HTML, for notebooks."""

from collections.abc import Sequence
from html import escape


class Markup(str):
    """A table cell that is HTML already. Every other cell is escaped."""


def html_table(title: str, header: Sequence[str], rows: Sequence[Sequence[str]], more: int) -> str:
    def line(tag: str, cells: Sequence[str]) -> str:
        style = "text-align:right;vertical-align:middle;padding:2px 10px;white-space:nowrap"
        safe = (cell if isinstance(cell, Markup) else escape(cell) for cell in cells)
        return "<tr>" + "".join(f'<{tag} style="{style}">{cell}</{tag}>' for cell in safe) + "</tr>"

    return (
        '<div class="tex2jax_ignore mathjax_ignore">'  # or Jupyter reads $ in a colour as TeX
        f"<p>{escape(title)}</p><table><thead>{line('th', header)}</thead><tbody>"
        f"{''.join(line('td', row) for row in rows)}</tbody></table>"
        f"{f'<p>and {more:,} more</p>' if more else ''}</div>"
    )
