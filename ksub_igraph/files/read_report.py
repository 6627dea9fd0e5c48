"""What a reader tells its caller besides the graph."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ReadReport:
    """How a file was understood.

    Attributes
    ----------
    format : str
        "edgelist", "gml", "graphml", "pajek", "mtx" or "sif".
    compression : str or None
        "gzip", "bzip2", "xz" or "zip".
    encoding : str
        The text encoding, such as "utf-8".
    delimiter : str or None
        An edge list's separator. A space stands for any run of spaces and tabs.
    header : tuple of str or None
        An edge list's column names.
    columns : tuple of int or None
        The positions of an edge list's two endpoint columns.
    title : tuple of str
        The lines above the table that are neither comments, header nor size line.
    size_line : str or None
        The line that gave the numbers of vertices and edges.
    says_directed : bool or None
        What the file says of itself, in its format, comments or "Type" column; None if nothing.
    """

    format: str
    compression: str | None = None
    encoding: str = "utf-8"
    delimiter: str | None = None
    header: tuple[str, ...] | None = None
    columns: tuple[int, int] | None = None
    title: tuple[str, ...] = ()
    size_line: str | None = None
    says_directed: bool | None = None
