"""The top of a text table, from which each kind of table draws its evidence."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from ...backends.tables.column_names import endpoint_columns, names_a_record
from .cells import is_number
from .dialect import MAX_TITLE_ROWS, Preview, preview_table
from .rows import filled_width

# These are round choices. Prose has rows of many lengths, and a table of vertices many columns.
_REGULAR_SHARE, _WIDEST_EDGE_LIST = 0.9, 7


@dataclass(frozen=True)
class Table:
    text: bytes
    named: str | None  # the format that the file's extension suggests

    @cached_property
    def preview(self) -> Preview:
        return preview_table(self.text)

    @cached_property
    def rows(self) -> list[list[str]]:
        """The first rows, without the empty fields at their ends."""
        return [row.fields[: filled_width(row.fields)] for row in self.preview.rows]

    @cached_property
    def has_edge_header(self) -> bool:
        """Whether a header marks two ends. A row such as "v1 v2" is as likely to be data."""
        top = self.rows[:MAX_TITLE_ROWS]
        return any(endpoint_columns(fields) for fields in top if not fields[-1][-1].isdigit())


def links_labels(table: Table) -> bool:
    """Say whether this may be an edge list, and is neither prose nor a table of vertices."""
    if table.has_edge_header:
        return True
    rows, comments = table.rows, table.preview.comments
    widths = Counter(map(len, rows))
    is_regular = max(widths.values(), default=0) + (len(rows) > 4) >= _REGULAR_SHARE * len(rows)
    if not rows or names_a_record(rows[0][0]):
        return False
    if comments and names_a_record(re.split("[,;\t]", comments[-1].text)[0]):
        return False
    if not (is_regular or all(is_number(row[0]) for row in rows[MAX_TITLE_ROWS:] or rows)):
        return False
    first, second, third = (
        {*filter(None, (row[at] for row in rows if row[at:]))} for at in range(3)
    )
    is_two_mode = (
        1 < len(first) < len(rows) and len(second) > 1 and max(widths) <= _WIDEST_EDGE_LIST
    )
    return is_two_mode or bool(first & second or first & third or second & third)
