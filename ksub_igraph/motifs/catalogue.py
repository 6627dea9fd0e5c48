"""Every class of one size."""

from functools import cache
from itertools import product

import numpy as np

from ..arguments import as_flag, as_k, is_integer, wrong_value
from ..arrays import Patterns
from ..limits import MAX_K
from ._canonical import canonical
from .class_count import count_possible_classes
from .family import MotifFamily
from .motif import Motif, from_canonical
from .sketch import from_matrix

_LARGEST_K = {False: 8, True: 5}  # by direction


def all_motifs(k: int, *, directed: bool = False) -> tuple[Motif, ...]:
    """List every class of connected k-vertex subgraphs, in an order that never changes.

    Parameters
    ----------
    k : int
        From 2 to 8, or to 5 if `directed`.
    directed : bool

    Returns
    -------
    tuple of Motif
        By `Motif.isoclass` where igraph has one. Otherwise by the number of edges, and then by id.

    Examples
    --------
    >>> [motif.title for motif in ks.all_motifs(4)]
    ['star', 'path', 'paw', 'cycle', 'diamond', 'clique']
    >>> len(ks.all_motifs(3, directed=True)), len(ks.all_motifs(7))
    (13, 853)
    """
    largest = _LARGEST_K[as_flag("directed", directed)]
    if is_integer(k) and largest < k <= MAX_K:
        family = MotifFamily(int(k), bool(directed))
        raise wrong_value(
            "k",
            f"must be at most {largest} here: there are {count_possible_classes(family):,} "
            f"{family} classes, too many to list",
            "a census lists those that a graph has",
        )
    return _list_motifs(as_k(k, largest), bool(directed))


@cache
def _list_motifs(k: int, directed: bool) -> tuple[Motif, ...]:
    matrices = _connected_graphs(k, directed).tolist()
    motifs = (from_canonical(from_matrix(matrix, directed)) for matrix in matrices)
    return tuple(sorted(motifs, key=lambda own: (own.isoclass or 0, len(own.edges), own.edges)))


def _connected_graphs(k: int, directed: bool) -> Patterns:
    """Canonical adjacency matrices. Each is a smaller connected graph and one more vertex."""
    if k == 1:
        return np.zeros((1, 1, 1), np.uint16)
    links = [(0, 0), (1, 1), *([(0, 1), (1, 0)] if directed else [])]
    attachments = np.array(list(product(links, repeat=k - 1))[1:], np.uint16)
    smaller = _connected_graphs(k - 1, directed)
    grown = np.zeros((len(smaller), len(attachments), k, k), np.uint16)
    grown[:, :, :-1, :-1] = smaller[:, None]
    grown[:, :, -1, :-1], grown[:, :, :-1, -1] = attachments[..., 0], attachments[..., 1]
    forms = set(map(bytes, canonical(grown.reshape(-1, k * k), k)[0]))
    return np.frombuffer(b"".join(forms), np.uint16).reshape(-1, k, k)
