"""The manual's code runs and prints what it shows, its links resolve, and its tables are true."""

import doctest
import inspect
import re
import subprocess
import sys
import warnings
from pathlib import Path

import igraph as ig
import numpy as np
import pytest

import ksub_igraph as ks

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted(DOCS.glob("*.md"))]
GUIDE = (DOCS / "guide.md").read_text("utf-8")
REAL_NETWORK = 'read_graph("coliInterNoAutoRegVec.txt"'
PUBLIC = {name: getattr(ks, name) for name in ks.__all__} | {"check": ks.testing.check_backend}
DOCUMENTED = [name for name in PUBLIC if not name.endswith(("Error", "Warning", "testing"))]


@pytest.fixture(autouse=True)
def _scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")


def run_session(text, variables, name):
    test = doctest.DocTestParser().get_doctest(text, variables, name, name, 0)
    report = []
    outcome = doctest.DocTestRunner().run(test, out=report.append, clear_globs=False)
    assert not outcome.failed, "".join(report)
    variables.update(test.globs)
    return len(test.examples)


def blocks_of(text):
    return re.findall(r"^```(python|pycon)\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def prose_of(page):
    return re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.DOTALL | re.MULTILINE)


def anchors_of(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def table_under(heading, page):
    """The cells of the first table after a heading, without its header."""
    section = page.read_text("utf-8").split(f"# {heading}\n")[1]
    lines = re.search(r"(^\|.*\n)+", section, re.MULTILINE)[0].splitlines()
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines[2:]]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page(page):
    variables = {"__name__": "page"}
    for language, code in blocks_of(page.read_text("utf-8")):
        if language == "python":
            exec(compile(code, page.name, "exec"), variables)
        elif REAL_NETWORK not in code:
            assert run_session(code, variables, page.name)


def test_the_guide_on_a_real_network(data, monkeypatch):
    monkeypatch.chdir(data)
    [code] = [code for _, code in blocks_of(GUIDE) if REAL_NETWORK in code]
    assert run_session(code, {"ks": ks}, "guide.md")


def test_the_guides_pool_as_a_script_under_spawn(karate):
    [code] = [code for _, code in blocks_of(GUIDE) if "ProcessPoolExecutor" in code]
    Path("pool.py").write_text(code, "utf-8")
    launch = (
        "import multiprocessing, runpy; multiprocessing.set_start_method('spawn'); "
        "runpy.run_path('pool.py', run_name='__main__')"
    )
    script = subprocess.run(
        [sys.executable, "-c", launch], capture_output=True, text=True, timeout=300
    )
    assert script.returncode == 0, script.stderr
    assert script.stdout == f"{ks.census(karate, 5, method='tree', rng=1)}\n"


@pytest.mark.parametrize("name", DOCUMENTED)
def test_a_docstring_has_a_working_example(name):
    assert run_session(inspect.getdoc(PUBLIC[name]), {"ks": ks, "ig": ig}, name)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_pages_links_resolve(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose_of(page)):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        assert not anchor or anchor in anchors_of(linked), f"{target}#{anchor}"


def test_the_pages_that_the_source_mentions_exist():
    sources = [*Path(ks.__file__).parent.rglob("*.py*"), *(ROOT / "examples").rglob("*.py")]
    text = "".join(path.read_text("utf-8") for path in sources if path.suffix in (".py", ".pyx"))
    mentions = re.findall(r"docs/(\w+\.md)(?:#([\w-]+))?", text)
    assert mentions
    for name, anchor in mentions:
        assert (DOCS / name).exists(), name
        assert not anchor or anchor in anchors_of(DOCS / name), f"{name}#{anchor}"


def test_the_readme_lists_every_page():
    listed = {re.search(r"\((.*)\)", row[0])[1] for row in table_under("Manual", PAGES[0])}
    assert listed == {f"docs/{page.name}" for page in DOCS.glob("*.md")}


def test_the_changelog_has_this_version():
    assert f"\n## {ks.__version__}\n" in (ROOT / "CHANGELOG.md").read_text("utf-8")


# The table of methods

KINDS = {
    "Plain": ["plain"],
    "Directed or coloured": ["directed", "coloured"],
    "Any": ["plain", "directed"],
    "All together": ["plain"],
}
ROWS_FOR_ALL_CLASSES = [
    pytest.param(call.strip("`"), kind, sizes, way, otherwise, id=f"{call}-{kind}-{sizes}")
    for call, classes, sizes, way, otherwise in table_under(
        "Which method runs", DOCS / "methods.md"
    )
    for kind in KINDS.get(classes, [])
    if call != "`orbits`"  # which has no method to report
]


def method_of(call, graph, k, kind):
    options = {
        "plain": {"directed": False},
        "directed": {},
        "coloured": {"directed": False, "vertex_color": np.arange(graph.vcount()) == 0},
    }[kind]
    if call != "sample":
        options["samples"] = 500
    if call == "significance":
        options |= {"nulls": 2, "null_model": "degrees"}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ks.AccuracyWarning)
        return getattr(ks, call)(graph, k, rng=1, threads=1, **options).method


@pytest.mark.parametrize(("call", "kind", "sizes", "way", "otherwise"), ROWS_FOR_ALL_CLASSES)
def test_the_method_that_runs(call, kind, sizes, way, otherwise):
    """A hub's subgraphs are too many to enumerate from k=3 on, and nothing to the formulas."""
    hub, path = ig.Graph.Star(12_000, "out"), ig.Graph.Ring(70, True, circular=False)
    for k in map(int, re.findall(r"\d+", sizes)):
        if not way.startswith("Testing every set"):
            assert method_of(call, path, k, kind) == "exact"
        if "Formulas" in way or (way == "As in `census`" and k == 2):
            assert method_of(call, hub, k, kind) == "exact"
        elif k > 2:
            assert f'`"{method_of(call, hub, k, kind)}"`' in otherwise


# The table of other tools' calls


def ours_for(theirs, **variables):
    """Runs the call that the guide gives for theirs."""
    rows = table_under("From other tools", DOCS / "guide.md")
    [here] = [here for _, there, here in rows if f"`{theirs}`" in there]
    return eval(re.match("`(.*?)`", here)[1], {"ks": ks}, variables)


def as_sets(rows):
    return sorted(sorted(map(int, row)) for row in rows)


def test_the_calls_for_igraphs(karate):
    g, h, symmetries = karate, ig.Graph.Ring(4), 8
    for theirs in ("g.motifs_randesu(k)", "g.motifs_randesu(k, cut_prob)"):
        np.testing.assert_array_equal(ours_for(theirs, g=g, k=4), g.motifs_randesu(4))
    assert int(ours_for("g.motifs_randesu_no(k)", g=g, k=4)) == g.motifs_randesu_no(4)
    blocks = ours_for("g.motifs_randesu(k, callback=f)", g=g, k=4)
    assert sum(map(len, blocks)) == g.motifs_randesu_no(4)
    assert as_sets(ours_for("g.cliques(k, k)", g=g, k=4).vertices) == as_sets(g.cliques(4, 4))
    found = ours_for("g.get_subisomorphisms_vf2(h)", g=g, h=h).vertices.tolist()
    assert as_sets(found * symmetries) == as_sets(g.get_subisomorphisms_vf2(h))
    count = ours_for("g.count_subisomorphisms_vf2(h)", g=g, h=h)
    assert int(count) * symmetries == g.count_subisomorphisms_vf2(h)


def test_the_calls_for_networkxs():
    nx = pytest.importorskip("networkx", minversion="3.1")  # for cycles of a bounded length
    arcs = nx.gnp_random_graph(12, 0.35, seed=1, directed=True)
    triads = ours_for("nx.triadic_census(g)", g=arcs)
    for code, count in nx.triadic_census(arcs).items():
        assert code in ("003", "012", "102") or triads[code].count == count
    loops = [cycle for cycle in nx.simple_cycles(arcs, 4) if len(cycle) == 4]
    assert as_sets(ks.find(arcs, 4, motif="feedback loop", induced=False).vertices) == as_sets(
        loops
    )

    g, h, symmetries = nx.gnp_random_graph(12, 0.4, seed=1), nx.cycle_graph(4), 8
    assert ours_for("nx.triangles(g)", g=g).tolist() == list(nx.triangles(g).values())
    for name in ("chordless_cycles", "simple_cycles"):
        cycles = [cycle for cycle in getattr(nx, name)(g, 5) if len(cycle) == 5]
        assert cycles
        assert as_sets(ours_for(f"nx.{name}(g)", g=g, k=5).vertices) == as_sets(cycles)
    for name in ("subgraph_isomorphisms_iter", "subgraph_monomorphisms_iter"):
        maps = getattr(nx.isomorphism.GraphMatcher(g, h), name)()
        found = ours_for(f"GraphMatcher(g, h).{name}()", g=g, h=h).vertices.tolist()
        assert found
        assert as_sets(found * symmetries) == as_sets(maps)


def test_the_calls_for_orcas(karate):
    orca = pytest.importorskip("orbit_count")
    network, edges = karate.to_networkx(), karate.get_edgelist()
    by_vertex = orca.node_orbit_counts(network, 5)
    np.testing.assert_array_equal(ours_for("orca node 5 IN OUT", g=karate), by_vertex)
    by_edge = orca.edge_orbit_counts(network, 5, edges)
    np.testing.assert_array_equal(ours_for("orca edge 5 IN OUT", g=karate), by_edge)


def test_the_calls_for_mfinders():
    Path("IN").write_text("1 2 1\n2 3 1\n1 3 1\n3 4 1\n")  # source, target and an unused weight
    g = ks.read_graph("IN", directed=True)
    assert list(map(sorted, ours_for("-ospmem 38", g=g).names())) == [["1", "2", "3"]]
    with pytest.warns(ks.AccuracyWarning, match="hardly differ"):
        assert ours_for("mfinder IN -s 3 -r 100", g=g)["mfinder-38"].count == 1
