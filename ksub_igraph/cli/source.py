"""Reads the graph that the options name, and says in one line what was read."""

import sys
from argparse import Namespace
from typing import NamedTuple

import igraph as ig
import numpy as np

from ..backends.igraph_backend import IGraphBackend
from ..backends.tables.labels import excerpt
from ..errors import BadValueError
from ..files.read_report import ReadReport
from ..files.reading import load


class Network(NamedTuple):
    graph: ig.Graph
    backend: IGraphBackend
    summary: str
    size_line: str | None

    @property
    def labels(self) -> list[str]:
        return list(self.graph.vs["name"]) if self.graph.vcount() else []


def source_name(file: str | None) -> str:
    if file is None:
        return "Zachary's karate club (no FILE given)"
    return "standard input" if file == "-" else file


def read_network(options: Namespace) -> Network:
    graph, report = _read(options)
    backend = IGraphBackend(graph)
    remarks = [_sizes(backend), *_choices(graph, report), *_skipped(report)]
    if options.giant and graph.vcount():
        graph = giant_of(graph)
        backend = IGraphBackend(graph)
        remarks.append(f"kept the largest component, with {_sizes(backend, in_full=False)}")
    for owner, sequence in (("vertex", graph.vs), ("edge", graph.es)):
        _require_attribute(owner, getattr(options, f"{owner}_color", None), sequence.attributes())
    summary = f"{source_name(options.file)}: {'; '.join(remarks)}"
    return Network(graph, backend, summary, None if options.giant else report.size_line)


def giant_of(graph: ig.Graph) -> ig.Graph:
    return graph.connected_components("weak").giant()


def _read(options: Namespace) -> tuple[ig.Graph, ReadReport]:
    if options.file == "-" and sys.stdin is None:
        raise BadValueError("standard input is closed")
    if options.file is not None:
        return load(
            options.file,
            directed=options.directed,
            format=options.input_format,
            columns=options.columns,
            encoding=options.encoding,
            member=options.member,
            ignore_case=options.ignore_case,
            two_mode=options.two_mode,
            keep_zeros=options.keep_zeros,
        )
    karate = ig.Graph.Famous("Zachary")
    karate.vs["name"] = list(map(str, range(karate.vcount())))
    return karate.as_directed() if options.directed else karate, ReadReport("edgelist")


def _sizes(backend: IGraphBackend, in_full: bool = True) -> str:
    """The simple graph that is analysed, and then what the file has beyond it."""
    sources, targets = map(np.asarray, backend.edges())
    proper = sources != targets
    listed = int(np.count_nonzero(proper))
    if backend.directed:
        arcs = np.sort(sources[proper].astype(np.int64) * backend.vertex_count + targets[proper])
        distinct = listed - int(np.count_nonzero(arcs[1:] == arcs[:-1]))
    else:
        distinct = int(np.sum(backend.degrees())) // 2
    parts = [
        _counted(backend.vertex_count, "vertex", "vertices"),
        _counted(distinct, "directed edge" if backend.directed else "edge"),
    ]
    if in_full and listed > distinct:
        parts.append(f"{_counted(listed - distinct, 'duplicate')} merged")
    if in_full and len(proper) > listed:
        parts.append(f"{_counted(len(proper) - listed, 'loop')} ignored")
    return ", ".join(parts)


def _choices(graph: ig.Graph, report: ReadReport) -> list[str]:
    """What was decided for the user, where it may surprise."""
    parts = [f"read {excerpt(report.member)}"] if report.member else []
    if report.format == "matrix":
        parts.append("a two-mode matrix" if "type" in graph.vs.attributes() else "a matrix")
    if report.skipped_times and report.columns:
        parts.append("the ends are columns {} and {}, counting from 0".format(*report.columns))
    return parts


def _skipped(report: ReadReport) -> list[str]:
    parts = []
    if report.title:
        parts.append(_counted(len(report.title), "title line"))
    if report.header:
        parts.append(f"header {excerpt(', '.join(report.header))}")
    if report.size_line:
        parts.append(f"size line {excerpt(report.size_line)}")
    if report.zero_rows:
        parts.append(f"{_counted(report.zero_rows, 'row')} of weight 0")
    return [f"skipped {', '.join(parts)}"] if parts else []


def _counted(count: int, singular: str, plural: str | None = None) -> str:
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"


def _require_attribute(owner: str, name: str | None, known: list[str]) -> None:
    if name is None or name in known:
        return
    if known and (owner, known) != ("vertex", ["name"]):
        choice = f"choose one of {', '.join(map(repr, known))}"
    elif owner == "vertex":
        choice = "use a GraphML or GML file that has it"
    else:
        choice = "add it to the file, in an edge list as a further column"
    raise BadValueError(
        f"--{owner}-color: the graph has no {owner} attribute {name!r}", advice=choice
    )
