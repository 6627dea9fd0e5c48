"""Parses XML within limits, without namespaces, and with a line for each fault."""

import re
from collections.abc import Callable
from xml.parsers import expat

from ..errors import GraphFileError
from .faults import line_error
from .size_limits import MAX_DEPTH

_DECLARATION = re.compile(rb"\s*<\?xml[^>]*>")


class ElementError(GraphFileError):
    """A handler's complaint, which the parser gives its line."""


def parse_xml(
    text: bytes,
    start: Callable[[str, dict[str, str]], object],
    end: Callable[[str], object],
    characters: Callable[[str], object],
) -> None:
    """Tags that have the root's prefix lose it. Others keep theirs, and so match no name."""
    # The text is UTF-8 by now, whatever it declares. Its line breaks stay, for the messages.
    if declaration := _DECLARATION.match(text):
        text = b"\n" * declaration[0].count(b"\n") + text[declaration.end() :]
    prefix, depth = "", 0

    def open_element(tag: str, attributes: dict[str, str]) -> None:
        nonlocal prefix, depth
        prefix, depth = prefix if depth else tag[: tag.find(":") + 1], depth + 1
        if depth > MAX_DEPTH:
            raise ElementError(f"elements are nested more than {MAX_DEPTH} deep")
        start(tag.removeprefix(prefix), attributes)

    def close_element(tag: str) -> None:
        nonlocal depth
        depth -= 1
        end(tag.removeprefix(prefix))

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = open_element, close_element
    parser.CharacterDataHandler, parser.EntityDeclHandler = characters, _refuse_entities
    try:
        parser.Parse(text, True)
    except ElementError as error:
        raise line_error(parser.CurrentLineNumber, str(error)) from None
    except expat.ExpatError as error:
        raise line_error(
            error.lineno,
            f"broken XML at column {error.offset + 1}: {expat.ErrorString(error.code)}",
            "Correct it or, if the file is truncated, download or export it again",
        ) from error


def unsupported(feature: str) -> ElementError:
    return ElementError(f"{feature} are not supported", advice="Export the graph without them")


def _refuse_entities(*_: object) -> None:
    raise unsupported("XML entity declarations")
