import csv
import json
import subprocess
import sys

import pytest

from ksub_igraph.cli import main

GENES = "tf,gene,sign\ncrp,araC,+\ncrp,araBAD,+\naraC,araBAD,-\naraC,=x,+\n"
LOOP = "x->y, y->z, x->z"


@pytest.fixture
def run(capsys, tmp_path):
    path = tmp_path / "genes.csv"
    path.write_text(GENES)

    def run(motif, *arguments, status=0):
        options = ["--directed", "--columns", "tf,gene"] if "--undirected" not in arguments else []
        assert main(["find", str(path), *options, "--motif", motif, *arguments]) == status
        return capsys.readouterr()

    return run


def test_a_table_has_the_patterns_letters_and_the_files_labels(run):
    assert run(LOOP).out.splitlines() == [
        "x       y       z",
        "crp     araC    araBAD",
        "1 occurrence of 030T (feed-forward loop)",
    ]


def test_csv(run):
    rows = list(csv.reader(run("021C", "--non-induced", "--format", "csv").out.splitlines()))
    assert rows[0] == ["v0", "v1", "v2"]
    assert sorted(rows[1:]) == [["crp", "araC", "'=x"], ["crp", "araC", "araBAD"]]


@pytest.mark.parametrize(
    ("limit", "rows", "complete"), [(0, 0, False), (3, 3, False), (4, 4, True)]
)
def test_json_says_whether_the_limit_left_any_out(run, limit, rows, complete):
    found = json.loads(run("a->b", "--limit", str(limit), "--format", "json").out)
    assert (found["columns"], found["k"], found["motif"]["title"]) == (["a", "b"], 2, "arc")
    assert (len(found["rows"]), found["complete"]) == (rows, complete)


def test_colours(run):
    found = json.loads(run('a->b:e["-"]', "--edge-color", "sign", "--format", "json").out)
    assert found["rows"] == [["araC", "araBAD"]]


@pytest.mark.parametrize(
    ("motif", "message"),
    [
        ("a->b, c=>a", "character 8 is '='"),
        ("bi-fam", "no class is called 'bi-fam'"),
        ("triangle", "or add --undirected"),
        ("mfinder-14", "needs -k"),
    ],
)
def test_a_bad_pattern_writes_nothing(run, motif, message):
    written = run(motif, status=1)
    assert (written.out, message in written.err) == ("", True)


def test_the_motif_is_required(capsys):
    assert main(["find"]) == 2
    assert "--motif" in capsys.readouterr().err


def test_a_motif_sets_k_for_the_other_commands_too(capsys):
    assert main(["sample", "--motif", "a-b, b-c, c-a"]) == 0
    assert capsys.readouterr().out.startswith("10 samples of 3 vertices")


def test_rows_are_streamed_to_a_reader_who_may_stop(tmp_path):
    path = tmp_path / "star.txt"
    path.write_text("".join(f"hub {leaf}\n" for leaf in range(5000)))
    command = [sys.executable, "-m", "ksub_igraph", "find", str(path), "-k", "9", "--motif", "star"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([*command, "--max-seconds", "inf"], **pipes) as process:
        lines = [process.stdout.readline() for _ in range(3)]
        process.stdout.close()
        assert process.wait(60) == 141
        assert len(process.stderr.readlines()) == 1
    assert lines[2].split()[0] == "hub"
