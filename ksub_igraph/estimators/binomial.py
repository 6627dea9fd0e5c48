"""The uncertainty of a number of hits among independent draws."""

from typing import Any

import numpy as np
import scipy
from numpy.typing import NDArray

from ..arrays import Floats


def clopper_pearson(hits: NDArray[Any], draws: int, tail: float) -> tuple[Floats, Floats]:
    """The exact binomial interval, which holds however few the hits are."""
    distinct, which = np.unique(hits.astype(float), return_inverse=True)
    low = scipy.special.betaincinv(np.maximum(distinct, 1), draws - distinct + 1, tail)
    high = upper_beta_quantile(distinct + 1, np.maximum(draws - distinct, 1), tail)
    return np.where(distinct > 0, low, 0)[which], np.where(distinct < draws, high, 1)[which]


def upper_beta_quantile(a: Floats, b: Floats, tail: float) -> Floats:
    """Return the value that a Beta(a, b) variable exceeds with probability `tail`, for a ≥ 1.

    Far out in the tail, SciPy 1.10 can answer 1 where the truth is tiny, and a run would never
    be precise enough. Chernoff's bound always lies above the truth, so it caps only such answers.
    """
    surprise = -np.log(tail)
    chernoff = (a + surprise + np.sqrt(surprise * (surprise + 2 * a))) / np.maximum(a + b - 2, 1)
    return np.asarray(np.minimum(scipy.special.betaincinv(a, b, 1 - tail), chernoff))


def binomial_error(hits: NDArray[Any], draws: int) -> Floats:
    return np.asarray(np.sqrt(np.maximum(hits, 1) * np.maximum(draws - hits, 1) / draws))
