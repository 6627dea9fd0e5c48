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
    high = scipy.special.betaincinv(distinct + 1, np.maximum(draws - distinct, 1), 1 - tail)
    return np.where(distinct > 0, low, 0)[which], np.where(distinct < draws, high, 1)[which]


def binomial_error(hits: NDArray[Any], draws: int) -> Floats:
    return np.asarray(np.sqrt(np.maximum(hits, 1) * np.maximum(draws - hits, 1) / draws))
