"""What every null model gives."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from numpy.random import Generator

from ..graph.prepared import PreparedGraph


class NullGraph(NamedTuple):
    graph: PreparedGraph
    moved: float = 1.0  # the share of the graph's edges that it lacks, where a model may be stuck


NullModel: TypeAlias = Callable[[Generator], NullGraph]
