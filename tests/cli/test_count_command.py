import csv
import json

import pytest

import ksub_igraph as ks
from ksub_igraph.cli import main


@pytest.fixture
def run(capsys):
    def run(arguments, status=0):
        assert main(arguments.split()) == status
        return capsys.readouterr()

    return run


def test_an_exact_count(run):
    assert run("count -k 8").out == "connected 8-vertex subgraphs: 880,772 (exact)\n"
    [row] = csv.DictReader(run("count -k 8 --format csv").out.splitlines())
    assert (row["count"], row["low"], row["method"]) == ("880772", "880772", "exact")


@pytest.mark.parametrize(
    ("arguments", "line"),
    [
        ("--motif triangle", "occurrences of triangle (k=3): 45 (exact)"),
        ("--motif cycle --non-induced", "copies of cycle (k=4): 154 (exact)"),
        ("--motif a-b-c-d-e,e-a", "occurrences of cycle (k=5): 20 (exact)"),
        ("--motif 300 --directed", "occurrences of 300 (k=3): 45 (exact)"),
        ("--motif clique -k 30", "occurrences of clique (k=30): 0 (exact)"),
    ],
)
def test_one_pattern(run, arguments, line):
    assert run(f"count {arguments}").out == f"{line}\n"


def test_a_patterns_record_says_what_was_counted(run):
    found = json.loads(run("count --motif paw --non-induced --format json").out)
    assert (found["motif"], found["induced"], found["count"]) == ("paw", False, 924)


def test_an_estimate_is_the_librarys(run, karate):
    expected = ks.count(karate, 20, samples=2000, confidence=0.9, rng=1)
    found = json.loads(
        run("count -k 20 --samples 2000 --confidence 0.9 --seed 1 --format json").out
    )
    assert found["rows"] == [{"count": expected.count, "low": expected.low, "high": expected.high}]
    assert (found["k"], found["method"], found["exact"]) == (20, "population", False)


def test_large_samples_carry_their_labels(run, karate):
    expected = ks.sample(karate, 20, 5, method="population", rng=1)
    found = json.loads(run("sample -k 20 -n 5 --method population --seed 1 --format json").out)
    assert found["rows"] == expected.vertices.astype(str).tolist()
    assert (found["exact"], found["effective_size"]) == (False, expected.effective_size)


def test_a_census_by_populations(run):
    assert "(population, 5,000 particles)" in run("census --method population --samples 5000").out


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("sample -k 17", 2, "to 64 with --method population"),
        ("count --non-induced", 2, "--non-induced needs a --motif"),
        ("count --motif paw --motif star", 2, "count takes one --motif"),
        ("count -k 65", 2, "from 2 to 64"),
        ("count -k 20 --method tree", 1, "by --method population"),
        ("census -k 9 --method population", 1, "-k must be at most 8"),
        ("participation --method population", 1, "use --method auto or tree"),
    ],
)
def test_each_limit_is_named(run, arguments, status, message):
    assert message in run(arguments, status).err
