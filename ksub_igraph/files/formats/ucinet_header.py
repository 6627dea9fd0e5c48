"""What a DL file says above its data."""

import re
from typing import NamedTuple

from ...backends.tables.labels import excerpt, numbered
from ...errors import GraphFileError
from ..faults import line_error, vertex_number
from ..size_limits import check_declared_vertices

_SETTING = re.compile(r"\b(nr|nc|nm|n)\s*=?\s*(\d{1,18})\b|\b(format|diagonal)\s*=?\s*(\w+)")
_SETTINGS_LINE = re.compile(r"(?im)^[ \t]*(?:n[rcm]?|format|diagonal)[ \t]*=.*")
_LABELS = re.compile(r"(?i)\b(?:(row|col|matrix|level)\w*\s+)?labels\s*(?:(embedded)\s*:?|:)")
_WORD = re.compile(r'"([^"]*)"|([^\s,;"]+)')
_LAYOUTS = {
    "fm": "fullmatrix",
    "uh": "upperhalf",
    "lh": "lowerhalf",
    "el1": "edgelist1",
    "el2": "edgelist2",
    "nl1": "nodelist1",
    "nl2": "nodelist2",
    "edgelist": "edgelist1",
    "nodelist": "nodelist1",
    "full": "fullmatrix",
    "upper": "upperhalf",
    "lower": "lowerhalf",
}


class Side:
    """The rows or the columns. Embedded labels are learnt as the data name them, in any case."""

    def __init__(self, size: int, labels: list[str], is_embedded: bool) -> None:
        if len(labels) not in (0, size):
            cause = f"the header declares {size:,} vertices and has {len(labels):,} labels"
            raise line_error(1, cause, "Put a label that has a space in quotes")
        self.size, self.labels, self.is_embedded = size, list(labels), is_embedded
        self.places = {label.casefold(): at for at, label in enumerate(labels)}

    def place_of(self, line: int, word: str) -> int:
        if not self.is_embedded:
            return vertex_number(word, self.size, line) - 1
        if word.casefold() not in self.places:
            if len(self.labels) == self.size:
                cause = f"{excerpt(word)} is one label more than the {self.size:,} declared"
                raise line_error(line, cause, "Correct the label or the number")
            self.places[word.casefold()] = len(self.labels)
            self.labels.append(word)
        return self.places[word.casefold()]

    def names(self) -> list[str]:
        return self.labels + numbered(self.size)[len(self.labels) :]


class Header(NamedTuple):
    layout: str
    rows: Side
    columns: Side
    relations: list[str]
    has_diagonal: bool
    has_one_size: bool  # n, and not nr and nc


def read_header(header: str, text: bytes) -> Header:
    settings, labels, embedded = _sections(header)
    layout = settings.get("format", "fm")
    layout = _LAYOUTS.get(layout, layout)
    if layout not in _LAYOUTS.values():
        raise GraphFileError(
            f"DL's format {excerpt(layout)} is not supported",
            advice=f"Export it as one of {', '.join(dict.fromkeys(_LAYOUTS.values()))}",
        )
    if not ("n" in settings or {"nr", "nc"} <= settings.keys()):
        raise line_error(1, "the header gives no size", "Add one, as in 'DL n=5'")
    sizes = [int(settings.get(name) or settings["n"]) for name in ("nr", "nc")]
    count = int(settings.get("nm", 1))
    check_declared_vertices(sum(sizes) + count, text, 1)
    rows, columns = (
        Side(size, labels.get(owner, labels.get("", [])), bool(embedded & {"", owner}))
        for size, owner in zip(sizes, ("row", "col"), strict=True)
    )
    relations = labels.get("matrix", [])
    relations = relations if len(set(relations)) == len(relations) == count else numbered(count)
    has_diagonal = settings.get("diagonal") != "absent"
    return Header(layout, rows, columns, relations, has_diagonal, "n" in settings)


def words_in(line: str) -> list[str]:
    return [quoted or bare for quoted, bare in _WORD.findall(line) if quoted or bare]


def _sections(header: str) -> tuple[dict[str, str], dict[str, list[str]], set[str]]:
    """The settings, the labels by whose they are, and whose are embedded. "" is both sides."""
    opening, *parts = _LABELS.split(header)
    texts, labels, embedded = [opening], {}, set()
    for word, is_embedded, below in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
        owner = (word or "").lower().replace("level", "matrix")
        if is_embedded:
            embedded.add(owner)
            texts.append(below)
        else:
            labels[owner] = words_in(_SETTINGS_LINE.sub("", below))
            texts += _SETTINGS_LINE.findall(below)
    found = _SETTING.findall(" ".join(texts).lower())
    return {size or name: count or value for size, count, name, value in found}, labels, embedded
