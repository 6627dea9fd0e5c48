"""The scripts that rerun the paper's experiments, in their quick mode."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import ksub_igraph as ks

SCRIPTS = Path(__file__).parents[1] / "examples" / "paper"


@pytest.fixture
def run(tmp_path):
    def run(name, *arguments):
        settings = {"MPLBACKEND": "agg", "PYTHONPATH": str(Path(ks.__file__).parents[1])}
        command = [sys.executable, SCRIPTS / f"{name}.py", "--quick", *arguments]
        result = subprocess.run(
            command, cwd=tmp_path, env=os.environ | settings, capture_output=True, encoding="utf-8"
        )
        assert result.returncode == 0, result.stderr
        if "saved" in result.stdout:
            assert (tmp_path / f"{name}.png").read_bytes().startswith(b"\x89PNG")
        return result.stdout

    return run


def decimals(text, start):
    """The numbers with a decimal point, in each line that starts so."""
    lines = [line for line in text.splitlines() if re.match(start, line)]
    assert lines
    return [[float(n) for n in re.findall(r"\d+\.\d+(?:e[-+]\d+)?", line)] for line in lines]


def test_uniformity(run):
    rows = decimals(run("uniformity"), r"\d  RSS")
    assert len(rows) == 4
    for loss, *_, perfect, spread in rows:
        assert loss == pytest.approx(perfect, abs=4 * spread)


def test_loss_against_steps(run):
    text = run("loss_against_steps")
    [[noise]] = decimals(text, "a perfect")
    for *_, unmixed, _, mixed in decimals(text, "RSS|PSRW|MCMC"):
        assert unmixed > noise + 0.02
        assert mixed == pytest.approx(noise, abs=0.02)


def test_time_per_sample(run):
    rows = decimals(run("time_per_sample"), "k=")
    assert [len(row) for row in rows] == [2] * 12


def test_rss_against_rss_plus(run):
    assert len(decimals(run("rss_against_rss_plus"), r" ?\d+  \d")) == 8


def test_bitcoin_alpha(run, data):
    rows = decimals(run("bitcoin_alpha", data / "soc-sign-bitcoinalpha.csv"), r".*\d  .*0\.\d{5}")
    assert [row[-2] for row in rows] == [0.97257, 0.02743, 0.02276, 0.92657, 0.26027, 0.00042]
    for *_, ours, exact, error in rows:
        assert ours == pytest.approx(exact, abs=4 * error)


def test_million_vertices(run):
    [unmixed], [mixed], [exact] = (
        decimals(text, start)
        for text in [run("million_vertices")]
        for start in ("0 ", "100", "exact")
    )
    assert abs(mixed[0] - exact[0]) < 0.02 < abs(unmixed[0] - exact[0])
