"""Judge from the words in a table's header what its columns hold."""

import re
from collections.abc import Sequence

_ROLES = [
    ("source|src", "target|tgt|trg|destination|dest|dst|sink"),
    ("from", "to"),
    ("origin|orig", "destination|dest"),
    ("sender", "receiver|recipient"),
    ("regulator|tf", "target|regulated"),
    ("citing", "cited"),
    ("follower", "followee|followed"),
    ("bait", "prey"),
    ("ego", "alter"),
    ("parent", "child"),
    ("start", "end"),
    ("head", "tail"),
    ("quelle|von", "ziel|nach"),
    ("origen|origem", "destino"),
]
_THING = (
    "node|vertex|id|name|gene|protein|user|person|actor|author|interactor|symbol|item|entity|"
    "character|species|airport|station|city|country|word|page|paper|neuron|account|member"
)
_QUALIFIER = f"(?:{_THING}|label|index|code){{0,2}}"
_ROLE_PATTERNS = [
    [re.compile(f"{_QUALIFIER}(?:{words}){_QUALIFIER}") for words in role] for role in _ROLES
]
_NUMBERED_STEM = re.compile(f".*(?:{_THING})|v|n|x|var|col|column")
_GENERIC = re.compile(
    f"(?:{_THING}|source|target|friend|neighbou?r|partner|contact|movie|group|product)s?"
    f"{_QUALIFIER}[12ab]?"
)
_TIME = re.compile("t|ts|time|times|timestamp|timestep|date|datetime|day|week|month|year|seconds?")
_RECORD = re.compile(
    "(id|index|edge|row|no|nr|record|ticket|event|order|transaction|obs)(id|no|nr)?"
)
_NOT_AN_ENDPOINT = re.compile("weight|score|value|count|rating|time|timestamp|date|type|label")
_QUANTITY = re.compile(
    ".*(weight|score|value|count|rating|time|date|type|label|year|month|day|hour|minute|second|amount|duration|length|"
    "distance|strength|frequency|size|sign|cost|price|age|visit|quantity|total)s?|[nw]"
)
_LETTER_PAIRS = (("u", "v"), ("i", "j"))


def fold(name: str) -> str:
    """Return the name in lower case, without spaces and punctuation."""
    return "".join(filter(str.isalnum, name.casefold()))


def endpoint_columns(names: Sequence[str]) -> tuple[int, int] | None:
    """Return the positions of the source and the target, or None if the names do not tell."""
    folded = [fold(name) for name in names]
    # The first two columns go first: later ones called "from" and "to" may well be dates.
    for candidates in (folded[:2], folded):
        if pair := _by_role(candidates) or _by_numbering(candidates):
            return pair
    return None


def is_source_and_target(names: Sequence[str]) -> bool:
    """Say whether the names include source and target, or from and to, which only a header has."""
    folded = {fold(name) for name in names}
    return {"source", "target"} <= folded or {"from", "to"} <= folded


def is_generic(name: str) -> bool:
    """Say whether this names a kind of thing, as a header does, rather than one vertex."""
    return _GENERIC.fullmatch(fold(name)) is not None


def describes_an_edge(name: str) -> bool:
    return _NOT_AN_ENDPOINT.fullmatch(fold(name)) is not None


def names_a_quantity(name: str) -> bool:
    """Say whether this may name a quantity, and so not an edge's end.

    It accepts more than `describes_an_edge`. Use it where a mistake only keeps the usual reading.
    """
    return _QUANTITY.fullmatch(fold(name)) is not None and not is_generic(name)


def names_a_time(name: str) -> bool:
    return _TIME.fullmatch(fold(name)) is not None


def names_a_record(name: str) -> bool:
    return _RECORD.fullmatch(fold(name)) is not None


def find_name(names: Sequence[str], wanted: str) -> int | None:
    for key in (str, lambda name: name.casefold().strip().lstrip("#% ")):
        keys = [key(name) for name in names]
        if key(wanted) in keys:
            return keys.index(key(wanted))
    return None


def attribute_names(header: Sequence[str] | None, positions: Sequence[int]) -> list[str]:
    """Return a distinct name for each attribute column."""
    names: dict[str, None] = {}
    for position in positions:
        name = header[position] if header and position < len(header) else ""
        name = "weight" if name.casefold() == "weight" else name  # the spelling igraph looks for
        name = name or f"column{position}"
        while name in names:
            name += f"_{position}"
        names[name] = None
    return list(names)


def _by_role(folded: list[str]) -> tuple[int, int] | None:
    for patterns in _ROLE_PATTERNS:
        sources, targets = (
            [position for position, name in enumerate(folded) if pattern.fullmatch(name)]
            for pattern in patterns
        )
        if sources and targets:
            return sources[0], targets[0]
    return None


def _by_numbering(folded: list[str]) -> tuple[int, int] | None:
    positions = {name: position for position, name in reversed(list(enumerate(folded)))}
    for name in folded:
        stem, partner = name[:-1], {"1": "2", "a": "b"}.get(name[-1:])
        if partner and stem + partner in positions and _NUMBERED_STEM.fullmatch(stem):
            return positions[name], positions[stem + partner]
    return (0, 1) if tuple(folded) in _LETTER_PAIRS else None
