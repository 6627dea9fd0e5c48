"""The format of pickles. tests/released has those that earlier releases wrote."""

import copy
import io
import pickle
import threading

import pytest
from specimens import Wheel, assert_same, kite, readings, specimens

import ksub_igraph as ks
from ksub_igraph.storage import stored as storage

pytestmark = pytest.mark.filterwarnings("ignore::ksub_igraph.AccuracyWarning")


@pytest.fixture(scope="module")
def objects():
    return specimens()


def classes_named_in(data):
    named = set()

    class Spy(pickle.Unpickler):
        def find_class(self, module, name):
            named.add((module, name))
            return super().find_class(module, name)

    Spy(io.BytesIO(data)).load()
    return named


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_pickles_name_only_public_classes_and_lose_nothing(objects, protocol):
    public = {("ksub_igraph", name) for name in ks.__all__}
    for value in objects.values():
        data = pickle.dumps(value, protocol)
        assert {name for name in classes_named_in(data) if "ksub_igraph" in name[0]} <= public
        assert_same(readings(pickle.loads(data)), readings(value))


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy])
def test_copies_lose_nothing(objects, duplicate):
    for value in objects.values():
        assert_same(readings(duplicate(value)), readings(value))


def test_a_newer_format_says_to_upgrade(objects, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(storage, "FORMAT", storage.FORMAT + 1)
        pickles = list(map(pickle.dumps, objects.values()))
    for data in pickles:
        with pytest.raises(ks.KsubError, match=r"from a newer ksub_igraph.*; upgrade"):
            pickle.loads(data)


def test_a_graph_may_hold_its_own_sampler_and_samples():
    graph = kite()
    graph["sampler"] = ks.RSSPlus(graph, 4)
    graph["samples"] = graph["sampler"].sample(9, rng=1)
    loaded = pickle.loads(pickle.dumps(graph))
    assert loaded["sampler"].sample(9, rng=1).names() == loaded["samples"].names()


def test_a_stored_tree_sampler_keeps_the_graph_as_it_was():
    graph = kite()
    sampler = ks.TreeSampler(ks.LiveIGraphBackend(graph), 4)
    graph.delete_edges()
    loaded = pickle.loads(pickle.dumps(sampler))
    assert loaded.sample(50, rng=1).vertices.tolist() == sampler.sample(50, rng=1).vertices.tolist()


class DropsItsLock(Wheel):
    def __getstate__(self):
        return {name: value for name, value in vars(self).items() if name != "lock"}


class MakesItsLock(DropsItsLock):
    def __setstate__(self, state):
        vars(self).update(state, lock=threading.Lock())


class WithSlots(Wheel):
    __slots__ = ("spokes",)


@pytest.mark.parametrize("backend_type", [DropsItsLock, MakesItsLock, WithSlots])
def test_a_subclass_may_pickle_in_its_own_way(backend_type):
    backend = backend_type(5)
    if isinstance(backend, DropsItsLock):
        backend.lock = threading.Lock()
    expected = readings(backend)
    loaded = pickle.loads(pickle.dumps(backend))
    assert readings(loaded) == expected
    assert hasattr(loaded, "lock") == (backend_type is MakesItsLock)


def test_a_stored_call_finds_its_function():
    assert classes_named_in(pickle.dumps(ks.census)) == {("ksub_igraph", "census")}
    assert pickle.loads(b"cksub_igraph.sampling\nsample\n.") is ks.sample
