"""Reading graph files as people have them."""

import operator
import os
import sys
from collections.abc import Sequence
from dataclasses import replace

import igraph as ig

from ..arguments import wrong_type, wrong_value
from ..errors import GraphFileError, message_of, reword
from ..messages import Message
from .decoding import to_plain_text
from .formats.detection import detect_format
from .formats.readers import named_format, read_text
from .read_report import ReadReport
from .tables.layout import Columns
from .unpacking import Unpacked, unpack


def read_graph(
    path: str | os.PathLike[str],
    *,
    directed: bool | None = None,
    format: str | None = None,
    columns: Sequence[int | str] | None = None,
) -> ig.Graph:
    r"""Read a graph file, finding its format, compression, encoding and dialect.

    Time and memory are linear in the size of the uncompressed file, which is held in memory.

    Parameters
    ----------
    path : str or path-like
        The file, or ``"-"`` for standard input. It may be compressed with gzip, bzip2, xz or zip.
    directed : bool, optional
        By default an edge list or SIF file is undirected, and other formats keep the direction
        that they state. False drops the direction. True reads a list's rows as arcs, and turns
        each edge of a graph that is stated to be undirected into two arcs.
    format : {"edgelist", "gml", "graphml", "mtx", "pajek", "sif"}, optional
        By default the content decides, and then the extension.
    columns : pair of str or int, optional
        An edge list's source and target columns, by name or by position from 0. By default they
        are those that the header marks (such as "source" and "target"), or else the first two.

    Returns
    -------
    igraph.Graph
        The file's labels are in ``vs["name"]``, as strings. Loops and parallel edges are kept.
        Further columns are edge attributes, named by the header or else ``"column2"``,
        ``"column3"`` and so on by position.

    Raises
    ------
    GraphFileError
        If the file is damaged, ambiguous or too large. The message gives the line and the cause.
    OSError
        If the file cannot be opened, such as `FileNotFoundError`.

    Warns
    -----
    AccuracyWarning
        If the file was read but may mean something else.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "friends.csv")
    ...     _ = path.write_text("Source;Target;Years\nAnn;Bo;3\nBo;NA;12\n")
    ...     graph = ks.read_graph(path)
    >>> graph.vs["name"], graph.get_edgelist(), graph.es["Years"]
    (['Ann', 'Bo', 'NA'], [(0, 1), (1, 2)], [3, 12])
    """
    return load(path, directed=directed, format=format, columns=columns)[0]


def load(
    path: str | os.PathLike[str],
    *,
    directed: bool | None = None,
    format: str | None = None,
    columns: Sequence[int | str] | None = None,
) -> tuple[ig.Graph, ReadReport]:
    """Do as `read_graph` does, and also report how the file was understood."""
    if directed not in (None, True, False):
        raise wrong_type("directed", f"must be True, False or None, not {directed!r}")
    format = None if format is None else named_format(format)
    endpoints = None if columns is None else _checked_columns(columns)
    where = "standard input" if path == "-" else os.fsdecode(path)
    try:
        content, name, compression = _read_bytes(path)
        text, encoding = to_plain_text(content)
        del content
        graph, report = read_text(text, format or detect_format(text, name), directed, endpoints)
    except GraphFileError as error:
        reword(error, Message(f"{where}: ", message_of(error), "."))
        raise
    except MemoryError:
        raise GraphFileError(f"{where}: the graph does not fit in the memory.") from None
    return graph, replace(report, compression=compression, encoding=encoding)


def _checked_columns(columns: Sequence[int | str]) -> Columns:
    complaint = f"must be two different names or positions from 0, not {columns!r}"
    try:
        source, target = (c if isinstance(c, str) else operator.index(c) for c in columns)
    except (TypeError, ValueError):
        raise wrong_value("columns", complaint) from None
    negative = any(isinstance(column, int) and column < 0 for column in (source, target))
    if isinstance(columns, str) or negative or source == target:
        raise wrong_value("columns", complaint)
    return source, target


def _read_bytes(path: str | os.PathLike[str]) -> Unpacked:
    if path == "-":
        return unpack(sys.stdin.buffer, "")
    with open(path, "rb") as stream:
        return unpack(stream, os.fsdecode(path))
