"""Restates the library's messages, which name Python arguments, in the command's terms."""

import ast
import re
import shlex
from argparse import Namespace
from collections.abc import Callable

import igraph as ig

from .source import source_name
from .values import columns_text

Rule = tuple[str, str | Callable[[re.Match[str]], str]]

_QUOTED = r"""(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_COLUMN = rf"(?:\d+|{_QUOTED})"


def _columns_option(match: re.Match[str]) -> str:
    return f"--columns {shlex.quote(columns_text(ast.literal_eval(match[1])))}"


_RULES: list[Rule] = [
    (rf"columns=(\({_COLUMN}, {_COLUMN}\))", _columns_option),
    (r"columns=", "--columns"),
    (r'format="(\w+)"', r"--input-format \1"),
    (r"Load it with igraph\.Graph\.Read_Adjacency", "Save it with one edge on each row"),
    (r"graph\.connected_components\('weak'\)\.giant\(\)", "--giant"),
    (r'method="([\w+]+)" or "([\w+]+)"', r"--method \1 or \2"),
    (r'(method|steps)="([\w+]+)"', r"--\1 \2"),
    (r"steps has(?= \d)", "--steps has"),
    (r"nulls=(\d+)", r"--nulls \1"),
    (r"motifs=", "--motif"),
    (
        r"loosen rtol or min_frequency, or pass samples",
        "loosen --rtol or --min-frequency, or use --samples",
    ),
    (r"max_seconds", "--max-seconds"),
    (r"(vertex|edge)_color", r"--\1-color"),
    (r"this call", "this run"),
    (
        r"see \.errors, and pass more samples or",
        "see the errors in CSV or JSON, and raise --samples or use",
    ),
    (
        r"its id, its isoclass or an igraph\.Graph",
        "the id or isoclass that ksub census --format csv lists",
    ),
    (r"use a name, an id or a graph, or index \.rows to go by rank", "use a name or an id"),
    (r"use an undirected key, or a directed graph", "name an undirected class, or add --directed"),
    (
        r"merge them first, in igraph with simplify\(.*",
        "keep one of them in the file or, if they point opposite ways, add --directed",
    ),
]
_RULES_WITHOUT_STEPS: list[Rule] = [
    (r"pass more steps, or use", "use"),
]


class Wording:
    def __init__(self, options: Namespace) -> None:
        self.graph: ig.Graph | None = None  # once it is read, labels replace its ids
        self._source = source_name(options.file)
        self._rules = [
            *(() if "steps" in options else _RULES_WITHOUT_STEPS),
            *_RULES,
            (r"vertices (\d+) and (\d+)(?= have conflicting)", self._name_pair),
            (r"(vertex|edge) (\d+)(?= has no colour)", self._name_uncolored),
        ]

    def explain(self, error: Exception) -> str:
        if isinstance(error, MemoryError):
            return "out of memory; try a smaller -k, fewer samples or a smaller graph"
        if isinstance(error, OSError) and error.strerror:
            return f"{error.filename or self._source}: {error.strerror}"
        return self.reword(str(error))

    def reword(self, message: str) -> str:
        """The file's name, and whatever the message quotes, are the user's and stay as they are."""
        verbatim = rf"^{re.escape(self._source)}: |(?<!\w){_QUOTED}"
        phrases = "|".join(pattern for pattern, _ in self._rules)

        def restate(found: re.Match[str]) -> str:
            if found[1] is None:
                for pattern, replacement in self._rules:
                    if match := re.compile(pattern).match(message, found.start()):
                        return (
                            replacement(match)
                            if callable(replacement)
                            else match.expand(replacement)
                        )
            return found[0]

        return re.sub(rf"({verbatim})|\b(?:{phrases})", restate, message)

    def _label(self, vertex: int) -> str:
        return repr(self.graph.vs[vertex]["name"]) if self.graph else str(vertex)

    def _name_pair(self, match: re.Match[str]) -> str:
        return " and ".join(map(self._label, sorted(map(int, match.groups()))))

    def _name_uncolored(self, match: re.Match[str]) -> str:
        if match[1] == "edge" and self.graph:
            source, target = map(self._label, self.graph.es[int(match[2])].tuple)
            return f"the edge between {source} and {target}"
        return f"{match[1]} {self._label(int(match[2]))}"
