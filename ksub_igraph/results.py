"""What all results share: frozen arrays, tables, and optional packages."""

import importlib
from collections.abc import Sequence
from html import escape
from types import ModuleType
from typing import Any

import numpy as np

from .errors import MissingExtraError


class Result:
    """Base of the frozen dataclasses whose arrays are read-only, also after unpickling."""

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self.__post_init__()


class Markup(str):
    """A table cell that is HTML already. Every other cell is escaped."""


def require_extra(module: str, extra: str) -> ModuleType:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise MissingExtraError(
            f"this needs {module.partition('.')[0]}, which the {extra!r} extra installs",
            advice=f'run pip install ".[{extra}]" in the ksub_igraph folder',
        ) from error


def text_table(title: str, header: Sequence[str], rows: Sequence[Sequence[str]], more: int) -> str:
    """Aligned columns, the first to the left and the rest to the right."""
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    lines = [
        "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip()
        for row in (header, *rows)
    ]
    return "\n".join([title, *(lines if rows else []), *([f"and {more:,} more"] if more else [])])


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
