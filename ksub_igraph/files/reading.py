"""Reading graph files as people have them."""

import io
import os
import sys
from collections.abc import Sequence
from dataclasses import replace
from typing import IO, Any, TypeAlias

import igraph as ig

from ..arguments import as_flag, wrong_type
from ..errors import GraphFileError, message_of, reword
from ..messages import Message
from .decoding import to_plain_text
from .formats.detection import binary_format, text_format
from .formats.readers import FORMATS, named_format, read_as
from .labels import merge_cases, warn_of_lookalikes
from .read_report import ReadReport
from .request import Request, as_encoding, as_request
from .unpacking import WORKBOOK, Unpacked, unpack

Source: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]


def read_graph(
    path: Source,
    *,
    directed: bool | None = None,
    format: str | None = None,
    columns: Sequence[int | str] | None = None,
    encoding: str | None = None,
    member: str | int | None = None,
    ignore_case: bool = False,
    two_mode: bool | None = None,
    keep_zeros: bool | None = None,
) -> ig.Graph:
    r"""Read a graph file, finding its format, compression, encoding and dialect.

    Time and memory are linear in the size of the uncompressed file, which is held in memory.

    Parameters
    ----------
    path : str, path-like or open file
        ``"-"`` is standard input. It may be compressed with gzip, bzip2 or xz, or be a zip or tar
        archive. An open file is read from where it stands, and stays open.
    directed : bool, optional
        By default a list of edges or neighbours is undirected, a matrix is directed unless it is
        symmetric, and other formats keep the direction that they state. False drops the direction.
        True reads a list's rows as arcs, and turns any other undirected edge into two arcs.
    format : str, optional
        ``"edgelist"``, ``"matrix"``, ``"adjlist"``, ``"metis"``, ``"lgl"``, ``"sif"``, ``"gml"``,
        ``"graphml"``, ``"gexf"``, ``"json"``, ``"pajek"``, ``"dl"``, ``"dimacs"``, ``"leda"``,
        ``"tve"``, ``"graph6"``, ``"sparse6"``, ``"digraph6"``, ``"mtx"``, ``"mat"``, ``"npy"``,
        ``"npz"`` or ``"xlsx"``. By default the content decides, and then the extension.
    columns : pair of str or int, optional
        An edge list's source and target columns, by name or by position from 0. By default they
        are those that the header marks (such as "source" and "target"), or else the first two
        that are not times.
    encoding : str, optional
        Such as ``"cp1251"``. UTF-8, UTF-16, UTF-32 and Windows-1252 need none.
    member : str or int, optional
        The file, sheet, matrix or graph to read, where there are several. Graphs without names
        count from 0.
    ignore_case : bool
        Whether labels that differ only in case are one vertex. It keeps the first spelling.
    two_mode : bool, optional
        True keeps the two ends of a list's edges, or a matrix's rows and columns, apart, even where
        they have the same labels. False joins them by label. By default a list has one mode, and
        a matrix has two unless its sides have the same labels.
    keep_zeros : bool, optional
        Whether a pair that is listed with the weight 0 is an edge. By default a row of an edge
        list is one, with a warning, unless the list holds every pair.

    Returns
    -------
    igraph.Graph
        The file's labels are in ``vs["name"]``, as strings. Loops and parallel edges are kept.
        Further columns are edge attributes, named by the header or else ``"column2"``,
        ``"column3"`` and so on by position. A matrix's cells are ``es["weight"]``, and a two-mode
        graph has its sides in ``vs["type"]``.

    Raises
    ------
    GraphFileError
        If the file is damaged, ambiguous or too large. The message gives the line and the cause.
    OSError
        If the file cannot be opened, such as `FileNotFoundError`.
    ImportError
        If sparse6 or Excel is read without the ``formats`` extra.

    Warns
    -----
    AccuracyWarning
        If the file was read but may mean something else. The message says what was assumed, and
        which option settles it.

    Examples
    --------
    >>> import io
    >>> graph = ks.read_graph(io.StringIO("Source;Target;Years\nAnn;Bo;3\nBo;NA;12\n"))
    >>> graph.vs["name"], graph.get_edgelist(), graph.es["Years"]
    (['Ann', 'Bo', 'NA'], [(0, 1), (1, 2)], [3, 12])
    """
    return load(
        path,
        format=format,
        encoding=encoding,
        ignore_case=ignore_case,
        directed=directed,
        columns=columns,
        member=member,
        two_mode=two_mode,
        keep_zeros=keep_zeros,
    )[0]


def load(
    path: Source,
    *,
    format: Any = None,
    encoding: Any = None,
    ignore_case: Any = False,
    **options: Any,
) -> tuple[ig.Graph, ReadReport]:
    """Do as `read_graph` does, and also report how the file was understood."""
    request = as_request(**options)
    ignore_case = as_flag("ignore_case", ignore_case)
    format, encoding = None if format is None else named_format(format), as_encoding(encoding)
    where = _name_of(path)
    try:
        graph, report = _read(_unpacked(path, where, request.member), format, encoding, request)
    except GraphFileError as error:
        reword(error, Message(f"{where}: ", message_of(error), "."))
        raise
    except MemoryError:
        raise GraphFileError(f"{where}: the graph does not fit in the memory.") from None
    if ignore_case:
        merge_cases(graph)
    if FORMATS[report.format].is_typed_by_hand:
        warn_of_lookalikes(graph.vs["name"])
    return graph, report


def _read(
    unpacked: Unpacked, format: str | None, encoding: str | None, request: Request
) -> tuple[ig.Graph, ReadReport]:
    content, name, layers, path_inside, member, is_text = unpacked
    del unpacked  # so that the content can go once it is decoded
    if format == WORKBOOK and WORKBOOK not in layers:
        raise GraphFileError("this is no Excel workbook", advice="Let the content tell the format")
    format = binary_format(content, name) if format in (None, WORKBOOK) else format
    if not (format and FORMATS[format].is_binary):
        content, encoding = to_plain_text(content, "utf-8" if is_text else encoding)
    format = format or text_format(content, name, request.columns is not None)
    graph, report = read_as(format, content, request._replace(member=member))
    chosen = "/".join(filter(None, [*path_inside, report.member])) or None
    compression = layers[0] if layers else None
    return graph, replace(report, compression=compression, encoding=encoding, member=chosen)


def _name_of(path: Any) -> str:
    if hasattr(path, "read"):
        name = getattr(path, "name", None)
        return os.fsdecode(name) if isinstance(name, str | bytes) and name else "the open file"
    if not isinstance(path, str | bytes | os.PathLike):
        raise wrong_type("path", f"must be a path or an open file, not {type(path).__name__}")
    return "standard input" if path == "-" else os.fsdecode(path)


def _unpacked(path: Any, name: str, member: str | None) -> Unpacked:
    if not hasattr(path, "read"):
        if path == "-":
            return unpack(sys.stdin.buffer, "", member)
        with open(path, "rb") as stream:
            return unpack(stream, name, member)
    if isinstance(path.read(0), bytes):
        return unpack(path, name, member)
    try:
        return unpack(_Encoded(path), name, member)._replace(is_text=True)
    except UnicodeError as error:
        raise GraphFileError(
            f"it is not text in the encoding that it was opened with ({error})",
            advice="Open it with mode 'rb'",
        ) from error


class _Encoded(io.BytesIO):
    """A text stream as UTF-8."""

    def __init__(self, stream: IO[str]) -> None:
        self._stream = stream

    def read(self, size: int | None = -1) -> bytes:
        return self._stream.read(size or -1).encode()
