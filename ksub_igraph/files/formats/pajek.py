"""Pajek networks, put into the one form that every version of igraph reads rightly."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

import igraph as ig

from ...errors import GraphFileError
from ..faults import excerpt, line_error
from ..read_report import ReadReport
from ..size_limits import check_declared_vertices
from ..tables.cells import is_count, is_number
from ..tables.rows import numbered_lines
from .igraph_readers import as_label, run_reader

_VERTEX = re.compile(r'(\S+)\s*("[^"]*"|\S*)(.*)')
_LINK_SECTIONS = ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")
_VERTEX_DATA_SECTIONS = ("*partition", "*vector", "*permutation", "*cluster")


class _Link(NamedTuple):
    line: int
    source: int
    target: int
    rest: str  # its weight and style
    is_arc: bool


@dataclass
class _Network:
    size: int | None = None
    first_mode: int | None = None
    size_line: int = 1
    labels: dict[int, str] = field(default_factory=dict)
    vertices: list[tuple[int, str]] = field(default_factory=list)  # line number, text
    links: list[_Link] = field(default_factory=list)
    sections: set[str] = field(default_factory=set)
    matrix_cells: int = 0


def read_pajek(text: bytes) -> tuple[ig.Graph, ReadReport]:
    network = _parse(text)
    links = network.links
    directed = any(link.is_arc for link in links) if links else "*arcs" in network.sections
    size = network.size
    if size is None:
        if not links:
            raise GraphFileError("not a Pajek network: there is no *Vertices line and no edge")
        highest = max(links, key=lambda link: max(link.source, link.target))
        size, network.size_line = max(highest.source, highest.target), highest.line
        check_declared_vertices(size, text, network.size_line)

    # igraph takes the direction from the last section alone, so the sections become one.
    lines = [(network.size_line, f"*Vertices {size}"), *network.vertices]
    lines.append((network.size_line, "*Arcs" if directed else "*Edges"))
    for number, source, target, rest, is_arc in links:
        lines.append((number, f"{source} {target} {rest}"))
        if directed and not is_arc and source != target:
            lines.append((number, f"{target} {source} {rest}"))
    rewritten = "".join(f"{line.rstrip()}\n" for _, line in lines).encode()
    graph = run_reader(ig.Graph.Read_Pajek, rewritten, "Pajek", [number for number, _ in lines])

    if "id" in graph.vs.attributes():  # a copy of the labels
        del graph.vs["id"]
    names = [network.labels.get(index) or as_label(index) for index in range(1, size + 1)]
    if network.labels and len(set(names)) < size:
        graph.vs["label"], names = names, list(map(str, range(1, size + 1)))
    graph.vs["name"] = names
    if network.first_mode is not None:
        graph.vs["type"] = [index >= network.first_mode for index in range(size)]
    return graph, ReadReport("pajek", says_directed=directed)


def _parse(text: bytes) -> _Network:
    network = _Network()
    section = ""
    for number, _, line in numbered_lines(text):
        line = line.strip()
        if not line or line[0] in "%#":
            continue
        if line[0] == "*":
            section = _begin_section(network, section, number, line, text)
        elif section == "*vertices":
            _add_vertex(network, number, line)
        elif section == "*matrix":
            _add_matrix_row(network, number, line)
        elif section in _LINK_SECTIONS:
            _add_links(network, number, line, section)
        elif section not in _VERTEX_DATA_SECTIONS:
            raise line_error(number, f"{excerpt(line)} comes before *Vertices", "Put % before it")
    if "*matrix" in network.sections:
        rows, columns = _matrix_shape(network)
        if not network.matrix_cells or network.matrix_cells % max(rows * columns, 1):
            raise line_error(number, f"the *Matrix is not {rows} by {columns}: is it truncated?")
    return network


def _begin_section(network: _Network, current: str, number: int, line: str, text: bytes) -> str:
    keyword, *arguments = line.lower().split()
    if keyword == "*vertices" and current in _VERTEX_DATA_SECTIONS:
        return current  # a project file's partitions and vectors repeat the count
    if keyword in ("*network", "*vertices") and network.size is not None:
        raise line_error(number, "a second network begins", "Save each network to its own file")
    if keyword == "*vertices":
        sizes = [int(word) for word in arguments[:2] if is_count(word)]
        if not sizes or sizes[-1] > sizes[0] or network.links:
            raise line_error(number, f"{excerpt(line)} must count the vertices, above the edges")
        check_declared_vertices(sizes[0], text, number)
        network.size, network.size_line = sizes[0], number
        network.first_mode = sizes[1] if len(sizes) > 1 else None
    elif keyword not in ("*network", *_LINK_SECTIONS, *_VERTEX_DATA_SECTIONS):
        raise line_error(number, f"{excerpt(line)} is not a known section", "Delete the section")
    network.sections.add(keyword)
    return keyword


def _vertex_number(network: _Network, number: int, word: str) -> int:
    if (
        not is_count(word)
        or int(word) < 1
        or (network.size is not None and int(word) > network.size)
    ):
        allowed = "1 up" if network.size is None else f"1 to {network.size}"
        raise line_error(
            number, f"{excerpt(word)} is not a vertex number from {allowed}", "Correct the line"
        )
    return int(word)


def _add_vertex(network: _Network, number: int, line: str) -> None:
    match = _VERTEX.match(line)
    assert match
    vertex = _vertex_number(network, number, match[1])
    network.labels[vertex] = match[2].strip('"')
    if match[3].strip():  # coordinates and styles
        network.vertices.append((number, f'{vertex} "v"{match[3]}'))


def _add_links(network: _Network, number: int, line: str, section: str) -> None:
    is_arc = section.startswith("*arcs")
    if section.endswith("list"):
        source, *targets = (_vertex_number(network, number, word) for word in line.split())
        network.links += [_Link(number, source, target, "", is_arc) for target in targets]
        return
    words = line.split(None, 2)
    if len(words) < 2:
        raise line_error(number, f"{excerpt(line)} has one endpoint", "Complete or delete the line")
    source, target = (_vertex_number(network, number, word) for word in words[:2])
    network.links.append(_Link(number, source, target, "".join(words[2:]), is_arc))


def _matrix_shape(network: _Network) -> tuple[int, int]:
    size, first_mode = network.size or 0, network.first_mode
    return (size, size) if first_mode is None else (first_mode, size - first_mode)


def _add_matrix_row(network: _Network, number: int, line: str) -> None:
    rows, columns = _matrix_shape(network)
    for word in line.split():
        if not rows * columns or not is_number(word) or "," in word:
            raise line_error(number, f"{excerpt(word)} is not a value of a {rows}-row *Matrix")
        row, column = divmod(network.matrix_cells % (rows * columns), columns)
        network.matrix_cells += 1
        if float(word):
            target = column + 1 + (network.first_mode or 0)
            network.links.append(_Link(number, row + 1, target, word, network.first_mode is None))
