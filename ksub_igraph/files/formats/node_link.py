"""Node-link JSON, as D3, NetworkX and Cytoscape write it."""

import json
from typing import Any

import igraph as ig

from ...backends.tables.column_names import endpoint_columns
from ...errors import GraphFileError
from ..faults import excerpt, line_error
from ..read_report import ReadReport
from ..records import Link, Record, as_label, graph_of_records
from ..request import Request

_WRAPPERS = ("elements", "graph")
_ID_KEYS = ("id", "key")
_EXPECTED = 'Give it "nodes", and "links" or "edges" that have a "source" and a "target"'


def read_node_link(text: bytes, request: Request) -> tuple[ig.Graph, ReadReport]:
    document = _unwrapped(_parse(text))
    listed = document.get("links", document.get("edges"))
    if not isinstance(listed, list):
        raise GraphFileError("the JSON is not a node-link graph", advice=_EXPECTED)
    nodes = _nodes(document.get("nodes", []))
    edges = [_edge(at, link) for at, link in enumerate(listed)]
    id_of = _ids_of_ends(nodes, {end: None for *ends, _ in edges for end in ends})
    stated = document.get("directed")
    stated = stated if isinstance(stated, bool) else None
    directed = bool(request.directed) if stated is None else stated
    links = [Link(id_of[source], id_of[target], directed, own) for source, target, own in edges]
    nodes |= {id: {} for id in id_of.values() if id not in nodes}
    return graph_of_records(nodes, links, directed), ReadReport("json", says_directed=stated)


def _parse(text: bytes) -> Any:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise line_error(
            error.lineno,
            f"broken JSON at column {error.colno}: {error.msg}",
            "Correct it or, if the file is truncated, download or export it again",
        ) from error
    except (RecursionError, ValueError) as error:
        raise GraphFileError("the JSON is nested too deeply, or has an endless number") from error


def _unwrapped(document: Any) -> Record:
    if not isinstance(document, dict):
        return {"links": document}
    for key in _WRAPPERS:
        inner = document.get(key)
        if isinstance(inner, dict) and "nodes" in inner and "nodes" not in document:
            return document | inner
    return document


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
    """Cytoscape keeps the attributes under "data"."""
    inner = item.get("data")
    is_wrapped = isinstance(inner, dict) and item.keys().isdisjoint(("id", "source"))
    return dict(item["data"] if is_wrapped else item)


def _label(value: Any) -> str:
    """D3 puts the whole node in a link's end, once it has drawn it."""
    if isinstance(value, dict):
        value = value.get("id", value.get("index", value.get("name")))
    return str(tuple(value)) if isinstance(value, list) else as_label(value)
