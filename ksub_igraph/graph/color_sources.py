"""Reads one colour for each vertex or edge, from an attribute, an iterable, a dict or a Series."""

import sys
from collections.abc import Iterable, Mapping, Set, Sized, ValuesView
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from ..arguments import is_missing, wrong_type, wrong_value
from ..backends.attributes import has_names, is_directed, names_of, with_member
from ..backends.names import as_whole_number
from ..backends.protocol import GraphBackend
from ..errors import GraphChangedError, warn_accuracy

_ABSENT, _CONFLICTING = object(), object()


def read_colors(backend: GraphBackend, owner: str, colors: Any, count: int) -> list[Any]:
    if isinstance(colors, Set):
        raise wrong_type(
            f"{owner}_color",
            f"must be an attribute name, a sequence in {owner} order or a dict, "
            f"not a {type(colors).__name__}",
            f"pass a dict itself, or list the colours in {owner} order",
        )
    if isinstance(colors, Mapping):
        return list_entries(backend, owner, colors)
    if _is_attribute(colors):
        member = f"{owner}_values"
        colors = getattr(with_member(backend, member, f"{owner}_color={colors!r}"), member)(colors)
    values = list(colors.tolist() if hasattr(colors, "tolist") else colors)
    if len(values) != count:
        raise wrong_value(
            f"{owner}_color",
            f"has {len(values):,} values and the graph needs {count:,}",
            f"pass one for each {owner}",
        )
    return values


def _is_attribute(colors: Any) -> bool:
    """A graph-tool property map may have a length, but only the adapter can put it in order."""
    return (
        isinstance(colors, str)
        or hasattr(type(colors), "key_type")
        or not isinstance(colors, Sized)
    )


def settle(backend: GraphBackend, owner: str, colors: Any) -> Any:
    """Return colours that can be read again and again, also for a null graph in another process."""
    if colors is None or isinstance(colors, str) or hasattr(type(colors), "key_type"):
        return colors
    if isinstance(colors, ValuesView):
        return list(colors)
    if isinstance(colors, Iterable) and not isinstance(colors, Sized):
        return _drain(backend, owner, colors)
    if isinstance(colors, getattr(sys.modules.get("pandas"), "Series", ())):
        return _settle_series(backend, owner, colors)
    return colors


def _drain(backend: GraphBackend, owner: str, colors: Iterable[Any]) -> list[Any]:
    count = backend.vertex_count
    if owner == "edge":
        count = np.size(with_member(backend, "edges", "edge_color").edges()[0])
    values = list(islice(colors, count + 1))  # it may be endless
    if len(values) == count:
        return values
    found = f"over {count:,}" if len(values) > count else f"{len(values):,}"
    advice = f"pass one for each {owner}"
    raise wrong_value(
        f"{owner}_color",
        f"yields {found} values and the graph needs {count:,}",
        advice if values else "an iterator can be read only once, so keep the colours in a list",
    )


def _settle_series(backend: GraphBackend, owner: str, colors: Any) -> Any:
    """Turn a pandas Series into a dict if its index names the vertices or edges, else a list."""
    by_position, index = colors.tolist(), colors.index
    by_label = dict(zip(index.tolist(), by_position, strict=True))
    try:
        aligned = _look_up(backend, owner, by_label)
    except GraphChangedError:  # a snapshot that has outlived its graph has no names left
        return by_position
    found = sum(color is not _ABSENT for color in aligned)
    is_complete, fits = found == len(aligned), len(by_position) == len(aligned)
    is_range = isinstance(index, sys.modules["pandas"].RangeIndex)
    is_default = is_range and (index.start, index.step) == (0, 1)
    can_be_names = has_names(backend) if owner == "vertex" else _has_pairs(by_label)
    holds_names = found and can_be_names and not is_default
    # One that fits neither way goes on as a dict, whose error names what it lacks.
    if holds_names and index.is_unique and (is_complete or not fits):
        return by_label
    if fits and (is_complete or holds_names) and any(map(_disagree, aligned, by_position)):
        warn_accuracy(
            f"{owner}_color is a Series that is read by position, and its index would give other "
            "colours",
            "pass its to_dict() to go by the index, or its to_numpy() to go by position",
            argument=f"{owner}_color",
        )
    return by_position


def has_every_entry(backend: GraphBackend, owner: str, colors: Mapping[Any, Any]) -> bool:
    if owner == "vertex" and not has_names(backend):
        return False
    return all(color is not _ABSENT for color in _look_up(backend, owner, colors))


def _disagree(by_label: Any, by_position: Any) -> bool:
    if by_label is _ABSENT or by_label is _CONFLICTING:
        return False
    if is_missing(by_label) or is_missing(by_position):
        return False
    return bool(by_label != by_position)


def list_entries(backend: GraphBackend, owner: str, colors: Mapping[Any, Any]) -> list[Any]:
    values = _look_up(backend, owner, colors)
    if conflicts := [at for at, color in enumerate(values) if color is _CONFLICTING]:
        ends = _named_ends(backend)[conflicts[0]]
        raise wrong_value("edge_color", f"gives the edge {ends!r} conflicting colours", "keep one")
    absent = [at for at, color in enumerate(values) if color is _ABSENT]
    if not absent:
        return values
    if owner == "vertex":
        [lacking], keys = (
            names_of(backend, absent[:1]),
            "the vertices' names, or their ids if they have none",
        )
    else:
        lacking, keys = _named_ends(backend)[absent[0]], "pairs of vertex names, or edge ids"
    more = f" and {len(absent) - 1:,} more" if len(absent) > 1 else ""
    raise wrong_value(
        f"{owner}_color",
        f"has no entry for the {owner} {lacking!r}{more}",
        f"give every {owner} one, with {keys} as the keys",
    )


def _look_up(backend: GraphBackend, owner: str, colors: Mapping[Any, Any]) -> list[Any]:
    """Return each vertex's or edge's entry, or `_ABSENT`."""
    if owner == "vertex":
        names = names_of(backend, range(backend.vertex_count))
        entries = _Entries(colors)
        return [entries.get(name) for name in names]
    ends = _named_ends(backend)
    if not _has_pairs(colors):
        return [colors.get(edge, _ABSENT) for edge in range(len(ends))]
    entries = _Entries(_by_pair(colors, is_directed(backend)))
    return [entries.get(pair) for pair in ends]


class _Entries:
    """It looks a name up as it is, and failing that as a number: a file's "7" is a table's 7."""

    def __init__(self, colors: Mapping[Any, Any]) -> None:
        self._colors = colors

    def get(self, name: Any) -> Any:
        try:
            return self._colors[name]
        except KeyError:
            return self._by_number.get(_numbered(name), _ABSENT)
        except TypeError:  # igraph allows names that cannot be keys
            return _ABSENT

    @cached_property
    def _by_number(self) -> dict[Any, Any]:
        return {_numbered(key): color for key, color in self._colors.items()}


def _numbered(name: Any) -> Any:
    if isinstance(name, tuple):
        return tuple(map(_numbered, name))
    number = as_whole_number(name)
    is_padded = isinstance(name, str) and str(number) != name  # "007" is not 7
    return name if number is None or is_padded else number


def _has_pairs(colors: Mapping[Any, Any]) -> bool:
    return all(isinstance(key, tuple) for key in colors)


def _named_ends(backend: GraphBackend) -> list[tuple[Any, Any]]:
    names = names_of(backend, range(backend.vertex_count))
    sources, targets = map(np.asarray, with_member(backend, "edges", "edge_color").edges())
    return [(names[u], names[v]) for u, v in zip(sources.tolist(), targets.tolist(), strict=True)]


def _by_pair(colors: Mapping[Any, Any], directed: bool) -> dict[Any, Any]:
    """A NetworkX multigraph's keys have a third part, which tells parallel edges apart."""
    by_pair: dict[Any, Any] = {}
    for key, color in colors.items():
        for pair in [key[:2]] if directed else [key[:2], key[1::-1]]:
            if _disagree(by_pair.setdefault(pair, color), color):
                by_pair[pair] = _CONFLICTING
    return by_pair
