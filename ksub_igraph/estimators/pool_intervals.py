"""Intervals from the pools' estimates. See docs/internals.md#intervals-from-pools."""

from typing import NamedTuple

import numpy as np
import scipy

from ..arrays import Flags, Floats
from ..samplers.population.pools import POOLS

_ROUNDING = 1e-11  # far above the error of summing floats, and far below that of sampling
_LARGEST_SAFE_PART = 0.25  # eight times the fair part of one of the 32 pools


class Bounds(NamedTuple):
    mean: Floats
    low: Floats
    high: Floats
    error: Floats


def bounds_of(pools: Floats, confidence: float) -> Bounds:
    mean = pools.mean(axis=1)
    relative = pools / np.where(mean > 0, mean, 1)[:, None] - (mean > 0)[:, None]
    error = np.sqrt((relative**2).sum(axis=1) / (POOLS * (POOLS - 1)))
    margin = scipy.special.stdtrit(POOLS - 1, (1 + confidence) / 2) * error
    # Weights are skewed, so a run that has missed its heaviest is both too low and too sure.
    low, high = mean * np.exp(-margin), mean * (np.exp(margin) + relative.max(axis=1) / POOLS)
    bounds = mean, low * (1 - _ROUNDING), high * (1 + _ROUNDING)
    is_whole = (error < _ROUNDING) & (np.abs(mean - np.rint(mean)) < _ROUNDING * mean)
    is_whole &= mean < 1 / _ROUNDING
    mean, low, high = (np.where(is_whole, np.rint(mean), own) for own in bounds)
    return Bounds(mean, low, high, error * mean)


def share_bounds(pools: Floats, confidence: float) -> tuple[Floats, Floats]:
    """Bound each row's share of the sum of all, from its odds against the other rows."""
    own = bounds_of(pools, confidence)
    others = bounds_of(np.maximum(pools.sum(axis=0) - pools, 0), confidence)
    with np.errstate(divide="ignore", invalid="ignore"):
        down = np.hypot(np.log(own.low / own.mean), np.log(others.high / others.mean))
        up = np.hypot(np.log(own.high / own.mean), np.log(others.low / others.mean))
    low = own.mean / (own.mean + others.mean * np.exp(np.nan_to_num(down)))
    return low, own.mean / (own.mean + others.mean / np.exp(np.nan_to_num(up)))


def rest_on_few(pools: Floats) -> Flags:
    """Say whether one pool holds much of a count, which only a few particles can have given."""
    return np.asarray(pools.max(axis=1) > _LARGEST_SAFE_PART * pools.sum(axis=1))
