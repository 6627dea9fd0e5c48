"""Words the library's messages in the command's terms, from what each one mentions."""

import shlex
from argparse import Namespace
from typing import Any

from ..errors import message_of
from ..messages import Argument, IfAccepted, Message, Part, Phrase, Setting
from .option_values import columns_text
from .source import source_name

_FLAGS_OF_OTHER_NAMES = {
    "format": "--input-format",
    "groups": "--group",
    "k": "-k",
    "motifs": "--motif",
    "n": "-n",
    "rng": "--seed",
}
_FLAGS_FOR_FALSE = {
    "directed": "--undirected",
    "keep_zeros": "--no-keep-zeros",
    "two_mode": "--no-two-mode",
}
PHRASES = {
    Phrase.THIS_CALL: "this run",
    Phrase.LARGEST_COMPONENT: "--giant",
    Phrase.STANDARD_ERRORS: "the errors in CSV or JSON",
    Phrase.KEYS_BESIDES_NAMES: "the id or isoclass that ksub census --format csv lists",
    Phrase.USE_ANOTHER_KEY: "use a name or an id",
    Phrase.MATCH_DIRECTIONS: "name an undirected class, or add --directed",
    Phrase.IGNORE_DIRECTIONS: "add --undirected",
    Phrase.DROP_DIRECTIONS: "use --undirected to say so",
    Phrase.DECLARE_SIDES: "use a GraphML or GML file that gives each vertex's side as its type",
    Phrase.MERGE_EDGES: (
        "keep one of them in the file or, if they point opposite ways, add --directed"
    ),
}


class Wording:
    def __init__(self, options: Namespace) -> None:
        self._options = options

    def explain(self, problem: Exception | str) -> str:
        """One line for an error or a warning, whoever raised it."""
        if isinstance(problem, MemoryError):
            return "out of memory; try a smaller -k, fewer samples or a smaller graph"
        if isinstance(problem, OSError) and problem.strerror:
            return f"{problem.filename or source_name(self._options.file)}: {problem.strerror}"
        return self._word(message_of(problem))

    def _word(self, part: Part) -> str:
        match part:
            case Message():
                return "".join(map(self._word, part.parts))
            case Argument(name):
                return _flag(name)
            case Setting(values=(bool(is_on),)) if part.name in _FLAGS_FOR_FALSE:
                return _flag(part.name) if is_on else _FLAGS_FOR_FALSE[part.name]
            case Setting(values=(True,)) if part.name == "ignore_case":
                return _flag(part.name)
            case Setting():
                values = " or ".join(_typed_in_a_shell(part.name, value) for value in part.values)
                return f"{_flag(part.name)} {values}".rstrip()
            case IfAccepted(name, words):
                return words if name in self._options else ""
            case Phrase():
                return PHRASES[part]
        return str(part)


def _flag(argument: str) -> str:
    return _FLAGS_OF_OTHER_NAMES.get(argument, "--" + argument.replace("_", "-"))


def _typed_in_a_shell(argument: str, value: Any) -> str:
    return shlex.quote(columns_text(value) if argument == "columns" else str(value))
