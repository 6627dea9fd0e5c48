"""Decide whether a pair that a file lists with the weight 0 is an edge."""

from typing import Any

import igraph as ig
import numpy as np

from ..backends.tables.column_names import names_a_time, names_a_weight
from ..backends.tables.evidence import PLAIN, Reading, passing, possible, weigh
from ..backends.tables.pair_lists import lists_every_pair
from ..errors import GraphFileError
from ..messages import Message, Setting
from .edges import Edges
from .request import Request
from .tables.cells import cell_value

_MOST_UNNAMED = (
    2  # further columns, if the first is to be a weight, as in KONECT's "u v weight time"
)
_LIKE_A_TIME = 10_000  # A typical value above this is more often seconds than a weight.


def empty_rows(edges: Edges, has_header: bool, keep_zeros: bool | None) -> list[int]:
    """Return the positions of the rows that are no edges. `edges` must have labels."""
    if keep_zeros:
        return []
    name, is_weight = _column_of_values(edges, has_header)
    if name is None and keep_zeros is False and any(map(_has_zeros, edges.attributes.values())):
        raise GraphFileError(
            Message(Setting("keep_zeros", False), " needs to know which column holds the weights"),
            argument="keep_zeros",
            advice="Call it weight in a header",
        )
    if name is None or not _has_zeros(edges.attributes[name]):
        return []
    values = np.array([_as_number(cell) for cell in edges.attributes[name]], float)
    zeros = np.flatnonzero(values == 0).tolist()
    if keep_zeros is False:
        return zeros
    if len(zeros) == len(values):  # a label or a placeholder, since nothing would be left
        return []
    if lists_every_pair(edges.ends):
        evidence, zeros = PLAIN, np.flatnonzero(np.nan_to_num(values) == 0).tolist()
    elif not is_weight or (not has_header and _are_times(values)):
        return []
    else:
        rows = "1 row has" if len(zeros) == 1 else f"{len(zeros):,} rows have"
        evidence = possible(
            f"{rows} 0 in the column {name!r}, which may mean that there is no edge"
        )
    dropped = Reading(zeros, passing("keep_zeros", False, "it does"), evidence)
    kept = Reading[list[int]]([], passing("keep_zeros", True, "they are edges"))
    return weigh(kept, [dropped], "Every row was read as an edge")


def drop_zeros(graph: ig.Graph) -> None:
    """Delete the edges of weight 0. GML and D3 call a weight "value"."""
    known = graph.es.attributes()
    names = [name for name in ("weight", "Weight", "value") if name in known][:1]
    parts = [graph.es[name] for name in (*names, "imaginary") if name in known]
    rows = zip(*parts, strict=True)
    graph.delete_edges([at for at, value in enumerate(rows) if value.count(0) == len(value)])


def refuse_to_keep_zeros(request: Request) -> None:
    if request.keep_zeros:
        raise GraphFileError(
            Message(
                Setting("keep_zeros", True), " applies to lists of pairs, and this is a matrix"
            ),
            argument="keep_zeros",
            advice="Leave it out, since a matrix's 0 is never an edge",
        )


def _column_of_values(edges: Edges, has_header: bool) -> tuple[str | None, bool]:
    """Name the column in which 0 could mean no edge, and say whether it is surely a weight."""
    columns = {
        name: values
        for name, values in edges.attributes.items()
        if not names_a_time(name) and (not isinstance(values[0], str) or _are_bits(values))
    }
    if not has_header:
        return next(iter(columns), None), len(edges.attributes) <= _MOST_UNNAMED
    weights = ["weight"] if "weight" in columns else list(filter(names_a_weight, columns))
    if len(weights) == 1:
        return weights[0], True
    if len(columns) != 1:
        return None, False
    [(name, values)] = columns.items()
    return name, _are_bits(values)


def _as_number(cell: Any) -> float | None:
    """A blank or NA is missing, and is no 0."""
    if not isinstance(cell, str):
        return float(cell)
    return cell_value(cell) if cell.lower() in ("yes", "no", "true", "false") else None


def _are_bits(values: list[Any]) -> bool:
    return all(_as_number(cell) in (0, 1) for cell in set(values))


def _has_zeros(values: list[Any]) -> bool:
    return 0 in (map(_as_number, set(values)) if isinstance(values[0], str) else values)


def _are_times(values: Any) -> bool:
    are_rising = len(np.unique(values)) > 2 and (np.diff(values) >= 0).all()
    return bool(are_rising or np.median(values) > _LIKE_A_TIME)
