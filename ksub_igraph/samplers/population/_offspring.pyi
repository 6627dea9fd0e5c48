from collections.abc import Callable
from typing import Any

from numpy.typing import NDArray

from ...arrays import Floats, Ids
from ._groups import Grouping

class Offspring:
    work: int
    def __init__(self, grouping: Grouping, check: Callable[..., object]) -> None: ...
    def add_up(self, rows: Ids, classes: Ids, weights: Floats, by_reach: bool) -> NDArray[Any]: ...
    def pick(
        self,
        rows: Ids,
        classes: Ids,
        weights: Floats,
        rates: Floats,
        child_classes: Ids,
        until: Floats,
    ) -> NDArray[Any]: ...
