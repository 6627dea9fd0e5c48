"""Excel's workbooks, through openpyxl. Each sheet becomes a table of text."""

import csv
import io
import warnings
import zipfile
from itertools import islice
from typing import IO, Any

from ...errors import GraphFileError
from ...machine.extras import require_extra
from .. import size_limits
from ..records import as_label
from ..xml_events import unsupported

_MAX_ROWS = 2**20  # Excel's own limit
_PROLOG_BYTES = 2**16
_MAX_CELLS_PER_BYTE = 1000  # empty cells cost a file nothing


def is_workbook(archive: zipfile.ZipFile) -> bool:
    names = set(archive.namelist())
    if "xl/workbook.xml" not in names and names & {"[Content_Types].xml", "mimetype"}:
        raise GraphFileError(
            "this is a spreadsheet or office document, but no .xlsx",
            advice="Save the table as .xlsx or as CSV",
        )
    return "xl/workbook.xml" in names


def sheets_of(archive: zipfile.ZipFile, packed: IO[bytes]) -> dict[str, bytes]:
    """Those that hold anything, with a line for each row and tabs between the cells."""
    openpyxl = require_extra("openpyxl", "formats")
    size = sum(part.file_size for part in archive.infolist())
    size_limits.check_unpacked_size(size)
    for name in archive.namelist():
        with archive.open(name) as part:
            _refuse_declarations(part.read(_PROLOG_BYTES))
    try:
        with warnings.catch_warnings():  # of styles and extensions that it skips
            warnings.simplefilter("ignore", UserWarning)
            book = openpyxl.load_workbook(packed, read_only=True, data_only=True, keep_links=False)
            texts = {sheet.title: _as_text(sheet, size) for sheet in book.worksheets}
    except (GraphFileError, MemoryError):
        raise
    except Exception as error:  # openpyxl has no error class of its own for a damaged part
        raise GraphFileError(
            f"the workbook is damaged ({str(error)[:200]!r})",
            advice="Download it again, or save the sheet as CSV",
        ) from error
    return {title: text for title, text in texts.items() if text}


def _refuse_declarations(head: bytes) -> None:
    """Excel writes no comment or document type, and one could hide the other."""
    start = head.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    while (start := start.lstrip()).startswith(b"<?"):
        start = start.partition(b"?>")[2]
    if start.startswith(b"<!") or (not start and len(head) == _PROLOG_BYTES):
        raise unsupported("XML entity declarations")


def _as_text(sheet: Any, file_size: int) -> bytes:
    sheet.reset_dimensions()  # which other writers often get wrong
    rows, width = [], 0
    for values in islice(sheet.iter_rows(values_only=True), _MAX_ROWS):
        cells = list(map(as_label, values))
        while cells and not cells[-1]:
            cells.pop()
        rows.append(cells)
        width = max(width, len(cells))
        if width * len(rows) > _MAX_CELLS_PER_BYTE * file_size:
            raise GraphFileError(
                f"the sheet {sheet.title!r} has a cell far outside its table", advice="Delete it"
            )
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    writer.writerows(cells and cells + [""] * (width - len(cells)) for cells in rows)
    return text.getvalue().encode(errors="replace") if width else b""
