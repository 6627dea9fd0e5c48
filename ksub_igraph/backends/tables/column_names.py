"""Judge from the words in a table's header what its columns hold."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain, product

# The first word of each pair names an arc's source.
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
# These pairs name the two ends too, but only hint at them, since each word has other uses.
_DIRECTED_PARTNERS = [
    ("pre|presynaptic|upstream", "post|postsynaptic|downstream"),
    ("winner|caller|rater|trust[eo]r|donor", "loser|callee|ratee|trustee|recipient|acceptor"),
    ("actor|initiator|giver|aggressor|groomer", "receiver|recipient|target|victim|groomee"),
    ("kinase|enzyme|ligand|reactant", "substrate|receptor|product"),
    ("tf|transcriptionfactor|regulator", "gene|tg|operon"),
    ("subject|exporter|payer", "object|importer|payee"),
]
# Fields differ on which way the arcs between these run.
_PARTNERS_OF_ONE_KIND = [
    *_DIRECTED_PARTNERS,
    ("predator|pred|consumer|con|eater", "prey|resource|res|food"),
    ("buyer|borrower|debtor", "seller|lender|creditor"),
    ("reporter|home|employee", "partner|away|manager"),
]
_PARTNERS_OF_TWO_KINDS = [
    ("plant|flower", "pollinator|visitor|insect|bee|animal|bird|herbivore|frugivore|disperser|ant"),
    ("host", "parasite|parasitoid|pathogen|virus|phage|symbiont"),
    ("user|customer", "item|movie|product|book|song|artist|business|tag"),
    ("drug|compound|chemical|mirna|disease", "target|gene|protein|disease"),
    ("author|actor|person|member|director", "paper|movie|film|event|group|club|company|board"),
    ("lower|row|level0", "higher|col|column|level1"),
]
_THING = (
    "node|vertex|id|name|gene|protein|user|person|actor|author|interactor|symbol|item|entity|"
    "character|species|airport|station|city|country|word|page|paper|neuron|account|member|"
    "participant"
)
_IDENTIFIER = "id|name|label|index|code|symbol|taxon|taxonomy|species|sp|token"
_QUALIFIER = f"(?:{_THING}|{_IDENTIFIER}){{0,2}}"
_IDENTIFIED = re.compile(f"(.+?)(?:{_IDENTIFIER}|no|nr|number|idx|key){{1,3}}")
_ENDS_AS_A_HEADING = re.compile(
    f".+(?:[ _.-](?!sp$)(?i:{_IDENTIFIER})|(?<=[a-z])(?:I[Dd]|Name|Taxon|Species|Code))"
)
_RELATION = re.compile("(?:relation(?:ship)?|rel|predicate|interaction)(?:type|id|name)?")
_SECOND_OF_A_KIND = re.compile("friend|neighbou?r|partner|contact|other|follow|parent")
_NUMBERED_STEM = re.compile(f".*(?:{_THING})|v|n|x|var|col|column")
_GENERIC = re.compile(
    f"(?:{_THING}|source|target|friend|neighbou?r|partner|contact|movie|group|product)s?"
    f"{_QUALIFIER}[12ab]?"
)
_TIME = re.compile("t|ts|time|times|timestamp|timestep|date|datetime|day|week|month|year|seconds?")
_RECORD = re.compile(
    "(id|index|edge|row|no|nr|record|ticket|event|order|transaction|obs)(id|no|nr)?|unnamed0"
)
_NOT_AN_ENDPOINT = re.compile("weight|score|value|count|rating|time|timestamp|date|type|label")
_WEIGHT = "weight|score|value|count|rating|amount|strength|freq(uency)?|visit|quantity"
_QUANTITY = re.compile(
    f".*({_WEIGHT}|time|date|type|label|year|month|day|hour|minute|second|duration|length|"
    "distance|size|sign|cost|price|age|total)s?|[nw]|sum|min|max|mean"
)
_LETTER_PAIRS = (("u", "v"), ("i", "j"))
_NEXT_IN_A_PAIR = {"0": "1", "1": "2", "a": "b", "i": "j", "s": "t", "u": "v", "x": "y"}
_SHARED_LETTERS = 4  # that show one word in two names, as in PULocation and DOLocation
_PRESENCE = re.compile(".*(label|link|edge|tie|interact|connect|exist|presen|observ|seen|gold).*")
_NO_WEIGHT = re.compile(
    ".*(directed|type|sign|rel|relation|layer|mutual|reciprocal)|(adj)?[pqe]val.*"
)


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


def partner_columns(names: Sequence[str]) -> tuple[int, int] | None:
    """Return the only two columns that a field's words pair, as predator and prey, in order."""
    pairs = _matches(_PARTNERS_OF_ONE_KIND + _PARTNERS_OF_TWO_KINDS, names)
    for first, second in chain(_affixed_roles(names), pairs):
        if len(first) == len(second) == 1 and first != second:
            return min(first + second), max(first + second)
    return None


def run_backwards(first: str, second: str) -> bool:
    """Say whether the first name is that of a target, and the second that of a source."""
    names = [first, second]
    return ([1], [0]) in chain(_affixed_roles(names), _matches(_DIRECTED_PARTNERS, names))


def are_numbered(first: str, second: str) -> bool:
    """Say whether two names are one word with 1 and 2, or A and B, as two genes' may be too."""
    one, other = fold(first), fold(second)
    return one[:-1] + _NEXT_IN_A_PAIR.get(one[-1:], "?") == other


def name_a_pair(first: str, second: str) -> bool:
    is_numbered = len(first) > 1 and are_numbered(first, second)
    return is_numbered or partner_columns([first, second]) is not None


def start_a_series(names: Sequence[str]) -> bool:
    """Say whether three or more names differ only in their numbers, as sp1, sp2 and sp3 do."""
    stems = [name.rstrip("0123456789") for name in names[:3]]
    return len(stems) == 3 and len(set(stems)) == 1 and stems[0] != names[0]


def name_one_thing(first: str, second: str) -> bool:
    """Say whether two names differ only as drug_id and drug_name do."""
    return _stem(first) == _stem(second) != ""


def name_two_kinds(first: str, second: str) -> bool | None:
    """Say whether two columns hold different kinds of thing, or None if their names do not tell."""
    names = [first, second]
    if any(_matches(_PARTNERS_OF_TWO_KINDS, names)):
        return not endpoint_columns(names)
    one, other = map(_stem, names)
    if endpoint_columns(names) or partner_columns(names) or are_numbered(one, other):
        return False
    parts = (slice(_SHARED_LETTERS), slice(-_SHARED_LETTERS, None))
    if any(one[part] == other[part] for part in parts) or _SECOND_OF_A_KIND.search(one + other):
        return False
    have_suffixes = one != fold(first) and other != fold(second)
    return True if have_suffixes or all(map(is_generic, names)) else None


def leave_the_direction_open(names: Sequence[str], ends: tuple[int, int]) -> bool:
    """Say whether the source is called head, with no relation to show a knowledge graph.

    There an arc runs from its head, and in graph theory it runs to it.
    """
    source, target = (fold(names[at]) if at < len(names) else "" for at in ends)
    return "head" in source and "tail" in target and not any(map(names_a_relation, names))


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


def names_a_weight(name: str) -> bool:
    """Say whether this names a weight, or a count such as n_visits."""
    if re.match("(?i)n(um)?[_ .]", name):
        return True
    return may_name_a_weight(name) and bool(re.fullmatch(f".*({_WEIGHT})s?|[nw]", fold(name)))


def names_a_presence(name: str) -> bool:
    """Say whether a column of 0 and 1 under this name tells if there is an edge."""
    return _PRESENCE.fullmatch(fold(name)) is not None


def may_name_a_weight(name: str) -> bool:
    """Rule out times, kinds of edge, and p-values, whose 0 is the strongest."""
    return not (names_a_time(name) or _NO_WEIGHT.fullmatch(fold(name)))


def names_a_relation(name: str) -> bool:
    return _RELATION.fullmatch(fold(name)) is not None


def names_a_partner(name: str) -> bool:
    pairs = _PARTNERS_OF_ONE_KIND + _PARTNERS_OF_TWO_KINDS
    return bool(name) and any(_qualified("|".join(own)).fullmatch(fold(name)) for own in pairs)


def names_an_id(name: str) -> bool:
    return is_generic(name) or _ENDS_AS_A_HEADING.fullmatch(name) is not None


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


def _matches(
    pairs: list[tuple[str, str]], names: Sequence[str]
) -> Iterator[tuple[list[int], list[int]]]:
    """For each pair whose two words both occur, yield the positions of each word."""
    folded = list(map(fold, names))
    for pair in pairs if any(folded) else ():
        first, second = (
            [at for at, name in enumerate(folded) if _qualified(words).fullmatch(name)]
            for words in pair
        )
        if first and second:
            yield first, second


def _affixed_roles(names: Sequence[str]) -> Iterator[tuple[list[int], list[int]]]:
    """Yield the positions of names that differ only by a role, as from_stop and to_stop do."""
    places = {fold(name): at for at, name in enumerate(names) if not names_a_quantity(name)}
    for sources, targets in [*_ROLES[:4], _DIRECTED_PARTNERS[0]] if any(places) else ():
        for source, target in product(sources.split("|"), targets.split("|")):
            for name, at in places.items():
                others = target + name.removeprefix(source), name.removesuffix(source) + target
                for other, has_role in zip(others, (name.startswith, name.endswith), strict=True):
                    if has_role(source) and other in places:
                        yield [at], [places[other]]


def _stem(name: str) -> str:
    """Return the folded name without such endings as id and name."""
    return match[1] if (match := _IDENTIFIED.fullmatch(fold(name))) else fold(name)


@cache
def _qualified(words: str) -> re.Pattern[str]:
    return re.compile(f"{_QUALIFIER}(?:{words}){_QUALIFIER}")


def _by_role(folded: list[str]) -> tuple[int, int] | None:
    for (source, *_), (target, *_) in _matches(_ROLES, folded):
        # Graph theory writes an arc's tail first. A knowledge graph puts its relation between.
        is_tail_first = "tail" in folded[target] and "head" in folded[source] and target < source
        if is_tail_first and not any(map(names_a_relation, folded[target:source])):
            return target, source
        return source, target
    return None


def _by_numbering(folded: list[str]) -> tuple[int, int] | None:
    positions = {name: position for position, name in reversed(list(enumerate(folded)))}
    for name in folded:
        stem, partner = name[:-1], {"1": "2", "a": "b"}.get(name[-1:])
        if partner and stem + partner in positions and _NUMBERED_STEM.fullmatch(stem):
            return positions[name], positions[stem + partner]
    return (0, 1) if tuple(folded) in _LETTER_PAIRS else None
