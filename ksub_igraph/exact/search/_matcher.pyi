from typing import Any

from ...arrays import Ids

class Matcher:
    work: int
    finished: bool
    cursor: tuple[int, ...]
    def __init__(
        self, graph: Any, plan: Any, start: int, stop: int, cursor: tuple[int, ...] = ()
    ) -> None: ...
    def take(self, capacity: int, max_work: int) -> Ids: ...
    def count(self, max_work: int) -> int: ...
    def probe(self, state: int, max_work: int) -> tuple[float, float]: ...
