"""What a reader tells its caller besides the graph."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ReadReport:
    """How a file was understood.

    Attributes
    ----------
    format : str
        Its name in the table of formats.
    compression : str or None
        The outermost packing: "gzip", "bzip2", "xz", "zip", "tar" or "xlsx".
    member : str or None
        The file, sheet or matrix that was read from inside it.
    encoding : str or None
        The text encoding, such as "utf-8".
    delimiter : str or None
        An edge list's separator. A space stands for any run of spaces and tabs.
    header : tuple of str or None
        An edge list's column names.
    columns : tuple of int or None
        The positions of an edge list's two endpoint columns.
    skipped_times : bool
        Whether the columns before those were found to be times or record numbers.
    title : tuple of str
        The lines above the table that are neither comments, header nor size line.
    size_line : str or None
        The line that gave the numbers of vertices and edges.
    zero_rows : int
        How many rows of an edge list were no edges, since their weight is 0.
    """

    format: str
    compression: str | None = None
    member: str | None = None
    encoding: str | None = "utf-8"
    delimiter: str | None = None
    header: tuple[str, ...] | None = None
    columns: tuple[int, int] | None = None
    skipped_times: bool = False
    title: tuple[str, ...] = ()
    size_line: str | None = None
    zero_rows: int = 0
