"""The library refuses inputs and results past these limits."""

from .errors import BadValueError
from .machine.resources import memory_limit

MAX_K = 16  # a subgraph's adjacency is one 16-bit word a vertex
MAX_SET_K = 64  # and one 64-bit word, where the population method needs no classes
MAX_CLASS_K = 8  # of the population method's classes
MAX_VERTICES = 2**31 - 1  # ids are int32
MAX_COLORS = 2**16 - 1  # colour codes are uint16, and 0 means "no edge"
MAX_STATES = 2_000_000  # of a state graph, which holds a Python tuple for each

_ALWAYS_FITS = 2**26  # bytes; about what Python takes with NumPy and igraph, so never refused


def require_vertex_count(count: int) -> None:
    """Refuse a graph whose ids do not fit the index."""
    if count > MAX_VERTICES:
        raise BadValueError(
            f"the graph has {count:,} vertices and the limit is {MAX_VERTICES:,}",
            advice="drop the isolated ones or take a subgraph",
        )


def require_edge_count(count: int) -> None:
    """Refuse a graph whose edges cannot be numbered as its vertices are."""
    if count > MAX_VERTICES:
        raise BadValueError(
            f"the graph has {count:,} edges and the limit here is {MAX_VERTICES:,}",
            advice="take a subgraph",
        )


def fits_memory(size: float) -> bool:
    return size <= _ALWAYS_FITS or size <= memory_allowed()


def memory_allowed() -> float:
    return max(_machine_memory() / 2, _ALWAYS_FITS)


def require_memory(size: float, what: str, advice: str, argument: str | None = None) -> None:
    """Refuse `size` bytes now, since the system would grant them and kill the process later."""
    if not fits_memory(size):
        raise BadValueError(
            f"{what} would take {_in_units(size)}, and the limit is half of "
            f"{memory_limit().name}, {_in_units(memory_allowed())}",
            argument=argument,
            advice=advice,
        )


def _in_units(size: float) -> str:
    if size >= 1e15:
        return "over a petabyte"
    return f"{size / 1e9:,.1f} GB" if size >= 1e9 else f"{size / 1e6:.0f} MB"


def _machine_memory() -> int:
    return memory_limit().size
