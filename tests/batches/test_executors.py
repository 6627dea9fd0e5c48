"""Executors and Dask clusters give the local result."""

import multiprocessing
import os
import sys
import threading
from collections import Counter
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool

import igraph as ig
import pytest
from conversions import outcome

import ksub_igraph as ks

pytestmark = pytest.mark.filterwarnings("ignore::ksub_igraph.AccuracyWarning")

SPAWN = multiprocessing.get_context("spawn")
CALLS = {
    "tree": (ks.sample, {"n": 70_000, "method": "tree"}),
    "exact": (ks.sample, {"n": 100, "method": "exact"}),
    "rss+": (ks.sample, {"n": 10_000, "method": "rss+"}),
    "psrw": (ks.sample, {"n": 1000, "method": "psrw", "steps": 5}),
    "motif": (ks.sample, {"n": 100, "method": "tree", "motif": "cycle"}),
    "formulas": (ks.census, {}),
    "coloured": (ks.census, {"method": "exact", "vertex_color": [0, 1] * 17}),
    "rtol": (ks.census, {"method": "tree", "rtol": 0.05}),
    "rss census": (ks.census, {"method": "rss", "samples": 5000}),
    "population": (ks.sample, {"n": 200, "method": "population"}),
    "population census": (ks.census, {"method": "population", "samples": 2000}),
    "nulls": (ks.significance, {"nulls": 40}),
    "shuffles": (
        ks.significance,
        {"nulls": 40, "null_model": "shuffle-vertex-colors", "vertex_color": [0, 1] * 17},
    ),
    "participation": (ks.participation, {"method": "tree", "samples": 30_000}),
}


@pytest.fixture(scope="module")
def threads():
    with ThreadPoolExecutor(2) as pool:
        yield pool


@pytest.fixture(scope="module")
def processes():
    with ProcessPoolExecutor(2, SPAWN) as pool:
        yield pool


@pytest.fixture(scope="module")
def loky():
    with pytest.importorskip("loky").ProcessPoolExecutor(1) as pool:
        yield pool


@pytest.fixture(scope="module")
def dask():
    distributed = pytest.importorskip("distributed")
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            processes=True,
            host="127.0.0.1",
            dashboard_address=None,
            worker_dashboard_address=None,
            # Even with no dashboard, the scheduler would claim port 8787 for its health routes.
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


class Shuffle:
    """A null model that logs where it is unpickled, and can kill the workers that run it."""

    def __init__(self, folder, deaths=0):
        self.folder, self.deaths, self.caller, self.calls = folder, deaths, os.getpid(), 0

    def __setstate__(self, state):
        vars(self).update(state, calls=0)
        with open(self.folder / "arrivals", "a") as log:
            print(os.getpid(), file=log)

    def __call__(self, graph, rng):
        self.calls += 1
        if os.getpid() != self.caller and self.calls == 10:
            for death in range(self.deaths):
                try:
                    (self.folder / f"death {death}").touch(exist_ok=False)
                except FileExistsError:
                    continue
                os._exit(1)
        return ig.Graph(rng.integers(graph.vcount(), size=(graph.ecount(), 2)).tolist())

    def arrivals(self):
        log = self.folder / "arrivals"
        return Counter(map(int, log.read_text().split() if log.exists() else []))


def against(model, graph, executor=None, nulls=120):
    return outcome(
        ks.significance(graph, 3, nulls=nulls, null_model=model, rng=1, executor=executor)
    )


@pytest.mark.parametrize("name", CALLS)
@pytest.mark.parametrize("kind", ["threads", "processes", "dask"])
def test_an_executor_gives_the_local_result(request, karate, kind, name):
    call, options = CALLS[name]
    remote = call(karate, 4, rng=1, executor=request.getfixturevalue(kind), **options)
    assert outcome(remote) == outcome(call(karate, 4, rng=1, **options))


@pytest.mark.parametrize("kind", ["processes", "dask"])
def test_every_backend_can_travel(request, convert, karate, kind):
    options = {"method": "rss+", "rng": 1}
    remote = ks.sample(convert(karate), 4, 50, executor=request.getfixturevalue(kind), **options)
    assert outcome(remote) == outcome(ks.sample(karate, 4, 50, **options))


@pytest.mark.parametrize("kind", ["processes", "dask"])
def test_each_worker_unpacks_the_graph_once(request, tmp_path, karate, kind):
    model = Shuffle(tmp_path)
    assert against(model, karate, request.getfixturevalue(kind)) == against(model, karate)
    assert set(model.arrivals().values()) == {1}
    assert os.getpid() not in model.arrivals()


@pytest.mark.parametrize("kind", ["processes", "dask"])
def test_a_hopeless_call_occupies_no_worker(request, monkeypatch, tmp_path, karate, kind):
    executor, model = request.getfixturevalue(kind), Shuffle(tmp_path)
    monkeypatch.setattr(executor, "submit", lambda *_, **__: pytest.fail("a batch was sent"))
    with pytest.raises(ks.TooSlowError, match="fewer nulls"):
        against(model, karate, executor, nulls=10**12)
    with pytest.raises(ks.TooSlowError, match="steps"):
        ks.sample(karate, 4, 1000, method="mcmc", steps=10**11, executor=executor)
    assert not model.arrivals()


def divide_by_zero(graph, rng):
    return 1 / 0


@pytest.mark.parametrize("kind", ["threads", "processes", "dask"])
def test_an_error_on_a_worker_reaches_the_caller(request, karate, kind):
    executor = request.getfixturevalue(kind)
    with pytest.raises(ZeroDivisionError):
        ks.significance(karate, 3, null_model=divide_by_zero, executor=executor, max_seconds=None)


def test_a_plain_pool_refuses_a_lambda_before_it_is_sent(monkeypatch, processes, karate):
    monkeypatch.setattr(processes, "submit", lambda *_: pytest.fail("a batch was sent"))
    with pytest.raises(TypeError, match="top of a module"):
        against(lambda graph, _: graph, karate, processes)


@pytest.mark.parametrize("kind", ["loky", "dask"])
def test_an_executor_s_own_serializer_sends_a_lambda(request, karate, kind):
    remote = against(lambda graph, _: graph, karate, request.getfixturevalue(kind), nulls=40)
    assert remote == against(lambda graph, _: graph, karate, nulls=40)


def test_loky_sends_a_function_that_only_the_main_script_has(monkeypatch, loky, karate):
    def unchanged(graph, _):
        return graph

    unchanged.__module__, unchanged.__qualname__ = "__main__", "unchanged"
    monkeypatch.setattr(sys.modules["__main__"], "unchanged", unchanged, raising=False)
    assert against(unchanged, karate, loky, nulls=2) == against(unchanged, karate, nulls=2)


def test_what_a_serializer_refuses_is_told_from_the_work_s_own_error(loky, karate):
    lock = threading.Lock()
    with pytest.raises(ks.KsubError, match="cannot be sent"):
        against(lambda graph, _: lock and graph, karate, loky)
    with pytest.raises(TypeError, match="has no len") as caught:
        ks.significance(karate, 3, null_model=lambda *_: len(1), executor=loky, max_seconds=None)
    assert not isinstance(caught.value, ks.KsubError)


def test_a_wrapper_of_a_plain_pool_refuses_a_lambda(processes, karate):
    class Wrapper(Executor):
        submit = processes.submit

    with pytest.raises(ks.KsubError, match="top of a module"):
        against(lambda graph, _: graph, karate, Wrapper())
    assert processes.submit(abs, -1).result() == 1


def test_a_process_pool_that_loses_a_worker_raises(tmp_path, karate):
    with ProcessPoolExecutor(1, SPAWN) as pool, pytest.raises(BrokenProcessPool):
        against(Shuffle(tmp_path, deaths=1), karate, pool)


def test_dask_survives_killed_workers_and_keeps_nothing(dask, tmp_path, karate):
    model = Shuffle(tmp_path, deaths=2)
    assert against(model, karate, dask) == against(model, karate)
    assert len(list(tmp_path.glob("death *"))) == 2
    assert set(model.arrivals().values()) == {1}
    dask.wait_for_workers(2)
    held = dask.run(lambda dask_worker: list(dask_worker.plugins))
    assert not [name for names in held.values() for name in names if name.startswith("ksub")]
