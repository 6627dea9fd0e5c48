"""Labels that may be one vertex, spelt in two ways."""

import unicodedata

import igraph as ig

from ..backends.tables.labels import excerpt
from ..errors import warn_accuracy
from ..messages import Message, Setting


def merge_cases(graph: ig.Graph) -> None:
    """The two sides of a two-mode graph stay apart."""
    names = graph.vs["name"]
    sides = graph.vs["type"] if "type" in graph.vs.attributes() else [None] * len(names)
    merged: dict[tuple[str, bool], int] = {}
    mapping = [
        merged.setdefault((name.casefold(), side is True), len(merged))
        for name, side in zip(names, sides, strict=True)
    ]
    if len(merged) < len(names):
        graph.contract_vertices(mapping, combine_attrs="first")


def warn_of_lookalikes(labels: list[str]) -> None:
    """In a typed table, "Ann" and "ann." are more often a slip than two vertices."""
    if all(map(str.isdigit, labels)):
        return
    seen: dict[str, str] = {}
    for label in labels:
        key = unicodedata.normalize("NFKC", label).casefold().rstrip(".")
        if len(key) > 2 and (other := seen.setdefault(key, label)) != label:
            remedy = Message("spell them alike")
            if other.casefold() == label.casefold():
                remedy = Message("pass ", Setting("ignore_case", True))
            warn_accuracy(
                f"The labels {excerpt(other)} and {excerpt(label)} differ only in case, letter "
                "forms or a final period, and are read as two vertices",
                Message("If they are one, ", remedy, "."),
            )
            return
