from collections.abc import Callable
from typing import Any

from ._copy_table import CopyTable
from .pattern_keys import KeyLayout

class CopyCounter:
    table: CopyTable
    def __init__(
        self,
        graph: tuple[Any, ...],
        layout: KeyLayout,
        part: int,
        parts: int,
        check: Callable[[], object],
    ) -> None: ...
    def count_stars(self) -> None: ...
    def count_around_edges(self) -> None: ...
    def count_cycles(self) -> None: ...
    def count_cliques(self) -> None: ...
