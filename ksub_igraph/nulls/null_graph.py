"""What every null model gives."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from numpy.random import Generator

from ..motifs.labelled import LabelledGraph


class NullGraph(NamedTuple):
    graph: LabelledGraph
    moved: float = 1.0  # the share of the graph's edges that it lacks, where a model may be stuck


NullModel: TypeAlias = Callable[[Generator], NullGraph]
