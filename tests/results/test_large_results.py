"""A result that outgrows the memory as Python objects can still be read, a row at a time."""

import pickle
import tracemalloc

import igraph as ig
import pytest

import ksub_igraph as ks
from ksub_igraph import limits
from ksub_igraph.results import class_table

pytestmark = pytest.mark.filterwarnings("ignore::ksub_igraph.AccuracyWarning")


def fresh(result):
    return pickle.loads(pickle.dumps(result))


def peak_bytes(action):
    tracemalloc.start()
    try:
        action()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.fixture(autouse=True)
def few_rows_at_once(monkeypatch):
    monkeypatch.setattr(class_table, "_ROWS_AT_ONCE", 32)


@pytest.fixture
def allow(monkeypatch):
    monkeypatch.setattr(limits, "_ALWAYS_FITS", 0)
    return lambda size: monkeypatch.setattr(limits, "_machine_memory", lambda: 2 * size)


@pytest.fixture(scope="module", params=[(ks.census, {}), (ks.significance, {"nulls": 2})])
def result(request):
    call, options = request.param
    arcs = [(v, (v * step + 1) % 1009) for v in range(1009) for step in (2, 3, 5, 7)]
    graph = ig.Graph(arcs, directed=True)
    return call(graph, 16, method="tree", samples=6000 // options.get("nulls", 1), rng=1, **options)


def test_rows_that_do_not_fit_are_refused_and_nothing_is_lost(result, allow):
    rows, large = fresh(result).rows, fresh(result)
    allow(300_000)
    with pytest.raises(ks.KsubError, match=r"classes and its rows would take.*memory.*loop over"):
        _ = large.rows
    with pytest.raises(ks.KsubError, match=r"aligned table would take.*CSV"):
        class_table.as_text(large, len(large))
    assert list(map(repr, large)) == list(map(repr, rows))
    assert all(large[row.motif].count == row.count for row in rows[::20])
    assert repr(large) == repr(result)
    assert peak_bytes(lambda: all(large)) < 300_000


@pytest.mark.parametrize("view", ["rows", "to_dataframe"])
def test_a_view_is_refused_about_where_it_would_outgrow_the_memory(result, allow, view):
    pytest.importorskip("pandas")

    def look():
        table = fresh(result)
        return table.rows if view == "rows" else table.to_dataframe()

    look()  # the first time imports things
    size = peak_bytes(look)
    allow(2 * size)
    look()
    allow(0.75 * size)
    with pytest.raises(ks.KsubError, match="loop over"):
        look()


def test_a_look_up_does_not_copy_the_classes(result):
    large, motif = fresh(result), result.rows[-1].motif
    assert peak_bytes(lambda: motif in large) < 100 * len(large)


def test_classes_whose_hashes_collide_are_told_apart(monkeypatch, karate):
    monkeypatch.setattr(class_table, "hash", lambda _: 0, raising=False)
    census = ks.census(karate, 6)
    assert all(census[row.motif] == row for row in census)
    assert "clique" not in census


def test_names_that_do_not_fit_are_refused(karate, allow):
    results = ks.find(karate, 4, motif="star"), ks.sample(karate, 4, 1000, rng=1)
    allow(100_000)
    for rows in results:
        with pytest.raises(ks.KsubError, match=r"lists of names would take.*slice of .vertices"):
            rows.names()
