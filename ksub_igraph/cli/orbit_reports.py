"""Lays out orbit counts, also as ORCA writes them."""

from collections.abc import Iterator
from typing import Any

from ..backends.names import as_whole_number
from ..batches import reporting
from ..display.plain_text import format_count, text_table
from ..errors import warn_accuracy
from ..files.size_limits import MAX_UNLISTED_VERTICES
from ..results.orbits import Orbits, title_of
from .console import printable
from .source import Network
from .writers import Report

_ROWS_AT_ONCE = 2**10
_USE_CSV = "--format csv names each row"


def orbits_report(result: Orbits, network: Network) -> Report:
    labels, numbers = network.labels, range(result.counts.shape[1])
    keys = ["vertex"] if result.edges is None else ["source", "target"]

    def rows() -> Iterator[tuple[list[str], list[Any]]]:
        ends = zip(range(len(labels))) if result.edges is None else result.edges
        for vertices, counts in zip(ends, _count_rows(result), strict=True):
            yield [labels[vertex] for vertex in vertices], counts

    def lines() -> Iterator[str]:
        cells = [[*map(printable, names), *map(format_count, counts)] for names, counts in rows()]
        yield text_table(title_of(result), [*keys, *map(str, numbers)], cells, 0)

    of = "vertices" if result.edges is None else "edges"
    return Report(
        lines(),
        [*keys, *(f"orbit{number}" for number in numbers)],
        (names + counts for names, counts in rows()),
        {"k": result.k, "of": of, "induced": result.induced, "exact": result.exact},
        (dict(zip(keys, names, strict=True), counts=counts) for names, counts in rows()),
        orca_rows=_orca_rows(result, network),
        row_count=len(result.counts),
    )


def _count_rows(result: Orbits) -> Iterator[list[Any]]:
    for start in range(0, len(result.counts), _ROWS_AT_ONCE):
        yield from reporting(result.counts[start : start + _ROWS_AT_ONCE].tolist())


def _orca_rows(result: Orbits, network: Network) -> Iterator[list[int]]:
    """There are no labels: line i is the vertex numbered i, or the file's edge i."""
    if result.edges is None and (lines := _numbered_vertices(network)) is not None:
        zeros = [0] * result.counts.shape[1]
        for vertex in reporting(lines):
            yield zeros if vertex is None else list(map(int, result.counts[vertex].tolist()))
        return
    if result.edges is None:
        warn_accuracy("the vertices are not numbered from 0, so line i is not vertex i", _USE_CSV)
    elif network.graph.is_directed() or not network.graph.is_simple():
        warn_accuracy("the lines are the joined pairs, ascending, not the file's edges", _USE_CSV)
    yield from (list(map(int, counts)) for counts in _count_rows(result))


def _numbered_vertices(network: Network) -> Iterator[int | None] | None:
    """The vertex labelled 0, 1, and so on. ORCA's line "n m" may declare some that have no edge."""
    vertex_of = {as_whole_number(label): vertex for vertex, label in enumerate(network.labels)}
    sizes = list(map(as_whole_number, (network.size_line or "").split()))
    declared = (sizes[0] or 0) if sizes[1:] == [network.graph.ecount()] else 0
    is_credible = 0 < declared <= network.graph.vcount() + MAX_UNLISTED_VERTICES
    numbers = range(declared if is_credible else network.graph.vcount())
    fit = all(number is not None and number in numbers for number in vertex_of)
    return map(vertex_of.get, numbers) if fit and len(vertex_of) == network.graph.vcount() else None
