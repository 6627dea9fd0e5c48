"""The one rule that chooses among the ways to read a table.

Each question about a table has a usual answer, such as "it is a list of edges" or "the first two
columns are the ends". Every rival reading states its evidence. Plain evidence wins in silence. A
likely rival makes the table ambiguous, so it is refused. A possible one leaves the usual reading
in place, with a warning. Both messages say how to ask for each reading that is left.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from typing import Generic, NamedTuple, TypeVar

from ...errors import BadValueError, GraphFileError, warn_accuracy
from ...messages import Message, Setting

Answer = TypeVar("Answer")


class Strength(IntEnum):
    POSSIBLE = 1
    LIKELY = 2
    PLAIN = 3


class Evidence(NamedTuple):
    """How strongly a table speaks for a reading, and a clause that says why."""

    strength: Strength
    reason: str = ""


PLAIN = Evidence(Strength.PLAIN)


def possible(reason: str) -> Evidence:
    return Evidence(Strength.POSSIBLE, reason)


def likely(reason: str) -> Evidence:
    return Evidence(Strength.LIKELY, reason)


@dataclass(frozen=True)
class Reading(Generic[Answer]):
    """One answer to a question about a table.

    `advice` is a clause that tells the user how to ask for it. The usual reading has none if
    nothing supports it, since advice must not lead to a graph that only looks right.
    """

    answer: Answer
    advice: str = ""
    evidence: Evidence | None = None


def passing(option: str, value: object, condition: str) -> Message:
    """Word the advice to pass an option, as in "pass two_mode=True if they are two kinds"."""
    return Message("pass ", Setting(option, value), f" if {condition}")


def supported(rivals: Iterable[Reading[Answer]]) -> list[tuple[Evidence, Reading[Answer]]]:
    """List the rivals that have evidence, the strongest first. The first plain one ends it."""
    found = []
    for rival in rivals:
        if rival.evidence and rival.evidence.strength is Strength.PLAIN:
            return [(rival.evidence, rival)]
        if rival.evidence:
            found.append((rival.evidence, rival))
    return sorted(found, key=lambda own: -own[0].strength)


def weigh(
    usual: Reading[Answer],
    rivals: Iterable[Reading[Answer]],
    assumed: str,
    *,
    line: int | None = None,
    in_memory: bool = False,
) -> Answer:
    """Return the answer that the rule chooses. `assumed` is a sentence about the usual reading."""
    found = supported(rivals)
    if not found:
        return usual.answer
    (strength, reason), strongest = found[0]
    if strength is Strength.PLAIN:
        return strongest.answer
    ways = dict.fromkeys(filter(None, [*(rival.advice for _, rival in found), usual.advice]))
    parts = [part for way in ways for part in (", or ", way)][1:]
    advice = Message("To settle it", " in as_backend()" * in_memory, ", ", *parts)
    problem = f"line {line}: {reason}" if line else reason
    if strength is Strength.POSSIBLE:
        argument = "graph" if in_memory else None
        warn_accuracy(f"{problem}. {assumed}", Message(advice, "."), argument=argument)
        return usual.answer
    if in_memory:
        raise BadValueError(problem, argument="graph", advice=advice)
    raise GraphFileError(problem, advice=advice)
