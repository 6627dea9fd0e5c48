from ..arrays import Ids

def copy_edges(
    capsule: object, vertex_count: int, directed: bool, sort: bool, ends: Ids
) -> bool: ...
