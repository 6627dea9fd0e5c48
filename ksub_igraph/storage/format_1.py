"""Turn the private attributes that the pickles of format 1 hold into today's fields.

Four private classes of that format are gone. Their stand-ins here only take their attributes.
"""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any, TypeAlias

Attributes: TypeAlias = dict[str, Any]
Fields: TypeAlias = dict[str, Any]

_NO_NAMES: tuple[dict[int, Any], str] = {}, "it was stored by 0.1.0, which kept none"


class Kind(SimpleNamespace):
    pass


class Exact(SimpleNamespace):
    pass


class TreeDraws(SimpleNamespace):
    pass


class UniformDraws(SimpleNamespace):
    pass


def take_fields(cls: type, attributes: Attributes) -> Fields | None:
    """Move an old object's attributes into today's fields, and leave those of a subclass.

    Return None if the attributes need no conversion.
    """
    names = {base.__name__ for base in cls.__mro__}
    for name, (telltale, upgrade) in _UPGRADES.items():
        if name in names and telltale in attributes:
            return upgrade(attributes)
    return None


def _take_all(attributes: Attributes) -> Attributes:
    """Remove and return all attributes. Results are frozen, so none can be the user's own."""
    taken = dict(attributes)
    attributes.clear()
    return taken


def _census(attributes: Attributes) -> Fields:
    old = _take_all(attributes)
    forms, hits, examples = old["_tally"]
    total = old["total"].count, old["total"].low, old["total"].high
    return {name: old[name] for name in ("method", "steps", "confidence")} | {
        "family": vars(old["_kind"]),
        "forms": forms,
        "hits": hits,
        "examples": examples,
        "names": _NO_NAMES,
        "total": total,
        "estimator": _estimator(old["_estimator"], total),
    }


def _estimator(estimator: object, total: tuple[float, float, float]) -> tuple[str, Fields]:
    old = vars(estimator)
    if isinstance(estimator, Exact):
        return "exact", {"subgraphs": total[0]}
    shared = {"draws": old["draws"], "tail": old["_tail"]}
    if isinstance(estimator, TreeDraws):
        sums = {"inverse_sum": old["_sum"], "inverse_squares": old["_squares"]}
        return "tree", shared | sums | {"weight": old["_weight"]}
    return "uniform", shared | {"subgraphs": total, "count_tail": old["_count_tail"]}


def _significance(attributes: Attributes) -> Fields:
    old = _take_all(attributes)
    return {
        "family": vars(old["_kind"]),
        "forms": old["_forms"],
        "method": old["method"],
        "nulls": old["nulls"],
        "null_model": None,
        "alternative": "greater",
        "groups": [],
        "counts": old["_counts"],
        "statistics": old["_statistics"],
    }


def _participation(attributes: Attributes) -> Fields:
    old = _take_all(attributes)
    return {name: old[name] for name in ("counts", "errors", "motifs", "method")} | {
        "family": vars(old["_kind"]),
        "all_classes": old["_all_classes"],
        "names": _NO_NAMES,
    }


def _tree_sampler(old: Attributes) -> Fields:
    lists = old.pop("_law").index.to_fields()
    return {"backend": old.pop("_source"), "k": old.pop("k"), "lists": lists}


def _chain_sampler(old: Attributes) -> Fields:
    for set_up in ("_space", "_levels", "_acceptance", "_advice", "_steps_at"):
        old.pop(set_up, None)
    return {"backend": old.pop("_source")} | {
        name: old.pop(name) for name in ("k", "steps", "epsilon")
    }


# By class: an attribute that only format 1 has, and the function that reads that format.
_UPGRADES: dict[str, tuple[str, Callable[[Attributes], Fields]]] = {
    "Census": ("_kind", _census),
    "Significance": ("_kind", _significance),
    "Participation": ("_kind", _participation),
    "TreeSampler": ("_law", _tree_sampler),
    "ChainSampler": ("_space", _chain_sampler),
}
