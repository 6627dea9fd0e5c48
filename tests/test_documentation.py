"""The code in the README, the docs and the docstrings runs, and prints what it shows."""

import doctest
import inspect
import re
from pathlib import Path

import igraph as ig
import pytest

import ksub_igraph as ks

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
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


def test_the_guide_on_a_real_network(data, monkeypatch):
    monkeypatch.chdir(data)
    guide = (ROOT / "docs" / "guide.md").read_text("utf-8")
    [code] = [code for _, code in blocks_of(guide) if REAL_NETWORK in code]
    assert run_session(code, {"ks": ks}, "guide.md")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page(page):
    text, variables = page.read_text("utf-8"), {"__name__": "page"}
    for language, code in blocks_of(text):
        if language == "python":
            exec(compile(code, page.name, "exec"), variables)
        elif REAL_NETWORK not in code:
            assert run_session(code, variables, page.name)
    for target, anchor in re.findall(r"\]\((?!http)([^)#]+)#?([^)]*)\)", text):
        linked = page.parent / target
        assert linked.exists(), target
        assert not anchor or f"# {anchor.replace('-', ' ')}\n" in linked.read_text("utf-8").lower()


@pytest.mark.parametrize("name", DOCUMENTED)
def test_a_docstring_has_a_working_example(name):
    assert run_session(inspect.getdoc(PUBLIC[name]), {"ks": ks, "ig": ig}, name)
