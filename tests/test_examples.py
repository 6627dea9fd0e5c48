import random
import re
import runpy
import sys
from math import comb
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[1] / "examples"


@pytest.fixture
def run(monkeypatch, capsys):
    """Runs an example as a script, and gives what it printed and its variables."""

    def run(name, *arguments):
        monkeypatch.setattr(sys, "argv", [name, *map(str, arguments)])
        variables = runpy.run_path(str(EXAMPLES / name), run_name="__main__")
        return capsys.readouterr().out, variables

    state = random.getstate()
    yield run
    random.setstate(state)


def numbers(pattern, text):
    return [float(n.replace(",", "")) for n in re.search(pattern, text, re.MULTILINE).groups()]


def test_regulatory_motifs(run, data):
    text, variables = run("regulatory_motifs.py", data / "coliInterNoAutoRegVec.txt")
    count, mean, z = numbers(r"feed-forward loop\): (\d+) against (\S+) .* z = (\S+)", text)
    assert (count, mean) == (40, pytest.approx(7, abs=1))
    assert z > 9
    assert "bi-fan: 203 against" in text
    # Both motifs are their own reverse, so only the hubs show that arcs leave the regulators.
    assert variables["graph"].maxdegree(mode="out") > 5 * variables["graph"].maxdegree(mode="in")


def test_signed_balance(run, data):
    text, _ = run("signed_balance.py", data / "soc-sign-bitcoinalpha.csv")
    assert [numbers(rf"^ +{n} +(\S+)", text)[0] for n in range(4)] == [16_351, 3_567, 2_030, 205]
    assert "83.0% are balanced, against 75.8%" in text


def test_signed_balance_takes_the_worse_of_two_ratings(run, tmp_path):
    path = tmp_path / "ratings.csv"
    path.write_text("1,2,9,100\n2,1,-1,101\n2,3,4,102\n3,1,2,103\n")
    text, _ = run("signed_balance.py", path)
    assert [numbers(rf"^ +{n} +(\S+)", text)[0] for n in range(4)] == [0, 1, 0, 0]


def test_vertex_roles(run, karate):
    text, variables = run("vertex_roles.py")
    hubs = ", ".join(map(str, karate.vs.select(_degree_ge=9).indices))
    assert f"vertices {hubs}\n    stand out most in orbit 23: degree 4 in the 5-vertex star" in text
    assert len(set(variables["roles"][[14, 15, 18, 20, 22]])) == 1  # they have the same neighbours


def test_connected_set_test(run):
    text, _ = run("connected_set_test.py")
    [planted], [arbitrary] = (
        numbers(rf"^{name}: .* p = (\S+)", text) for name in ("module", "other")
    )
    assert planted < 0.01 < arbitrary


def test_million_vertices(run):
    text, variables = run("million_vertices.py", 20_000)
    assert text.startswith("20,000 vertices")
    # Triangles are so rare here that nearly any four neighbours of a vertex make a star.
    bound = sum(comb(degree, 4) for degree in variables["graph"].degree())
    assert 0.9 * bound < numbers(r"^star +(\S+)", text)[0] < bound


@pytest.fixture
def draw(run, tmp_path):
    """Runs an example that makes a picture, and checks that the picture is not blank."""
    pyplot = pytest.importorskip("matplotlib.pyplot")
    pyplot.switch_backend("agg")

    def draw(name, most_bytes=100_000):
        picture = tmp_path / "picture.png"
        outcome = run(name, picture)
        assert pyplot.imread(picture).std() > 0.1
        assert picture.stat().st_size < most_bytes
        return outcome

    yield draw
    pyplot.close("all")


def test_census_picture(draw):
    text, _ = draw("census_picture.py")
    assert numbers(r"^star +(\S+)", text)[0] == pytest.approx(1098, rel=0.1)


def test_graphlet_picture(draw):
    axes = draw("graphlet_picture.py", most_bytes=250_000)[1]["axes"]
    assert axes.flat[21].get_title() == "G21 house"
    labels = [text for ax in axes.flat for text in ax.texts]
    for on_edges, count in ((False, 73), (True, 68)):
        shown = {int(text.get_text()) for text in labels if bool(text.get_bbox_patch()) == on_edges}
        assert shown == set(range(count))


def test_network_models(draw):
    text, _ = draw("network_models.py")
    assert text.startswith("40 of 40 ")
