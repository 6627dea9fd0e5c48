"""The pickles that any release wrote still open, whole."""

import json
import pickle
from pathlib import Path

import pytest
from conversions import import_graph_tool, outcome
from specimens import kite, readings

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


def assert_same(found, recorded):
    """Intervals are computed on demand, and SciPy's last digits differ between its releases."""
    assert type(found) is type(recorded)
    if isinstance(recorded, dict):
        for name, value in recorded.items():
            assert_same(found[name], value)
    elif isinstance(recorded, list):
        for pair in zip(found, recorded, strict=True):
            assert_same(*pair)
    elif isinstance(recorded, float):
        assert found == pytest.approx(recorded, rel=1e-9, nan_ok=True)
    else:
        assert found == recorded


@each_of(PICKLES)
def test_a_pickle_reads_as_it_did(path):
    assert_reads_as_recorded(load(path), path)


@each_of(PICKLES)
def test_a_pickle_can_be_stored_again(path):
    assert_reads_as_recorded(pickle.loads(pickle.dumps(load(path))), path)


@each_of([path for path in PICKLES if path.stem.startswith("sampler-")])
def test_a_stored_sampler_draws_as_a_new_one_does(path):
    stored = load(path)
    options = {} if isinstance(stored, ks.TreeSampler) else {"steps": stored.steps}
    new = type(stored)(kite(), stored.k, **options)
    samples, expected = stored.sample(200, rng=1), new.sample(200, rng=1)
    assert (outcome(samples), samples.names()) == (outcome(expected), expected.names())
