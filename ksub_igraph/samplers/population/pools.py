"""Independent populations are added up in a fixed number of pools, whose spread gives the error."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

POOLS = 32  # enough that Student's quantile is near the normal one


class Round(NamedTuple):
    """Some populations of one size, as many for each pool."""

    populations: int
    size: float

    @classmethod
    def of(cls, particles: float, largest_size: int) -> "Round":
        populations = POOLS * math.ceil(particles / (POOLS * largest_size))
        return cls(populations, particles / populations)

    def pools(self) -> Iterator[int]:
        return (population % POOLS for population in range(self.populations))


class ScaledPools:
    """Weighted sums in units of ``exp(log_unit)``, since counts of large sets overflow a float."""

    def __init__(self, columns: int) -> None:
        self.sums, self.log_unit = np.zeros((POOLS, columns)), -math.inf

    def add(self, pool: int, log_weight: float, values: ArrayLike) -> float:
        """Return the weight, in the present unit."""
        if log_weight == -math.inf:
            return 0
        if log_weight > self.log_unit:
            self.sums *= math.exp(self.log_unit - log_weight)
            self.log_unit = log_weight
        weight = math.exp(log_weight - self.log_unit)
        self.sums[pool] += weight * np.asarray(values)
        return weight
