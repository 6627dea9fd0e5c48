"""Node-link JSON, as D3, NetworkX, Cytoscape, Gephi and the JSON Graph Format have it."""

import json
import re
from typing import Any

import igraph as ig
import numpy as np

from ...backends.tables.column_names import endpoint_columns
from ...backends.tables.labels import excerpt
from ...errors import GraphFileError
from ..directions import doubt_dropped_directions
from ..faults import line_error
from ..members import pick_last_member
from ..read_report import ReadReport
from ..records import Link, Record, as_label, graph_of_records
from ..request import Request

_ID_KEYS = ("id", "key")
_HOLDERS_OF_ATTRIBUTES = ("attributes", "metadata")  # in Gephi's files and the JSON Graph Format
_COMMENT_OR_FENCE = re.compile(rb"(?m)^[ \t]*(?:[#%]|//|```).*")
_EXPECTED = 'Give it "nodes", and "links" or "edges" that have a "source" and a "target"'


def read_node_link(text: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    whole = _parse(text)
    graphs = _graphs_in(whole if isinstance(whole, dict) else {"links": whole})
    member = pick_last_member("the file", list(graphs), request.member, lambda _: True)
    document, is_in_a_graph_key = graphs[member]
    listed = document.get("links") or document.get("edges", document.get("links"))
    if listed is None and "adjacency" in document:
        cause = "this is NetworkX's adjacency_data, which cannot be read"
        raise GraphFileError(cause, advice="Save it with node_link_data")
    if not isinstance(listed, list):
        raise GraphFileError("the JSON is not a node-link graph", advice=_EXPECTED)
    nodes = _nodes(document.get("nodes", []))
    edges = [_edge(at, link) for at, link in enumerate(listed)]
    id_of = _ids_of_ends(nodes, {end: None for *ends, _ in edges for end in ends})
    stated = _stated_direction(document, is_in_a_graph_key)
    directed = bool(request.directed) if stated is None else stated
    own_key = "directed" if is_in_a_graph_key else "undirected" if "options" in document else None
    links = [Link(id_of[u], id_of[v], _is_arc(own, directed, own_key), own) for u, v, own in edges]
    nodes |= {id: {} for id in id_of.values() if id not in nodes}
    graph = graph_of_records(nodes, links, directed)
    has_arrows = any(link.record.get("arrows") for link in links)  # in vis.js
    if stated is None and (is_in_a_graph_key or has_arrows) and not graph.is_directed():
        place = {id: at for at, id in enumerate(nodes)}
        ends = np.array([(place[link.source], place[link.target]) for link in links], np.int64)
        reason = "the file may be in the JSON Graph Format, which is directed unless it says not"
        doubt_dropped_directions(ends, request, "its edges have arrows" if has_arrows else reason)
    return graph, ReadReport("json", member=member if len(graphs) > 1 else None)


def _parse(text: bytes) -> Any:
    try:
        return json.loads(_COMMENT_OR_FENCE.sub(b"", text))  # no JSON value has such a line
    except json.JSONDecodeError as error:
        raise line_error(
            error.lineno,
            f"broken JSON at column {error.colno}: {error.msg}",
            "Correct it or, if the file is truncated, download or export it again",
        ) from error
    except (RecursionError, ValueError) as error:
        raise GraphFileError("the JSON is nested too deeply, or has an endless number") from error


def _graphs_in(document: Record) -> dict[str, tuple[Record, bool]]:
    """Return each graph by name, and whether it lies under "graph" or "graphs"."""
    elements, graph, graphs = map(document.get, ("elements", "graph", "graphs"))
    if "nodes" in document:
        return {"0": (document, False)}
    if isinstance(graphs, list) and graphs and all(isinstance(own, dict) for own in graphs):
        names = [as_label(own.get("id", own.get("label"))) for own in graphs]
        if not all(names) or len(set(names)) < len(names):
            names = list(map(str, range(len(graphs))))
        return {
            name: ({"directed": True} | own, True) for name, own in zip(names, graphs, strict=True)
        }
    if isinstance(graph, dict) and "nodes" in graph:
        return {"0": (document | graph, "edges" in graph)}
    listed = elements if isinstance(elements, list) else document.get("links")
    if isinstance(listed, list) and all(isinstance(own, dict) and "data" in own for own in listed):
        # Cytoscape may list nodes and edges together.
        elements = {"nodes": [], "links": []}
        for element in listed:
            is_link = element.get("group") != "nodes" and "source" in _flat(element)
            elements["links" if is_link else "nodes"].append(element)
    return {"0": (document | elements if isinstance(elements, dict) else document, False)}


def _stated_direction(document: Record, is_in_a_graph_key: bool) -> bool | None:
    """Only the JSON Graph Format has "graph" with nodes by their ids, and it is directed."""
    if (stated := str(document.get("directed")).lower()) in ("true", "1", "false", "0"):
        return stated in ("true", "1")
    options = document.get("options")
    if isinstance(options, dict) and options.get("type") in ("directed", "undirected", "mixed"):
        return bool(options["type"] != "undirected")
    return True if is_in_a_graph_key and isinstance(document["nodes"], dict) else None


def _is_arc(record: Record, usual: bool, own_key: str | None) -> bool:
    """In the JSON Graph Format and in Gephi's, an edge may state its direction under `own_key`."""
    if own_key and isinstance(record.get(own_key), bool):
        return bool(record.pop(own_key)) == (own_key == "directed")
    return usual


def _nodes(listed: Any) -> dict[str, Record]:
    """By their ids or, if any lacks one, by their positions."""
    if isinstance(listed, dict):
        return {id: _flat(node) if isinstance(node, dict) else {} for id, node in listed.items()}
    if not isinstance(listed, list):
        raise GraphFileError('the JSON\'s "nodes" are not a list', advice=_EXPECTED)
    records = [_flat(node) if isinstance(node, dict) else {"id": node} for node in listed]
    key = next((key for key in _ID_KEYS if all(key in record for record in records)), None)
    ids = [_label(record.pop(key)) if key else str(at) for at, record in enumerate(records)]
    if len(set(ids)) < len(ids):
        raise GraphFileError("two nodes have the same id", advice="Give each its own")
    return dict(zip(ids, records, strict=True))


def _edge(number: int, link: Any) -> tuple[str, str, Record]:
    if isinstance(link, list) and len(link) == 2:
        return _label(link[0]), _label(link[1]), {}
    record = _flat(link) if isinstance(link, dict) else {}
    keys = list(record)
    pair = None if {"source", "target"} <= record.keys() else endpoint_columns(keys)
    source, target = (keys[at] for at in pair) if pair else ("source", "target")
    if record.get(source) is None or record.get(target) is None:
        raise GraphFileError(f"link {number} lacks a source or a target", advice=_EXPECTED)
    return _label(record.pop(source)), _label(record.pop(target)), record


def _ids_of_ends(nodes: dict[str, Record], ends: dict[str, None]) -> dict[str, str]:
    """The links give the nodes' ids, their positions or their names."""
    by_position = {str(at): id for at, id in enumerate(nodes)}
    by_name = {_label(record.get("name")): id for id, record in nodes.items()}
    ways = [
        {id: id for id in nodes or ends},
        by_position,
        by_name if len(by_name) == len(nodes) else {},
    ]
    for way in ways:
        if ends.keys() <= way.keys():
            return {end: way[end] for end in ends}
    likeliest = max(ways, key=lambda way: len(ends.keys() & way))
    stray = next(end for end in ends if end not in likeliest)
    raise GraphFileError(
        f"a link has the end {excerpt(stray)}, which is no node's id, position or name",
        advice="Add the node, or delete the link",
    )


def _flat(item: Record) -> Record:
    """Bring nested attributes up. Cytoscape keeps even the ids under "data"."""
    inner = item.get("data")
    is_wrapped = isinstance(inner, dict) and item.keys().isdisjoint(("id", "source"))
    record = dict(item["data"] if is_wrapped else item)
    for key in _HOLDERS_OF_ATTRIBUTES:
        if isinstance(record.get(key), dict):
            nested = {name: own for name, own in record[key].items() if name not in _ID_KEYS}
            record = nested | record  # they stay where they were, too
    return record


def _label(value: Any) -> str:
    """D3 puts the whole node in a link's end, once it has drawn it."""
    if isinstance(value, dict):
        value = value.get("id", value.get("index", value.get("name")))
    return str(tuple(value)) if isinstance(value, list) else as_label(value)
