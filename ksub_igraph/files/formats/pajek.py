"""Pajek networks, put into the one form that every version of igraph reads rightly."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

import igraph as ig

from ...backends.tables.labels import excerpt
from ...errors import GraphFileError
from ..directions import doubt_mutual_arcs
from ..faults import line_error, vertex_number
from ..read_report import ReadReport
from ..records import as_label
from ..request import Request
from ..size_limits import check_declared_vertices
from ..tables.cells import is_count, is_number
from ..tables.rows import numbered_lines
from .igraph_readers import run_reader

_VERTEX = re.compile(r'(\S+)\s*("[^"]*"|\S*)(.*)')
_TIMES = re.compile(r"(?<=\S)\s+\[([\d\s,*-]+)\]$")
_RELATION = re.compile(r':\s*(\d+)\s*(?:"([^"]*)")?')
_RELATION_PREFIX = re.compile(r"(\d+)\s*:\s*(?=\S)")
_LINK_SECTIONS = ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")
_VERTEX_DATA_SECTIONS = ("*partition", "*vector", "*permutation", "*cluster")


class _Link(NamedTuple):
    line: int
    source: int
    target: int
    rest: str  # its weight and style
    is_arc: bool
    relation: str | None = None
    times: str | None = None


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
    times: dict[int, str] = field(default_factory=dict)  # at which each vertex is present
    relation: str | None = None  # of the current section
    relation_names: dict[str, str] = field(default_factory=dict)
    title: list[str] = field(default_factory=list)


def read_pajek(text: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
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
    links = [way for link in links for way in _ways(link, directed)]
    usual = "1" if any(link.rest for link in links) else ""  # Pajek's weight where none is given
    lines += [(link.line, f"{link.source} {link.target} {link.rest or usual}") for link in links]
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
    _add_times_and_relations(graph, network, links)
    if "*matrix" in network.sections:
        doubt_mutual_arcs(graph, request)
    return graph, ReadReport("pajek", title=tuple(network.title))


def _ways(link: _Link, directed: bool) -> list[_Link]:
    if directed and not link.is_arc and link.source != link.target:
        return [link, link._replace(source=link.target, target=link.source)]
    return [link]


def _add_times_and_relations(graph: ig.Graph, network: _Network, links: list[_Link]) -> None:
    if network.times:
        graph.vs["times"] = [network.times.get(vertex) for vertex in range(1, graph.vcount() + 1)]
    if any(link.times for link in links):
        graph.es["times"] = [link.times for link in links]
    if any(link.relation for link in links):
        names = network.relation_names
        graph.es["relation"] = [names.get(link.relation or "", link.relation) for link in links]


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
        elif section in ("", "*network") and not all(map(is_number, line.split()[:2])):
            network.title.append(line)
        elif section not in _VERTEX_DATA_SECTIONS:
            raise line_error(number, f"{excerpt(line)} comes before *Vertices", "Put % before it")
    if "*matrix" in network.sections:
        rows, columns = _matrix_shape(network)
        if not network.matrix_cells or network.matrix_cells % max(rows * columns, 1):
            raise line_error(number, f"the *Matrix is not {rows} by {columns}: is it truncated?")
    return network


def _begin_section(network: _Network, current: str, number: int, line: str, text: bytes) -> str:
    keyword, *arguments = line.lower().replace(":", " :").split()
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
    relation = _RELATION.search(line)
    network.relation = relation[1] if relation else None
    if relation and relation[2]:
        network.relation_names[relation[1]] = relation[2]
    return keyword


def _add_vertex(network: _Network, number: int, line: str) -> None:
    line, times = _without_times(line)
    match = _VERTEX.match(line)
    assert match
    vertex = vertex_number(match[1], network.size, number)
    network.labels[vertex] = match[2].strip('"').replace("&#34;", '"')
    if times:
        network.times[vertex] = times
    if match[3].strip():  # coordinates and styles
        network.vertices.append((number, f'{vertex} "v"{match[3]}'))


def _add_links(network: _Network, number: int, line: str, section: str) -> None:
    is_arc, relation = section.startswith("*arcs"), network.relation
    if prefix := _RELATION_PREFIX.match(line):
        relation, line = prefix[1], line[prefix.end() :]
    line, times = _without_times(line)
    first, *others = line.split(None, -1 if section.endswith("list") else 2)
    source = vertex_number(first, network.size, number)
    if section.endswith("list"):  # where a minus is the sign of the link
        ends = [(word.removeprefix("-"), "-1" * word.startswith("-")) for word in others]
    elif others:
        ends = [(others[0], "".join(others[1:]))]
    else:
        raise line_error(number, f"{excerpt(line)} has one endpoint", "Complete or delete the line")
    network.links += [
        _Link(
            number, source, vertex_number(word, network.size, number), rest, is_arc, relation, times
        )
        for word, rest in ends
    ]


def _without_times(line: str) -> tuple[str, str | None]:
    times = _TIMES.search(line) if line.endswith("]") else None
    return (line[: times.start()], times[1]) if times else (line, None)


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
            is_arc = network.first_mode is None
            network.links.append(_Link(number, row + 1, target, word, is_arc, network.relation))
