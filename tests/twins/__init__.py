"""Each compiled algorithm again in plain Python, as its oracle.

A graph is `around`, a list of each vertex's set of neighbours, or `labels`, a matrix of each arc's
label, 0 for none, with the vertices' colours on its diagonal.
"""

from . import (
    backends,
    formulas,
    motifs,
    nulls,
    population,
    randomness,
    ranking,
    rooted,
    samplers,
    search,
    typed,
)

__all__ = [
    "backends",
    "formulas",
    "motifs",
    "nulls",
    "population",
    "randomness",
    "ranking",
    "rooted",
    "samplers",
    "search",
    "typed",
]
