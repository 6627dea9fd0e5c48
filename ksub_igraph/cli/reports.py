"""Lays out each kind of result, with the file's labels in place of vertex ids."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from ..batches import report, reporting
from ..display.plain_text import format_count, text_table
from ..motifs.motif import caption_of
from ..results import class_table, participation
from ..results.census import Census
from ..results.class_table import ClassTable, motif_record, records_of, sum_records_of
from ..results.count import Count
from ..results.participation import Participation
from ..results.significance import Significance
from ..samplers.samples import Samples, title_of
from ..samplers.vertex_rows import numbered_columns
from .console import printable
from .writers import Report

_ROWS_AT_ONCE = 2**14


class Bound(NamedTuple):
    method: str
    steps: float
    scope: str


def census_report(census: Census, labels: Sequence[str]) -> Report:
    def records() -> Iterator[dict[str, Any]]:
        for record in records_of(census):
            yield record | {"example": [labels[vertex] for vertex in record["example"]]}

    facts = _facts(census, "k", "induced", "method", "exact", "steps", "samples", "confidence")
    total = {name: getattr(census.total, name) for name in ("count", "low", "high")}
    *columns, _, last_column = class_table.column_names(census)
    return Report(
        _class_lines(census),
        [*columns, *(f"example{at}" for at in range(census.k)), last_column],
        ([*cells, *example, title] for *cells, example, title in map(dict.values, records())),
        facts | {"total": total},
        records(),
        census.plot,
        row_count=len(census),
    )


def count_report(result: Count, k: int, confidence: float, induced: bool | None) -> Report:
    """`induced` is None where subgraphs of every class are counted."""
    facts = {"k": k} | _facts(result, "method", "exact") | {"confidence": confidence}
    counted = f"connected {k}-vertex subgraphs"
    if induced is not None:
        caption = caption_of(result.motif) if result.motif else "clique"
        counted = f"{'occurrences' if induced else 'copies'} of {caption} (k={k})"
        facts |= {"motif": result.motif.name if result.motif else "clique", "induced": induced}
    row = _facts(result, "count", "low", "high")
    record = facts | row
    table = [printable(f"{counted}: {result}")]
    return Report(table, list(record), [record.values()], record, [row])


def significance_report(result: Significance) -> Report:
    facts = _facts(result, "k", "method", "exact", "nulls", "null_model", "alternative")
    groups = [
        vars(group) | {"motifs": [motif.id for motif in group.motifs]}
        for group in result.groups.values()
    ]
    return Report(
        _class_lines(result),
        class_table.column_names(result),
        map(dict.values, chain(records_of(result), sum_records_of(result))),
        facts | {"groups": groups},
        records_of(result),
        result.plot,
        row_count=len(result),
    )


def sample_report(samples: Samples, labels: Sequence[str]) -> Report:
    def rows(names: Sequence[str]) -> Iterator[list[str]]:
        by_id = np.array(names, object)
        for start in range(0, len(samples), _ROWS_AT_ONCE):
            yield from by_id[samples.vertices[start : start + _ROWS_AT_ONCE]].tolist()
            report(_ROWS_AT_ONCE)

    def lines() -> Iterator[str]:
        names = list(map(printable, labels))
        drawn = (names[vertex] for vertex in np.unique(samples.vertices))
        width = max(map(len, chain(header, drawn)))
        yield title_of(samples)
        for row in chain([header], rows(names)):
            yield "  ".join([name.ljust(width) for name in row]).rstrip()

    header = numbered_columns(samples.vertices.shape[1])
    labelling = _facts(samples, "method", "steps", "exact", "effective_size")
    facts = {"k": samples.vertices.shape[1]} | labelling
    return Report(lines(), header, rows(labels), facts, rows(labels), row_count=len(samples))


def participation_report(result: Participation, k: int, labels: Sequence[str]) -> Report:
    def counts(vertex: int) -> list[float]:
        row = result.counts[vertex].tolist()
        return list(map(int, row) if result.exact else row)

    def errors(vertex: int) -> list[float]:
        return [0] * len(result.motifs) if result.exact else list(result.errors[vertex].tolist())

    def lines() -> Iterator[str]:
        columns = range(len(result.motifs))
        rows = [
            [printable(label), *(participation.format_cell(result, vertex, at) for at in columns)]
            for vertex, label in vertices
        ]
        title = participation.title_of(result)
        header = ["vertex", *(printable(motif.title) for motif in result.motifs)]
        yield text_table(title, header, rows, 0)

    vertices = reporting(enumerate(labels))
    names = [motif.name for motif in result.motifs]
    facts = {"k": k} | _facts(result, "method", "exact")
    return Report(
        lines(),
        ["vertex", *names, *(f"{name} error" for name in names if not result.exact)],
        (
            [label, *counts(vertex), *(() if result.exact else errors(vertex))]
            for vertex, label in vertices
        ),
        facts | {"motifs": list(map(motif_record, result.motifs))},
        (
            {"vertex": label, "counts": counts(vertex), "errors": errors(vertex)}
            for vertex, label in vertices
        ),
        row_count=len(labels),
    )


def bounds_report(bounds: Sequence[Bound], k: int, epsilon: float) -> Report:
    title = f"published bounds on mixing time, k={k}, epsilon={epsilon:g}"
    rows = [[method, format_count(steps), scope] for method, steps, scope in bounds]
    table = [text_table(title, Bound._fields, rows, 0)]
    return Report(
        table, Bound._fields, bounds, {"k": k, "epsilon": epsilon}, map(Bound._asdict, bounds)
    )


def _facts(result: object, *names: str) -> dict[str, Any]:
    return {name: getattr(result, name) for name in names}


def _class_lines(result: ClassTable[Any]) -> Iterator[str]:
    yield from map(printable, class_table.as_text(result, len(result)).split("\n"))
