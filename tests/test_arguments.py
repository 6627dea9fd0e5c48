"""A number at or past the ends of the floats either works or is refused in plain words."""

import math
from fractions import Fraction
from functools import partial

import igraph as ig
import numpy as np
import pytest

import ksub_igraph as ks
from ksub_igraph.batches import Run, meter
from ksub_igraph.cli import main

pytestmark = pytest.mark.filterwarnings("error", "ignore::ksub_igraph.AccuracyWarning")

HUGE = 10**5000  # too large for a float, and too long for Python to print
NEAR_0 = [1e-200, 5e-324, Fraction(1, HUGE)]
NEAR_1 = [1 - 1e-16, 1 - Fraction(1, HUGE)]
KARATE = ig.Graph.Famous("Zachary")
census, count, find, participation, sample, significance = (
    partial(call, KARATE, 4, rng=1, threads=1)
    for call in (ks.census, ks.count, ks.find, ks.participation, ks.sample, ks.significance)
)


@pytest.mark.parametrize(
    ("call", "name", "values"),
    [
        (partial(census, method="tree"), "samples", [2**63, HUGE]),
        (partial(census, method="population"), "samples", [HUGE]),
        (partial(count, method="tree", motif="path"), "samples", [HUGE]),
        (partial(participation, method="tree"), "samples", [HUGE]),
        (partial(census, method="tree"), "rtol", NEAR_0),
        (partial(count, method="population"), "rtol", NEAR_0),
        (partial(census, method="tree", rtol=0.1), "min_frequency", NEAR_0),
        (significance, "nulls", [HUGE]),
        (partial(sample, method="rss"), "steps", [HUGE]),
    ],
)
def test_a_demand_out_of_reach_is_too_slow(monkeypatch, call, name, values):
    monkeypatch.setattr(meter, "_TRIAL_SECONDS", 0.02)
    for value in values:
        with pytest.raises(ks.TooSlowError, match=f"years.*{name}"):
            call(**{name: value})


@pytest.mark.parametrize("options", [{"samples": HUGE}, {"rtol": 1e-300}, {"max_seconds": HUGE}])
def test_an_exact_count_meets_any_demand(options):
    assert census(**options).total.count == count(**options).count == 2363


@pytest.mark.parametrize("method", ["tree", "population"])
@pytest.mark.parametrize("confidence", NEAR_1, ids=["float", "fraction"])
def test_a_confidence_next_to_1_gives_a_finite_interval(method, confidence):
    options = {"method": method, "confidence": confidence, "rtol": 0.5}
    for total in (census(min_frequency=0.1, **options).total, count(**options)):
        assert 0 < total.low <= 2363 <= total.high < math.inf


def test_an_epsilon_next_to_0_gives_a_finite_number_of_steps():
    for epsilon in NEAR_0:
        assert ks.mixing_time_bound(KARATE, 4, method="rss", epsilon=epsilon) < math.inf
    assert sample(0, method="psrw", epsilon=5e-324).steps


def test_a_huge_allowance_limits_nothing():
    assert Run(0, max_seconds=HUGE).max_seconds is Run(0, max_seconds=math.inf).max_seconds is None
    assert len(find(motif="path", limit=HUGE, threads=HUGE)) == 681


def test_a_time_limit_may_be_any_real_number():
    for seconds in (*NEAR_0, Fraction(1, 10**9), np.float32(1e-9)):
        with pytest.raises(ks.TooSlowError, match="max_seconds"):
            census(method="tree", max_seconds=seconds)


@pytest.mark.parametrize(
    ("call", "name"),
    [
        *((census, name) for name in ("samples", "rtol", "min_frequency", "confidence")),
        *((sample, name) for name in ("n", "epsilon", "threads", "max_seconds", "rng")),
        (significance, "nulls"),
        (partial(find, motif="path"), "limit"),
        (partial(ks.census, KARATE), "k"),
    ],
)
def test_a_number_out_of_range_is_refused_by_name(call, name):
    for value in (-HUGE, Fraction(-1, HUGE), -math.inf, math.nan):
        with pytest.raises(ks.KsubError, match=f"^{name} must") as caught:
            call(**{name: value})
        assert caught.value.argument == name


def test_more_samples_than_any_memory_holds_are_refused():
    with pytest.raises(ks.KsubError, match=r"would take over a petabyte.*several calls"):
        sample(HUGE)


@pytest.mark.parametrize(
    ("words", "status"),
    [
        ("census --rtol 1e-300 --max-seconds 1e400", 0),
        ("count --method tree --rtol 0.5 --confidence 0.9999999999999999", 0),
        ("count --method tree --rtol 1e-300", 1),
        ("sample --method rss --steps 1" + "0" * 400, 1),
        ("census --samples 1e99", 2),
    ],
    ids=lambda value: str(value)[:40],
)
def test_the_command_takes_such_numbers_as_the_calls_do(monkeypatch, capsys, words, status):
    monkeypatch.setattr(meter, "_TRIAL_SECONDS", 0.02)
    assert main([*words.split(), "-k", "4"]) == status
    assert not status or words.split()[-2] in capsys.readouterr().err
