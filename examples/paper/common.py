"""What the experiments share."""

import argparse
import random
import time
from pathlib import Path

import igraph as ig
import numpy as np

import ksub_igraph as ks

EPSILON = 0.05
SAMPLERS = {"RSS+": ks.RSSPlus, "RSS": ks.RSS, "PSRW": ks.PSRW, "MCMC": ks.MCMC}


def parser(description, figure=None):
    result = argparse.ArgumentParser(description=description)
    result.add_argument("--quick", action="store_true", help="a rough version, in seconds")
    if figure:
        result.add_argument("--figure", type=Path, default=figure, help="default: %(default)s")
    return result


def barabasi_albert(vertex_count):
    random.seed(1)  # igraph draws from Python's generator
    return ig.Graph.Barabasi(vertex_count, 2)


def perfect_loss(states, samples, rng):
    """The loss of exactly uniform draws, which is sampling noise alone."""
    shares = rng.multinomial(samples, np.full(states, 1 / states)) / samples
    return np.abs(shares - 1 / states).sum() / 2


def seconds_per_sample(sampler, at_least, fewest=1):
    """On one thread, from a batch that takes `at_least` seconds.

    The best of three runs counts, which leaves out a first call's set-up and a stall.
    """
    n, runs = fewest, []
    while len(runs) < 3:
        started = time.perf_counter()
        sampler.sample(n, rng=1, threads=1, progress=False)
        runs.append(time.perf_counter() - started)
        if runs[-1] < at_least:
            n, runs = 4 * n, []
    return min(runs) / n


def proposals(steps):
    """Per sample, apart from rejections: each lazy chain makes one, and one for half its steps."""
    return np.prod([1 + count / 2 for count in steps])


def plot_partly_dashed(ax, xs, ys, measured, label):
    """A dashed line through all the points, and a solid one through those that were measured."""
    [line] = ax.plot(xs, ys, "--", label=label)
    ax.plot(xs, np.where(measured, ys, np.nan), "o-", color=line.get_color(), markersize=4)


def save(figure, path):
    figure.savefig(path, dpi=110)
    print(f"saved {path}")
