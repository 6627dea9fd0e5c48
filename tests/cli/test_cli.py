import csv
import gzip
import io
import json
import os
import select
import shlex
import signal
import stat
import subprocess
import sys
from functools import partial
from math import comb
from pathlib import Path
from typing import NamedTuple

import igraph as ig
import pytest

import ksub_igraph as ks
from ksub_igraph.cli import commands, main, wording, writers
from ksub_igraph.messages import Phrase

COMMANDS = ["census", "sample", "significance", "participation", "bounds"]
PAW = "Source,Target,Kind\nAnn,Bo,x\nBo,Cy,x\nCy,Ann,y\nCy,Di,y\n"
TWO_PARTS = "a b\nb c\nc d\nd e\nv w\nw x\nx y\n"

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files and signals")


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out, parse_constant=lambda name: pytest.fail(f"{name} in JSON"))

    def csv(self):
        assert self.status == 0, self.err
        return list(csv.reader(io.StringIO(self.out, newline="")))

    def counts(self):
        return {row["motif"]: row["count"] for row in self.json()["rows"]}


@pytest.fixture
def ksub(capsys, tmp_path, monkeypatch):
    """Runs a command line in an empty folder, with `text` in the file ``graph``."""
    monkeypatch.chdir(tmp_path)

    def run(line, text=None):
        if text is not None:
            Path("graph").write_bytes(text.encode())
        return Outcome(main(shlex.split(line)), *capsys.readouterr())

    return run


def start(line, **streams):
    environment = os.environ | {"PYTHONPATH": str(Path(ks.__file__).parents[1])}
    return subprocess.Popen(
        [sys.executable, "-m", "ksub_igraph", *shlex.split(line)],
        env=environment | streams.pop("env", {}),
        **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams,
    )


def graphml(graph, **vertex_attributes):
    for name, values in vertex_attributes.items():
        graph.vs[name] = values
    graph.write_graphml("graph")


def test_without_a_file_it_counts_the_karate_club(ksub, karate):
    status, out, err = ksub("census")
    assert (status, out) == (0, f"{ks.census(karate, 4)}\n")
    assert err == "ksub: Zachary's karate club (no FILE given): 34 vertices, 78 edges\n"


def test_version(ksub):
    assert ksub("--version") == (0, f"ksub {ks.__version__}\n", "")


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_the_example_in_each_help_runs(ksub, karate, command):
    Path("network.csv").write_text("".join(f"{u},{v}\n" for u, v in karate.get_edgelist()))
    example = ksub(f"{command} --help").out.partition("example:\n  ksub ")[2].splitlines()[0]
    assert example.startswith(command)
    assert ksub(example).status == 0


@pytest.mark.parametrize(
    ("flag", "sizes"),
    [
        ("", "3 vertices, 2 edges, 2 duplicates merged"),
        ("--directed", "3 vertices, 3 directed edges, 1 duplicate merged"),
    ],
)
def test_one_line_says_what_was_read(ksub, flag, sizes):
    err = ksub(f"census graph -k 3 {flag}", "from,to\na,b\nb,a\na,b\nb,c\nc,c\n").err
    assert err == f"ksub: graph: {sizes}, 1 loop ignored; skipped header 'from, to'\n"


@pytest.mark.parametrize(("flag", "hints"), [("", 1), ("--directed", 0), ("--undirected", 0)])
def test_a_file_that_says_it_is_directed_gets_a_hint(ksub, flag, hints):
    err = ksub(f"census graph {flag}", "# Directed graph\n1 2\n2 3\n").err
    assert (err.count("add --directed"), err.count("\n")) == (hints, 1 + hints)


@pytest.mark.parametrize(
    ("text", "sizes"),
    [
        ("user,item\n1,2\n2,2\n", {"--two-mode": "3 vertices", "--no-two-mode": "2 vertices"}),
        (
            "from,to,weight\na,b,1\nb,c,0\n",
            {"--keep-zeros": "3 vertices, 2 edges", "--no-keep-zeros": "3 vertices, 1 edge"},
        ),
    ],
)
def test_the_flags_that_a_warning_names_settle_it(ksub, text, sizes):
    warning = ksub("census graph", text).err
    for flag, size in sizes.items():
        assert f"pass {flag} " in warning
        assert ksub(f"census graph {flag}").err.startswith(f"ksub: graph: {size}")


def test_a_stated_direction_is_kept_unless_dropped(ksub):
    graphml(ig.Graph.Ring(3, directed=True))
    assert ksub("census graph -k 3 --format json").counts() == {"030C": 1}
    assert ksub("census graph -k 3 --format json --undirected").counts() == {"triangle": 1}


@pytest.mark.parametrize("columns", ["1,2", "'\"a,b\", 2'", "'1,\"7\"'"])
def test_columns_by_name_or_position(ksub, columns):
    text = 'id,"a,b",7\n10,1,2\n11,2,3\n12,3,1\n'
    line = f"census graph -k 3 --format json --columns {columns}"
    assert ksub(line, text).counts()["triangle"] == 1


def test_copies(ksub):
    outcome = ksub("census -k 4 --non-induced --format json")
    assert (outcome.counts()["cycle"], outcome.json()["induced"]) == (154, False)
    assert ksub("census -k 4 --format json").json()["induced"] is True


def test_input_format(ksub):
    line = "census graph -k 3 --format json --input-format SIF"
    assert ksub(line, "a pp b c d\n").counts() == {"path": 3}


@pytest.mark.parametrize(
    ("flags", "arguments"),
    [
        ("--method RSS+ --steps 3 --samples 2e3", {"method": "rss+", "steps": 3, "samples": 2000}),
        (
            "--method rss --epsilon 0.3 --samples 500 --confidence 0.5",
            {"method": "rss", "epsilon": 0.3, "samples": 500, "confidence": 0.5},
        ),
        (
            "--method tree --rtol 0.01 --min-frequency 0.1 --max-seconds inf --threads 1",
            {"method": "tree", "rtol": 0.01, "min_frequency": 0.1},
        ),
    ],
)
def test_census_options_reach_the_library(ksub, karate, flags, arguments):
    expected = ks.census(karate, 4, rng=5, **arguments)
    found = ksub(f"census --seed 5 --format json {flags}").json()
    assert (found["samples"], tuple(found["steps"])) == (expected.samples, expected.steps)
    assert [(row["id"], row["count"], row["low"]) for row in found["rows"]] == [
        (row.motif.id, row.count, row.low) for row in expected
    ]


def test_exact_counts_stay_integers(ksub):
    star = "".join(f"0 {leaf}\n" for leaf in range(1, 3001))
    header, row = ksub("census graph --format csv", star).csv()
    assert dict(zip(header, row, strict=True))["count"] == str(comb(3000, 3))
    assert f'"count": {comb(3000, 3)},' in ksub("census graph --format json").out


def test_the_table_shows_every_row(ksub, karate):
    classes = len(ks.census(karate, 6))
    assert classes > 30
    assert len(ksub("census -k 6").out.splitlines()) == 2 + classes


@pytest.mark.parametrize("form", writers.USUAL_FORMATS)
@pytest.mark.parametrize("command", ["census", "participation", "significance"])
def test_a_graph_without_subgraphs_is_no_error(ksub, command, form):
    outcome = ksub(f"{command} graph -k 5 --format {form}", PAW)
    assert outcome.status == 0
    assert outcome.out


def test_sample_matches_the_library(ksub, karate):
    rows = ksub("sample -k 5 -n 20 --method rss --steps 2,3 --seed 1 --format csv").csv()
    expected = ks.sample(karate, 5, 20, method="rss", steps=(2, 3), rng=1).vertices
    assert rows == [["v0", "v1", "v2", "v3", "v4"], *expected.astype(str).tolist()]


def test_results_carry_the_files_labels(ksub):
    table = ksub("sample graph -k 3 -n 1 --motif triangle", PAW).out
    assert table.splitlines()[-1].split() == ["Ann", "Bo", "Cy"]
    assert ksub("census graph --format csv").csv()[1][-5:] == ["Ann", "Bo", "Cy", "Di", "paw"]
    assert ksub("sample graph -n 0 --format json").json()["rows"] == []


def test_hostile_labels_stay_text(ksub):
    labels = ["=1+1", "@x", "+1", "-x", "-1+2", " =y", "-5", "-1.5e3", 'a,"b"', "c;=d", "e\nf"]
    graphml(ig.Graph.Ring(len(labels)), name=labels)
    line = f"sample graph -k {len(labels)} -n 1"
    guarded = ["'" + label for label in labels[:6]] + labels[6:]
    assert ksub(f"{line} --format csv").csv()[1] == guarded
    assert '"c;=d"' in ksub(f"{line} --format csv").out
    assert [row[0] for row in ksub("participation graph --format csv").csv()[1:]] == guarded
    assert ksub(f"{line} --format json").json()["rows"] == [labels]
    assert ksub(line).out.endswith("e\\nf\n")


def test_a_number_is_an_isoclass_unless_it_is_a_triad(ksub):
    def names(flags):
        result = ksub(f"participation -k 3 --format json {flags}").json()
        return [motif["motif"] for motif in result["motifs"]]

    assert names("--motif 3 --motif path") == ["triangle", "path"]
    assert names("--directed --motif 201 --motif 15 --motif 021D") == ["201", "300", "021D"]


def test_participation(ksub):
    assert ksub("participation graph -k 3 --format csv", PAW).out == (
        "vertex,path,triangle\nAnn,1,1\nBo,1,1\nCy,2,1\nDi,2,0\n"
    )
    assert ksub("participation graph -k 3").out.splitlines()[-1].split() == ["Di", "2", "0"]


def test_estimated_participation_has_errors(ksub, karate):
    expected = ks.participation(karate, 3, method="tree", samples=900, rng=2)
    line = "participation -k 3 --method tree --samples 900 --seed 2 --format"
    header, first, *_ = ksub(f"{line} csv").csv()
    assert header == ["vertex", "path", "triangle", "path error", "triangle error"]
    assert list(map(float, first[1:])) == [*expected.counts[0], *expected.errors[0]]
    assert ksub(f"{line} json").json()["rows"][33]["errors"] == expected.errors[33].tolist()


def test_significance_matches_the_library(ksub, karate):
    expected = ks.significance(karate.as_directed(), 3, nulls=40, null_model="mutual", rng=3)
    line = "significance -k 3 --directed --nulls 40 --null-model mutual --seed 3 --format json"
    assert [row["z"] for row in ksub(line).json()["rows"]] == [row.z for row in expected]


def test_undefined_numbers_are_null_or_empty_and_warnings_are_one_line(ksub):
    outcome = ksub("significance graph -k 3 --nulls 5 --format json", "1 2\n2 3\n3 1\n")
    assert outcome.json()["rows"][0]["z"] is None
    _, stuck, too_few = outcome.err.splitlines()
    assert stuck.startswith("ksub: warning: the null graphs hardly differ")
    assert too_few.endswith("pass --nulls 20 or more")
    header, row = ksub("significance graph -k 3 --nulls 5 --format csv").csv()
    assert row[header.index("z")] == ""


def test_alternative_and_groups(ksub, karate):
    groups = {"dense": ["diamond", "clique"], "trees": ["star", "path"]}
    expected = ks.significance(karate, 4, alternative="less", groups=groups, nulls=300, rng=3)
    flags = "--group dense=diamond,clique --group trees=4 --group trees=path"
    line = f"significance --alternative less {flags} --nulls 300 --seed 3"
    found = ksub(f"{line} --format json").json()
    assert (found["null_model"], found["alternative"]) == ("degrees", "less")
    assert [(row["name"], row["q_value"]) for row in found["groups"]] == [
        (name, row.q_value) for name, row in expected.groups.items()
    ]
    assert ksub(f"{line} --format csv").csv()[-2][:4] == ["dense (group)", "", "", "96"]
    assert ksub(line).out == f"{expected}\n"


def test_a_groups_colours_may_hold_commas_and_brackets(ksub):
    text = 'from,to,Kind\na,b,"x,]"\nb,c,y\nc,a,y\nc,d,y\n'
    group = shlex.quote('g=triangle:e["x,]","y","y"], path:e["y","y"]')
    flags = "--edge-color Kind --null-model shuffle-edge-colors --format json"
    found = ksub(f"significance graph -k 3 {flags} --group {group}", text).json()
    assert found["groups"][0]["count"] == 3


def test_a_two_mode_file_keeps_its_sides_or_is_asked_about_them(ksub):
    line = "significance graph --nulls 100 --seed 1 --format json"
    edges = "a x\na y\nb y\nb z\nc z\nc x\n"
    assert "pass --null-model bipartite if" in ksub(line, edges).err
    assert ksub(f"{line} --null-model bipartite").json()["null_model"] == "bipartite"
    graphml(ig.Graph.Ring(8), type=[False, True] * 4)
    assert ksub(line).json()["null_model"] == "bipartite"


@pytest.mark.parametrize(
    ("line", "kind"),
    [
        ("count --motif 'edge:e[1]'", "warning"),
        ("find --motif 'edge:e[1]'", "warning"),
        ("participation --motif 'edge:e[1]'", "warning"),
        ("significance --nulls 20 --group 'g=edge:e[1]'", "warning"),
        ("sample --motif 'edge:e[1]'", "error"),
    ],
)
def test_a_colour_that_the_graph_lacks_is_told_once(ksub, line, kind):
    status, _, err = ksub(f"{line} graph -k 2 --edge-color Kind", PAW)
    [told] = [said for said in err.splitlines() if "the graph lacks" in said]
    assert told.startswith(f"ksub: {kind}: ")
    assert "edge colours are ['x', 'y'], without 1" in told
    assert status == (kind == "error")


def test_colors(ksub):
    counts = ksub("census graph -k 2 --edge-color Kind --format json", PAW).counts()
    assert counts == {'edge:e["x"]': 2, 'edge:e["y"]': 2}
    graphml(ig.Graph.Star(4), team=["a", "a", "b", "b"])
    counts = ksub("census graph -k 2 --vertex-color team --format json").counts()
    assert sorted(counts.values()) == [1, 2]


def test_bounds(ksub, karate):
    rows = ksub("bounds --epsilon 0.05 --format json").json()["rows"]
    assert {row["method"]: row["steps"] for row in rows} == {
        method: ks.mixing_time_bound(karate, 4, method, epsilon=0.05)
        for method in ("rss+", "rss", "psrw", "mcmc")
    }
    assert [row[0] for row in ksub("bounds --method mcmc --format csv").csv()[1:]] == ["mcmc"]


def test_bounds_of_walks_are_for_the_largest_component(ksub):
    rows = ksub("bounds graph --format json", TWO_PARTS).json()["rows"]
    assert [row["scope"] for row in rows] == 2 * ["whole graph"] + 2 * ["largest component"]
    assert rows[3]["steps"] == ks.mixing_time_bound(ig.Graph.Ring(5, circular=False), 4, "mcmc")


def test_giant_is_the_way_out_for_walks(ksub):
    line = "sample graph --method mcmc --steps 20 --format json"
    assert "pass --giant, or use --method tree or rss+," in ksub(line, TWO_PARTS).err
    outcome = ksub(f"{line} --giant")
    assert "kept the largest component, with 5 vertices, 4 edges" in outcome.err
    assert set().union(*outcome.json()["rows"]) <= set("abcde")


@pytest.mark.parametrize(
    ("line", "status", "cause"),
    [
        ("", 2, "required"),
        ("tally", 2, "invalid choice"),
        ("census -k 17", 2, "from 2 to 16"),
        ("census -k four", 2, "from 2 to 16"),
        ("census --meth tree", 2, "unrecognized arguments: --meth"),
        ("census --method best", 2, "rss+"),
        ("census --samples 5 --rtol 0.1", 2, "only one"),
        ("census --steps 5", 2, "--steps needs a --method"),
        ("census --method rss --steps=-1", 2, "20,40"),
        ("census --epsilon nan", 2, "between 0 and 1"),
        ("census --max-seconds 0", 2, "inf"),
        ("census --seed -1", 2, "0 or more"),
        ("census --directed --undirected", 2, "not allowed with"),
        ("census --columns 0,1", 2, "need a FILE"),
        ("census graph --columns 1,1", 2, "two different"),
        ("significance --group dense", 2, "dense=diamond,clique"),
        ("significance --group a=star,", 2, "dense=diamond,clique"),
        ("sample -n -1", 2, "from 0"),
        ("sample --plot a.png", 2, "unrecognized"),
        ("census missing.txt", 1, "missing.txt: No such file"),
        ("census graph -o missing/a.csv", 1, "cannot write missing/a.csv: No such file"),
        ("census graph -o .", 1, "cannot write .: Is a directory"),
        ("census graph -o new/", 1, "Is a directory"),
        ("census graph -o ./graph", 1, "-o names the same file as the input"),
        ("census graph -o a.png --plot a.png", 1, "--plot names the same file as -o"),
        ("census graph --plot a.txt", 1, ".png, .pdf or .svg"),
        ("census graph --plot missing/a.png", 1, "cannot write missing/a.png"),
        ("census graph --edge-color kinds", 1, "choose one of 'Kind'"),
        ("census graph --vertex-color team", 1, "GraphML or GML"),
    ],
)
def test_a_mistake_is_one_line_before_any_work(ksub, line, status, cause):
    outcome = ksub(line, PAW)
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (status, "", 1)
    assert cause in outcome.err
    assert os.listdir() == ["graph"]
    assert Path("graph").read_text() == PAW


@pytest.mark.parametrize(
    ("line", "text", "advice"),
    [
        ("census graph", "4 3\n1 2\n2 3\n3 4\n", "pass --columns 0,1 if"),
        ("census graph --columns 0,1", "%%MatrixMarket\n1 2\n", "--input-format edgelist"),
        ("census graph", "1 2 3 4\n2 3\n3 5 6\n", "--input-format adjlist"),
        ("census graph", "a,b\nb,c\ncolumns=\n", "'columns=' has no endpoint"),
        ("census graph --edge-color Kind", PAW + "Bo,Ann,y\n", "add --directed"),
        ("census graph --edge-color Kind", PAW + "Bo,Ann,y\n", "between 'Ann' and 'Bo'"),
        ("census graph --edge-color column2", "a,b,1\nb,c,\n", "edge between 'b' and 'c' has no"),
        ("census graph --directed --edge-color column2", "a,b,1\nc,b,\n", "from 'c' to 'b' has no"),
        ("significance graph --null-model bipartite", PAW, "component of vertex 'Ann' has"),
        ("sample --method mcmc --steps bound", None, "--max-seconds"),
        ("sample --method mcmc --steps bound", None, "--steps auto"),
        ("participation --method mcmc --samples 1e13", None, "fewer samples, or --method tree, or"),
        ("sample --method rss --steps 1,2,3", None, "--steps has 3"),
        ("sample --motif square", None, "ksub census --format csv lists"),
        ("sample -k 3 --directed --motif 012", None, "triad_census()"),
        ("significance --null-model bipartite", None, "pass --null-model degrees"),
        ("significance --null-model shuffle-edge-colors", None, "pass --edge-color"),
        ("sample --motif 99", None, "use a name or an id\n"),
        ("sample --motif bi-fan", None, "add --directed"),
        ("sample --motif 'star:v[1,1,1,1]'", None, "pass --vertex-color"),
    ],
)
def test_advice_is_in_the_commands_terms(ksub, line, text, advice):
    status, out, err = ksub(line, text)
    assert (status, out) == (1, "")
    assert advice in err


def test_suggested_columns_can_be_pasted_into_a_shell(ksub):
    err = ksub("census graph", "Big Hunter,Quarry\nFox,Hare\nOwl,Hare\nFox,Owl\n").err
    suggestion = err.partition(", pass ")[2].partition(" if it is a header")[0]
    assert ksub(f"census graph {suggestion}").err.startswith("ksub: graph: 3 vertices, 3 edges")


def test_a_files_name_is_never_reworded(ksub):
    Path("max_seconds").touch()
    assert ksub("census max_seconds").err.startswith("ksub: error: max_seconds: ")


def test_a_missing_matplotlib_is_found_before_the_work(ksub, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    status, _, err = ksub("census --plot a.png")
    assert (status, err.count("\n")) == (1, 1)
    assert "'plot' extra" in err


@pytest.mark.parametrize(
    ("line", "name", "mark"),
    [("census", "a.PNG", b"PNG"), ("significance -k 3 --nulls 40", "a.svg", b"<svg")],
)
def test_plot(ksub, line, name, mark):
    pytest.importorskip("matplotlib")
    status, out, err = ksub(f"{line} --plot {name}")
    assert status == 0, err
    assert "path" in out
    assert mark in Path(name).read_bytes()[:500]


def test_the_outputs_extension_picks_the_format(ksub):
    assert ksub("census -o a.JSON").out == ""
    assert Path("a.JSON").read_text() == ksub("census --format json").out
    ksub("census -o a.csv --format table")
    assert Path("a.csv").read_text() == ksub("census").out


@pytest.mark.parametrize(
    ("failure", "status", "message"),
    [
        (OSError(28, "No space left"), 1, ["ksub: error: cannot write old: No space left"]),
        (KeyboardInterrupt(), 130, []),
    ],
)
def test_a_failure_while_writing_keeps_the_old_file(ksub, monkeypatch, failure, status, message):
    def half_a_table(report):
        yield "half\n"
        raise failure

    monkeypatch.setitem(writers.FORMATS, "table", half_a_table)
    Path("old").write_text("kept")
    outcome = ksub("census -o old")
    assert (outcome.status, outcome.err.splitlines()[1:]) == (status, message)
    assert (os.listdir(), Path("old").read_text()) == (["old"], "kept")


def test_running_out_of_memory_is_one_line(ksub, monkeypatch):
    monkeypatch.setattr(commands, "census", lambda *_, **__: bytearray(2**62))
    status, _, err = ksub("census")
    assert (status, err.count("\n")) == (1, 2)
    assert "out of memory" in err


@posix_only
def test_links_and_permissions_survive(ksub):
    Path("old").touch()
    Path("old").chmod(0o640)
    Path("link").symlink_to("old")
    ksub("census -o link")
    assert Path("link").is_symlink()
    assert Path("old").read_text() == ksub("census").out
    assert stat.S_IMODE(os.stat("old").st_mode) == 0o640
    assert "same file" in ksub("census old -o link").err


@posix_only
def test_a_new_file_follows_the_umask(ksub):
    Path("usual").touch()
    ksub("census -o new")
    assert os.stat("new").st_mode == os.stat("usual").st_mode


@posix_only
def test_a_read_only_file_is_not_replaced(ksub):
    Path("old").touch(0o444)
    if os.access("old", os.W_OK):
        pytest.skip("root may write anything")
    assert ksub("census -o old") == (1, "", "ksub: error: cannot write old: Permission denied\n")


@posix_only
def test_pipes_and_descriptors_are_written_in_place(ksub):
    table = ksub("census").out
    os.mkfifo("pipe")
    with open(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)) as reader:
        ksub("census -o pipe")
        assert reader.read() == table
    with open("log", "a") as log:
        print("before", file=log, flush=True)
        ksub(f"census -o /dev/fd/{log.fileno()}")
    assert Path("log").read_text() == f"before\n{table}"


def test_standard_input_and_utf8_in_any_locale():
    ascii_locale = {"LC_ALL": "C", "PYTHONIOENCODING": "ascii", "PYTHONUTF8": "0"}
    with start("sample - -k 2 -n 1 --format csv", stdin=subprocess.PIPE, env=ascii_locale) as run:
        out, err = run.communicate(gzip.compress("Zoë 北京\n".encode()))
    assert out.decode() == "v0,v1\nZoë,北京\n"
    assert err.startswith(b"ksub: standard input: 2 vertices, 1 edge")


@posix_only
def test_a_closed_pipe_is_quiet():
    with start("sample -n 200000 -o /dev/stdout") as run:
        run.stdout.readline()
        run.stdout.close()
        assert run.stderr.read().count(b"\n") == 1
    assert run.returncode == 141


@posix_only
def test_a_terminal_shows_progress_and_ctrl_c_is_quiet():
    screen, terminal = os.openpty()
    endless = "census --method tree --samples 1e13 --max-seconds inf --threads 2"
    # A suite that runs in the background would pass on its own deafness to SIGINT.
    listen = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with start(endless, stderr=terminal, preexec_fn=listen) as run:
        try:
            shown = b""
            while b"%" not in shown:
                assert select.select([screen], [], [], 60)[0], shown
                shown += os.read(screen, 4096)
            run.send_signal(signal.SIGINT)
            assert run.wait(60) == 130
        finally:
            run.kill()
    while select.select([screen], [], [], 0)[0]:
        shown += os.read(screen, 4096)
    os.close(screen)
    os.close(terminal)
    assert shown.count(b"\n") == 1
    assert shown.endswith(b" \r")


@pytest.mark.parametrize(
    ("name", "sizes", "triangles"),
    [
        ("soc-sign-bitcoinalpha.csv", "3,783 vertices, 14,124 edges", 22_153),
        ("CA-GrQc.txt", "5,242 vertices, 14,484 edges", 48_260),
        ("formats/jazz.net", "198 vertices, 2,742 edges", 17_899),
        ("formats/road-euroroad.edges", "1,174 vertices, 1,417 edges", 32),
    ],
)
def test_published_files_need_no_options(data, ksub, name, sizes, triangles):
    outcome = ksub(f"census {shlex.quote(str(data / name))} -k 3 --format json")
    assert sizes in outcome.err
    assert outcome.counts()["triangle"] == triangles


def test_every_phrase_has_the_commands_words():
    assert set(wording.PHRASES) == set(Phrase)
