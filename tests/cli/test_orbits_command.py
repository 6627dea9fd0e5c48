import csv
import json

import igraph as ig
import numpy as np
import pytest

import ksub_igraph as ks
from ksub_igraph.cli import main


@pytest.fixture
def run(capsys, tmp_path):
    """Gives the standard output and error of ``ksub orbits``, on a file with this text if any."""

    def run(*arguments, text=None, status=0):
        path = tmp_path / "graph.txt"
        path.write_text(text or "")
        assert main(["orbits", *([str(path)] if text else []), *arguments]) == status
        return capsys.readouterr()

    return run


def as_matrix(text):
    return [list(map(int, line.split(" "))) for line in text.splitlines()]


@pytest.mark.parametrize("induced", [True, False])
@pytest.mark.parametrize(
    ("of", "keys"), [("vertices", ["vertex"]), ("edges", ["source", "target"])]
)
def test_every_format_has_the_librarys_counts(run, karate, of, keys, induced):
    expected = ks.orbits(karate, 5, of=of, induced=induced).counts.tolist()
    labels = [list(map(str, ends)) for ends in karate.get_edgelist()]
    labels = labels if of == "edges" else [[str(vertex)] for vertex in range(34)]
    options = ["-k", "5", "--of", of, *([] if induced else ["--non-induced"]), "--format"]

    orca = run(*options, "orca")
    assert as_matrix(orca.out) == expected
    assert "warning" not in orca.err
    header, *rows = csv.reader(run(*options, "csv").out.splitlines())
    assert header[: len(keys) + 1] == [*keys, "orbit0"]
    assert rows == [own + list(map(str, row)) for own, row in zip(labels, expected, strict=True)]
    document = json.loads(run(*options, "json").out)
    assert [document[name] for name in ("k", "of", "induced", "exact")] == [5, of, induced, True]
    assert [row["counts"] for row in document["rows"]] == expected
    assert [[row[key] for key in keys] for row in document["rows"]] == labels
    table = run(*options, "table").out.replace(",", "").splitlines()
    assert [line.split() for line in table[2:]] == rows


def test_orcas_input_gives_a_line_for_each_declared_vertex(run):
    graph = ig.Graph(9, [(7, 0), (3, 0), (1, 0), (1, 3), (4, 1), (4, 3), (4, 0), (7, 1), (7, 3)])
    text = "9 9\n" + "".join(f"{v} {u}\n" for u, v in graph.get_edgelist())
    for of in ("vertices", "edges"):
        out, err = run("--format", "orca", "--of", of, text=text)
        np.testing.assert_array_equal(as_matrix(out), ks.orbits(graph, of=of))
        assert "warning" not in err


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("1 2\n2 3\n", [], "line i is not vertex i"),
        ("a b\nb c\n", [], "line i is not vertex i"),
        ("0 1\n1 0\n1 2\n", ["--of", "edges"], "not the file's edges"),
        ("0 1\n1 2\n", ["--directed"], "no account of direction, so each arc counts as an edge"),
    ],
)
def test_a_warning_where_orcas_layout_could_mislead(run, text, options, message):
    out, err = run("--format", "orca", "-k", "3", *options, text=text)
    assert message in err
    assert len(as_matrix(out)) == (2 if "edges" in options else 3)


@pytest.mark.parametrize(
    ("options", "message"), [(["-k", "6"], "from 2 to 5"), (["-k", "2", "--of", "edges"], "3 or")]
)
def test_a_bad_k(run, options, message):
    assert message in run(*options, status=2).err


def test_other_commands_have_no_orca_layout(capsys, tmp_path):
    assert main(["census", "--format", "orca"]) == 2
    assert main(["census", "-o", str(tmp_path / "census.orca")]) == 0
    assert "star" in (tmp_path / "census.orca").read_text()


def test_a_title_with_a_comma_is_one_member_of_a_group(capsys):
    arguments = ["significance", "-k", "5", "--nulls", "2", "--group", "x=K2,3,G21"]
    assert main([*arguments, "--seed", "1", "--format", "json"]) == 0
    assert len(json.loads(capsys.readouterr().out)["groups"][0]["motifs"]) == 2
