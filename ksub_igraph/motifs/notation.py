"""Reads a pattern that is typed as its edges, such as ``a->b, b->c, a->c``."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import igraph as ig

from .sketch import MotifKeyError, Sketch

_TOKEN = re.compile(r"(?P<name>\w+)|(?P<link><-+>|-+>|<-+|-+)|(?P<comma>,)|\S")
_LINKS = "-, ->, <- or <->"
_EXAMPLES = "write it like 'a->b, b->c, a->c' or 'a-b, b-c, c-a'"


class _Link(NamedTuple):
    left: str
    sign: str
    right: str

    @property
    def is_arrow(self) -> bool:
        return self.sign.strip("-") != ""

    def pairs(self) -> list[tuple[str, str]]:
        forward = [(self.left, self.right)] * (not self.is_arrow or self.sign.endswith(">"))
        return forward + [(self.right, self.left)] * self.sign.startswith("<")

    def __str__(self) -> str:
        return repr("".join(self))


def looks_typed(text: str) -> bool:
    """A dash is not enough, or a misspelt name could be an edge."""
    return any(mark in text for mark in (",", "->", "<-"))


def read_pattern(text: str) -> tuple[Sketch, tuple[str, ...]]:
    """Its sketch, and the names of the vertices in the order that they first appear."""
    links = list(_links(text))
    names = tuple(dict.fromkeys(name for link in links for name in (link.left, link.right)))
    number = {name: at for at, name in enumerate(names)}
    edges = tuple((number[source], number[target]) for source, target in _pairs(text, links))
    component = ig.Graph(edges).connected_components().membership
    if apart := [name for name in names if component[number[name]] != component[0]]:
        raise MotifKeyError(
            f"the pattern {text!r} is not connected: nothing joins {names[0]} to {apart[0]}",
            advice="check the names, or add the edge that is missing",
        )
    return Sketch(len(names), links[0].is_arrow, edges), names


def _links(text: str) -> Iterator[_Link]:
    """Commas part chains such as ``a->b->c``, and one may end the text."""
    chain: list[str] = []
    for token in _TOKEN.finditer(text):
        wants_name = len(chain) % 2 == 0
        if token.lastgroup == "comma" and len(chain) > 2 and not wants_name:
            chain = []
        elif token.lastgroup == ("name" if wants_name else "link"):
            chain.append(token[0])
            if wants_name and len(chain) > 2:
                yield _Link(*chain[-3:])
        else:
            raise _mistake(text, chain, f"character {token.start() + 1} is {token[0]!r}")
    if chain and (len(chain) == 1 or len(chain) % 2 == 0):
        raise _mistake(text, chain, f"it ends after {chain[-1]!r}")


def _mistake(text: str, chain: list[str], found: str) -> MotifKeyError:
    wanted = "a vertex's name"
    if len(chain) % 2:
        wanted = _LINKS if len(chain) == 1 else f"a comma, {_LINKS}"
    return MotifKeyError(
        f"{text!r} is not a class's name, nor a pattern: {found}, where {wanted} should come",
        advice=_EXAMPLES,
    )


def _pairs(text: str, links: list[_Link]) -> Iterator[tuple[str, str]]:
    seen = set()
    for link in links:
        if link.left == link.right:
            raise MotifKeyError(
                f"the pattern {text!r} has the loop {link}, and classes take no account of loops",
                advice="drop it or, to tell such vertices apart, give them a colour of their own",
            )
        if link.is_arrow != links[0].is_arrow:
            raise MotifKeyError(
                f"the pattern {text!r} mixes edges and arcs, in {links[0]} and {link}",
                advice="give every one an arrow or none, and write a mutual pair as 'a<->b'",
            )
        for pair in link.pairs():
            joined = pair if link.is_arrow else frozenset(pair)
            if joined in seen:
                raise MotifKeyError(
                    f"the pattern {text!r} repeats an edge in {link}",
                    advice="check the names, or drop it",
                )
            seen.add(joined)
            yield pair
