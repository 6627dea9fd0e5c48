"""Estimates are printed to the digits that their intervals support."""

import re

import igraph as ig
import pytest

import ksub_igraph as ks
from ksub_igraph.display.plain_text import format_interval


@pytest.mark.parametrize(
    ("numbers", "expected"),
    [
        ((2447.3, 2343.1, 2557.8), ("2,450", "2,340 to 2,560")),
        ((11.234, 9.87, 12.61), ("11.2", "9.8 to 12.7")),
        ((1.2, 0.03, 5000.0), ("1", "0.03 to 5,000")),
        ((0.0, 0.0, 36.9), ("0", "0 to 37")),
        ((999.96, 995.0, 1005.0), ("1,000.0", "995.0 to 1,005.0")),
        ((0.46466, 0.4512, 0.4781), ("0.465", "0.451 to 0.479")),
        ((3.14159e13, 3.1e13, 3.2e13), ("3.142e+13", "3.100e+13 to 3.200e+13")),
        ((2.5e9, 8.1e8, 7.96e9), ("2.5e+09", "8e+08 to 8.0e+09")),
        ((2.5e-7, 1.1e-7, 4.0e-7), ("2.5e-07", "1.1e-07 to 4.0e-07")),
        ((10**30 + 1,) * 3, (f"{10**30 + 1:,}", f"{10**30 + 1:,} to {10**30 + 1:,}")),
    ],
)
def test_digits(numbers, expected):
    assert format_interval(*numbers) == expected


def test_a_census_prints_no_more_than_it_knows(karate):
    census = ks.census(karate, 4, method="tree", samples=2000, rng=1)
    count, low, high = re.match(r"(\S+) \((\S+) to (\S+)\)", str(census)).groups()
    assert {count[-1], low[-1], high[-1]} == {"0"}
    low, high = (float(text.replace(",", "")) for text in (low, high))
    assert census.total.low - 10 < low <= census.total.low
    assert census.total.high <= high < census.total.high + 10


@pytest.mark.parametrize(("classes", "shown"), [(30, 30), (31, 31), (32, 32), (33, 30)])
@pytest.mark.parametrize("analysis", [ks.census, ks.participation])
def test_a_table_never_hides_just_one_or_two_rows(analysis, classes, shown):
    result = analysis(ig.Graph.Star(classes + 1), 2, edge_color=range(classes))
    assert str(result).count("edge:e[") == result._repr_html_().count("<svg") == shown
    assert ("more" in str(result)) == (shown < classes)
