"""Running igraph's own readers, and mending the text that they give."""

import os
import re
import tempfile
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import IO

import igraph as ig

from ...errors import GraphFileError


def run_reader(
    reader: Callable[[IO[bytes]], ig.Graph], text: bytes, format: str, lines: Sequence[int] = ()
) -> ig.Graph:
    """Read the text with igraph. `lines` gives its lines' numbers in the user's file."""

    def original_line(match: re.Match[str]) -> str:
        return f"line {lines[min(int(match[1]), len(lines)) - 1]}" if lines else match[0]

    # It warns of each part that it skips, such as drawing styles.
    with _real_file() as file, warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)
        file.write(text)
        file.seek(0)
        try:
            return reader(file)
        except (ig.InternalError, ValueError, NotImplementedError, OverflowError) as error:
            cause = re.sub(r"^Error at \S+ | -- [^-]*$", "", " ".join(str(error).split()))
            cause = re.sub(r"line (\d+)", original_line, cause)[:300].rstrip(".")
            raise GraphFileError(
                f"not valid {format}: {cause}", advice="Correct the file, or export it again"
            ) from error


def _real_file() -> IO[bytes]:
    """igraph reads only through a descriptor. Linux can keep such a file in memory."""
    if hasattr(os, "memfd_create"):
        with suppress(OSError):
            return open(os.memfd_create("graph"), "w+b")
    return tempfile.TemporaryFile()


def rewrite_text_attributes(graph: ig.Graph, rewrite: Callable[[str], str]) -> None:
    for name in graph.attributes():
        graph[name] = rewrite(graph[name]) if isinstance(graph[name], str) else graph[name]
    for sequence in (graph.vs, graph.es):
        for name in sequence.attributes():
            values = sequence[name]
            if any(isinstance(value, str) and "&" in value for value in values):
                sequence[name] = [rewrite(v) if isinstance(v, str) else v for v in values]
