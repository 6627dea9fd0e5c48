"""`count` returns a `Count`."""

from dataclasses import dataclass

from ..display.plain_text import format_interval
from ..motifs.motif import Motif
from ..storage.result import Result
from ..storage.stored import Fields


@dataclass(frozen=True, repr=False)
class Count(Result):
    """A count is a number of subgraphs, with its interval. `int` and `float` give the number.

    Attributes
    ----------
    count, low, high : int or float
        If `exact`, they are one Python integer.
    exact : bool
    method : str
        The method that ran.
    motif : Motif or None
        None where subgraphs of every class are counted, and for a clique of over 16 vertices.

    Examples
    --------
    >>> ks.count(ig.Graph.Famous("Zachary"), 8)
    880,772 (exact)
    """

    count: float
    low: float
    high: float
    method: str
    motif: Motif | None = None

    @property
    def exact(self) -> bool:
        return self.method == "exact"

    def __int__(self) -> int:
        return round(self.count)

    def __float__(self) -> float:
        return float(self.count)

    def __repr__(self) -> str:
        count, interval = format_interval(self.count, self.low, self.high)
        return f"{count} (exact)" if self.exact else f"{count} ({interval}, {self.method})"

    def _to_fields(self) -> Fields:
        return dict(vars(self))

    def _from_fields(self, fields: Fields) -> None:
        vars(self).update(fields)
