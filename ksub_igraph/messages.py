"""Messages that remember what they mention, so that the command can word them in its own terms."""

from dataclasses import dataclass
from enum import Enum
from typing import Any, TypeAlias


@dataclass(frozen=True)
class Argument:
    """An argument, by its name alone."""

    name: str

    def __str__(self) -> str:
        return self.name


class Setting:
    """An argument to pass, with any values to choose from: ``method="tree" or "rss+"``."""

    def __init__(self, name: str, *values: object) -> None:
        self.name, self.values = name, values

    def __str__(self) -> str:
        literals = (f'"{value}"' if isinstance(value, str) else str(value) for value in self.values)
        return f"{self.name}={' or '.join(literals)}"


@dataclass(frozen=True)
class IfAccepted:
    """Words that apply only where the user can pass this argument."""

    name: str
    words: str

    def __str__(self) -> str:
        return self.words


class Phrase(Enum):
    """What a shell's user must be told in other words. The values are the words for Python."""

    THIS_CALL = "this call"
    LARGEST_COMPONENT = (
        "graph.connected_components('weak').giant() or, outside igraph, the largest component"
    )
    STANDARD_ERRORS = ".errors"
    KEYS_BESIDES_NAMES = "its id, its isoclass or a graph"
    USE_ANOTHER_KEY = "use a name, an id or a graph, or index .rows to go by rank"
    MATCH_DIRECTIONS = "use an undirected key, or a directed graph"
    IGNORE_DIRECTIONS = "pass directed=False"
    DROP_DIRECTIONS = (
        "pass an undirected graph, as from igraph's as_undirected() or NetworkX's to_undirected()"
    )
    DECLARE_SIDES = 'give each vertex its side, as "type" in igraph or "bipartite" in NetworkX'
    MERGE_EDGES = "keep one of them, or give them one colour"

    def __str__(self) -> str:
        return self.value


Part: TypeAlias = str | Argument | Setting | IfAccepted | Phrase


class Message(str):
    """Text as a Python user reads it, which keeps the parts that it was joined from.

    Join messages with this class too: an f-string would keep only their text.
    """

    parts: tuple[Part, ...]

    def __new__(cls, *parts: Part) -> "Message":
        message = super().__new__(cls, "".join(map(str, parts)))
        message.parts = parts
        return message

    def __reduce__(self) -> tuple[Any, ...]:
        return Message, self.parts
