"""The scripts that rerun the paper's experiments, in their quick mode, and the page of results."""

import importlib
import math
import random
import re
import runpy
import sys
from itertools import combinations
from pathlib import Path

import igraph as ig
import numpy as np
import pytest
from laws import laws_of
from oracles import is_connected, neighbor_sets, preferential_graph
from scipy import stats

import ksub_igraph as ks
from ksub_igraph.samplers.states import StateSpace

plt = pytest.importorskip("matplotlib.pyplot")

ROOT = Path(__file__).parents[1]
SCRIPTS = ROOT / "examples" / "paper"
EPSILON = 0.05
SECONDS_PER_PROPOSAL = {"rss+": 1e-7, "rss": 3e-7, "psrw": 2e-5, "mcmc": 5e-5}


@pytest.fixture
def common(monkeypatch):
    monkeypatch.syspath_prepend(SCRIPTS)
    state = random.getstate()
    yield importlib.import_module("common")
    random.setstate(state)
    del sys.modules["common"]


@pytest.fixture
def run(common, tmp_path, monkeypatch, capsys):
    def run(name, *arguments):
        monkeypatch.setattr(sys, "argv", [name, "--quick", *map(str, arguments)])
        runpy.run_path(str(SCRIPTS / f"{name}.py"), run_name="__main__")
        text = capsys.readouterr().out
        if "saved" in text:
            assert (tmp_path / f"{name}.png").read_bytes().startswith(b"\x89PNG")
        return text

    monkeypatch.chdir(tmp_path)
    plt.switch_backend("agg")
    yield run
    plt.close("all")


class Clock:
    """It moves only when a sampler is called: by the work, and by all that a timing must ignore."""

    def __init__(self, work_per_sample):
        self.now, self.calls, self.work_per_sample = 0.0, 0, work_per_sample

    def perf_counter(self):
        return self.now

    def timed(self, sampler):
        clock = self

        class Timed(sampler):
            set_up = 10

            def sample(self, n, **_):
                clock.calls += 1
                stall = clock.calls % 4 == 0
                per_call = 0.006 if self.method in ("psrw", "mcmc") else 0
                work = n * clock.work_per_sample(self.method, self.k, self.steps)
                clock.now += work * SECONDS_PER_PROPOSAL[self.method]
                clock.now += self.set_up + stall + per_call
                self.set_up = 0

        return Timed


@pytest.fixture
def replace_clock(common, monkeypatch):
    def replace(work_per_sample):
        clock = Clock(work_per_sample)
        monkeypatch.setattr(common, "time", clock)
        timed = {name: clock.timed(sampler) for name, sampler in common.SAMPLERS.items()}
        monkeypatch.setattr(common, "SAMPLERS", timed)

    return replace


def numbers(text):
    found = re.findall(r"\d[\d,]*(?:\.\d+)?(?:e[-+]?\d+)?", text)
    return [float(number.replace(",", "")) for number in found]


def rows(text, start):
    """The numbers in each line that starts so."""
    found = [numbers(line) for line in text.splitlines() if re.match(start, line)]
    assert found
    return found


def page(heading):
    text = (ROOT / "docs" / "paper.md").read_text("utf-8").replace("·10⁹", "e9")
    return text.split(f"\n## {heading}\n")[1].split("\n## ")[0]


def bounds(graph, k, method):
    """The steps of each level, from the paper's lemmas."""
    count, most, ln = graph.vcount(), graph.maxdegree(), math.log
    if method == "mcmc":
        routes = math.factorial(k) * most**k * (graph.diameter() + k - 1) * count
        return [math.ceil(routes / 2 * ln(count**k / EPSILON))]
    if method == "psrw":
        routes = math.factorial(k - 1) * (k - 1) * most**k * (graph.diameter() + k - 2) * count
        return [math.ceil(routes / 2 * ln(count ** (k - 1) * (k - 1) * most / EPSILON))]
    power = {"rss": 1, "rss+": 3}[method]
    return [math.ceil(2 * j * most * ln(count**j * j**power * most / EPSILON)) for j in range(3, k)]


def expected_loss(law, n):
    """Of n samples, with a bound on its standard deviation. Each state's count is binomial."""
    counts = np.arange(stats.binom.isf(1e-12, n, law.max()))[:, None]
    gaps = stats.binom.pmf(counts, n, law) * np.abs(counts / n - 1 / len(law))
    return gaps.sum() / 2, 0.5 / math.sqrt(n)


def test_uniformity(run, karate):
    printed, documented = rows(run("uniformity"), r"\d  RSS"), rows(page("Uniformity"), r"\| \d")
    cases = [(3, "rss"), (3, "rss+"), (4, "rss"), (4, "rss+")]
    for (k, method), row, in_docs in zip(cases, printed, documented, strict=True):
        law = laws_of("karate", k).levels[k].uniform
        _, steps, n, runs, loss, *_, published, perfect, spread = row
        assert (row[0], steps, n) == (k, sum(bounds(karate, k, method)), 2 * len(law))
        noise, deviation = expected_loss(law, n)
        assert deviation / 2 < spread < deviation
        assert perfect == pytest.approx(noise, abs=4 * spread / math.sqrt(100))
        assert loss == pytest.approx(noise, abs=4 * spread / math.sqrt(runs))

        assert in_docs[:3] == [k, steps, runs]
        assert in_docs[-3] == published
        noise = math.sqrt(1 / (2 * math.pi * 1000))  # half the mean of |N(0, 1/1000)|
        assert [in_docs[3], in_docs[-2]] == pytest.approx([noise] * 2, abs=2 * in_docs[-1])


def test_loss_against_steps(run, karate):
    text, laws = run("loss_against_steps"), laws_of("karate", 4)
    [[n, noise]] = rows(text, "a perfect")
    assert n == 5 * len(laws.states)
    expected, deviation = expected_loss(laws.levels[4].uniform, n)
    assert noise == pytest.approx(expected, abs=4 * deviation / math.sqrt(100))
    for method in SECONDS_PER_PROPOSAL:
        name = re.escape(f"{method.upper()} ")
        [[bound, *points]] = rows(text, name)
        assert [bound] == pytest.approx(bounds(karate, 4, method), rel=0.005)
        assert points[::2] == [0, 5, 50]
        for steps, loss in zip(points[::2], points[1::2], strict=True):
            expected, deviation = expected_loss(laws.of(method, [int(steps)]), n)
            assert loss == pytest.approx(expected, abs=3 * deviation)
        [in_docs] = rows(page("Loss against steps"), rf"\| {name}")
        assert in_docs[-1] == pytest.approx(bound, rel=0.02)


def lazy_proposals(steps):
    return math.prod(1 + count / 2 for count in steps)


def test_time_per_sample(run, replace_clock):
    replace_clock(lambda method, k, steps: lazy_proposals(steps))
    text, graphs = run("time_per_sample"), [preferential_graph(size, 2, 1) for size in (10, 100)]
    for k in 3, 4, 5:
        for method, seconds in SECONDS_PER_PROPOSAL.items():
            [line] = re.findall(rf"^k={k} {re.escape(method.upper())} (.*)", text, re.MULTILINE)
            expected = [seconds * lazy_proposals(bounds(graph, k, method)) for graph in graphs]
            assert numbers(line) == pytest.approx(expected, rel=0.06)  # two digits are printed
            extrapolated = ["rss" not in method or time > 0.1 for time in expected]
            assert [cell.endswith("*") for cell in line.split()] == extrapolated


def mean_tries(graph, k):
    """The mean pairs of non-cut vertices: over igraph's census where it is quick, else sampled."""

    def tries(around, members):
        removable = sum(is_connected(around, rest) for rest in combinations(members, k - 1))
        return math.comb(removable, 2)

    if k <= 5:
        counts = {shape: n for shape, n in enumerate(graph.motifs_randesu(k)) if n > 0}
        shapes = (neighbor_sets(ig.Graph.Isoclass(k, shape)) for shape in counts)
        return np.average([tries(own, range(k)) for own in shapes], weights=list(counts.values()))
    around = neighbor_sets(graph)
    return np.mean(
        [tries(around, row) for row in ks.sample(graph, k, 1000, rng=2).vertices.tolist()]
    )


def wedges_per_sample(tries, method, k, steps):
    """By the paper's recursion. RSS rejects at every level, and RSS+ only at the last."""
    unions = 1
    for size, count in zip(range(3, k), steps, strict=True):
        unions *= (1 + count / 2) * (tries[size] if method == "rss" else 1)
    return unions * tries[k]


@pytest.mark.parametrize("sampler", [ks.RSS, ks.RSSPlus])
def test_the_samplers_draw_as_many_wedges_as_the_extrapolation_assumes(sampler, monkeypatch):
    graph, drawn, wedges = preferential_graph(100, 2, 1), [], StateSpace.wedges
    chains = sampler(graph, 5, steps=[6, 10])
    monkeypatch.setattr(
        StateSpace, "wedges", lambda space, n, rng: drawn.append(n) or wedges(space, n, rng)
    )
    chains.sample(4000, rng=1, threads=1)
    tries = {k: mean_tries(graph, k) for k in (3, 4, 5)}
    expected = wedges_per_sample(tries, sampler.method, 5, chains.steps)
    assert sum(drawn) / 4000 == pytest.approx(expected, rel=0.1)


def test_rss_against_rss_plus(run, replace_clock):
    graph, sizes, methods = preferential_graph(100, 2, 1), range(3, 11), ("rss", "rss+")
    tries = {k: mean_tries(graph, k) for k in sizes}
    replace_clock(lambda *sampler: wedges_per_sample(tries, *sampler))
    printed = np.array([row[:8] for row in rows(run("rss_against_rss_plus"), r" ?\d+ ")]).T
    work = np.array(
        [
            [wedges_per_sample(tries, own, k, bounds(graph, k, own)) for k in sizes]
            for own in methods
        ]
    )
    seconds = work * [[SECONDS_PER_PROPOSAL[own]] for own in methods]
    assert printed[0].tolist() == list(sizes)
    # Each mean of 1,000 tries is off by about 1%, and a figure multiplies up to eight of them.
    assert printed[1] == pytest.approx(list(tries.values()), rel=0.05)
    assert printed[2:6] == pytest.approx(np.vstack([work, seconds]), rel=0.15)
    assert printed[6] == pytest.approx(work[0] / work[1], rel=0.1)
    assert printed[7] == pytest.approx(seconds[0] / seconds[1], rel=0.1)

    table = page("RSS against RSS+")
    assert rows(table, r"\| k ") == [list(sizes[1:])]
    in_proposals, in_time = np.array(rows(table, r"\| RSS over"))
    assert in_proposals == pytest.approx(printed[6, 1:], rel=0.1)
    # Only the cost of a proposal is timed, and that is nearly the same work in both.
    factors = in_time / in_proposals
    assert factors == pytest.approx(np.median(factors), rel=0.02)
    assert 1 / 3 < factors[0] < 3


def test_bitcoin_alpha(run, data):
    printed = rows(run("bitcoin_alpha", data / "soc-sign-bitcoinalpha.csv"), r".*\d  .*0\.\d{5}")
    assert [row[-2] for row in printed] == [0.97257, 0.02743, 0.02276, 0.92657, 0.26027, 0.00042]
    documented = rows(page("Bitcoin Alpha"), r"\|.*\d")
    for (_, *published, ours, exact, error), in_docs in zip(printed, documented, strict=True):
        assert error == pytest.approx(math.sqrt(exact * (1 - exact) / 10_000), abs=1e-5)
        assert ours == pytest.approx(exact, abs=4 * error)
        assert in_docs == [*published, pytest.approx(exact, abs=4 * error), exact, error]


def shares_of_four(graph):
    """Of stars, paths, paws, cycles and diamonds, in a graph with no 4-clique."""
    matrix, degrees = graph.get_adjacency_sparse(), np.array(graph.degree())
    shared = matrix @ matrix
    on_arcs = shared.multiply(matrix)
    diamonds = (on_arcs.data * (on_arcs.data - 1)).sum() / 4
    opposite = (shared.data * (shared.data - 1)).sum() - (degrees * (degrees - 1)).sum()
    cycles = opposite / 8 - diamonds
    paws = (on_arcs @ (degrees - 2)).sum() / 2 - 4 * diamonds
    stars = (degrees * (degrees - 1) * (degrees - 2)).sum() / 6 - paws - 2 * diamonds
    paths = ((degrees - 1) @ (matrix @ (degrees - 1)) - on_arcs.sum()) / 2
    counts = np.array([stars, paths - 2 * paws - 4 * cycles - 6 * diamonds, paws, cycles, diamonds])
    return counts / counts.sum()


def share_of_stars_without_steps(graph):
    """A uniform wedge and a uniform neighbour of it, as if the graph had no short cycles."""
    degrees, stars, paths = np.array(graph.degree()), 0, 0
    for around in graph.get_adjlist():
        onward = degrees[around] - 1
        to_paths, to_stars = onward[:, None] + onward, 2 * (len(around) - 2)
        chances = 1 / (to_paths + to_stars)
        np.fill_diagonal(chances, 0)
        stars += to_stars * chances.sum() / 3  # a star is kept one time in three
        paths += (to_paths * chances).sum()
    return stars / (stars + paths)


def test_million_vertices(run):
    text, graph = run("million_vertices"), preferential_graph(20_000, 2, 1)
    [[_, *unmixed]], [[_, *mixed]], [exact] = (rows(text, row) for row in ("0 ", "100 ", "exact"))
    shares, error = shares_of_four(graph), 0.5 / math.sqrt(5000)
    assert exact == pytest.approx(shares, abs=1e-5)
    assert mixed == pytest.approx(shares, abs=4 * error)
    stars = share_of_stars_without_steps(graph)
    assert unmixed[:2] == pytest.approx([stars, 1 - stars], abs=4 * error)
    [[bound, _]] = rows(text, "the bound")
    assert [bound] == pytest.approx(bounds(graph, 4, "rss+"), rel=0.02)
