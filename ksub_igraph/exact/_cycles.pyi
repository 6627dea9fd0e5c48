from ..arrays import Counts, Ids

def renumber(offsets: Counts, neighbors: Ids, order: Ids) -> tuple[Counts, Ids, Counts]: ...
def edge_sums(
    offsets: Counts, neighbors: Ids, splits: Counts, part: int, parts: int
) -> tuple[list[int], list[list[int]]]: ...
def cliques(
    offsets: Counts,
    neighbors: Ids,
    splits: Counts,
    part: int,
    parts: int,
    k: int,
    by_vertex: Counts | None = None,
) -> tuple[list[int], list[list[int]]]: ...
