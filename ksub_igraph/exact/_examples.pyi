from collections.abc import Callable

from ..arrays import Counts, Ids, Patterns
from ..graph.ranked import RankedGraph

def search(
    graph: RankedGraph,
    triangles: Ids | None,
    matrices: Patterns,
    leads: tuple[Counts, Ids] | None,
    allowance: int,
    check: Callable[[], object],
    examples: Ids,
) -> tuple[int, int]: ...
