"""The pickles that any release wrote still open, whole."""

import json
import pickle
import subprocess
import sys
from pathlib import Path

import pytest
from conversions import import_graph_tool, outcome
from specimens import assert_same, kite, readings

import ksub_igraph as ks

PICKLES = sorted(Path(__file__).parent.glob("*/*.pickle"))


def each_of(paths):
    assert paths
    return pytest.mark.parametrize("path", paths, ids=lambda p: f"{p.parent.name}/{p.stem}")


def load(path):
    if "graph-tool" in path.stem:
        import_graph_tool()
    return pickle.loads(path.read_bytes())


def assert_reads_as_recorded(value, path):
    assert_same(readings(value), json.loads((path.parent / "readings.json").read_text())[path.stem])


@each_of(PICKLES)
def test_a_pickle_reads_as_it_did(path):
    assert_reads_as_recorded(load(path), path)


@each_of(PICKLES)
def test_a_pickle_can_be_stored_again(path):
    assert_reads_as_recorded(pickle.loads(pickle.dumps(load(path))), path)


@each_of([path for path in PICKLES if path.stem.startswith("sampler-")])
def test_a_stored_sampler_draws_as_a_new_one_does(path):
    stored = load(path)
    options = {"steps": stored.steps} if stored.steps else {}
    new = type(stored)(kite(), stored.k, **options)
    samples, expected = stored.sample(200, rng=1), new.sample(200, rng=1)
    assert (outcome(samples), samples.names()) == (outcome(expected), expected.names())


@each_of([path for path in PICKLES if path.stem in ("census-total", "sampler-tree")])
def test_a_pickle_opens_before_the_package_is_imported(path):
    code = "import pickle, sys; print(pickle.load(sys.stdin.buffer))"
    run = subprocess.run([sys.executable, "-c", code], input=path.read_bytes(), capture_output=True)
    assert run.stdout.decode().strip() == str(load(path)), run.stderr


def test_format_1_knows_no_names_and_no_null_model_and_says_so():
    pytest.importorskip("pandas")
    folder = Path(__file__).parent / "0.1.0"
    assert load(folder / "significance-plain-exact.pickle").null_model is None
    with pytest.raises(ValueError, match=r"stored by 0\.1\.0"):
        load(folder / "census-plain-exact.pickle").to_dataframe(names=True)


def test_a_motif_that_was_typed_and_stored_in_format_1_becomes_canonical():
    typed = pickle.loads(
        b"ccopy_reg\n_reconstructor\n(cksub_igraph.motifs.motif\nMotif\nc__builtin__\nobject\nNtR"
        b"(dVk\nI3\nsVdirected\nI00\nsVedges\n((I2\nI1\nt(I1\nI0\nttsVvertex_colors\nNs"
        b"Vedge_colors\nNsb."
    )
    assert typed == ks.census(kite(), 3)["path"].motif
