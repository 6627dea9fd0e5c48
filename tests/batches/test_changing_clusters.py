"""Dask clusters whose workers come late, and clients that cannot be waited for."""

import asyncio
import threading
import time
from functools import partial

import pytest
from conversions import outcome

import ksub_igraph as ks
from ksub_igraph.batches import Run, Stream

distributed = pytest.importorskip("distributed")

PATIENCE = 60
LOCAL = {
    "n_workers": 0,
    "threads_per_worker": 1,
    "processes": False,  # so that workers start at once, and share `MEETINGS` with the test
    "protocol": "tcp://",
    "host": "127.0.0.1",
    "dashboard_address": None,
    "worker_dashboard_address": None,
    "scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"},
}
MEETINGS = {}


@pytest.fixture(scope="module")
def shared_client():
    with (
        distributed.LocalCluster(**LOCAL) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture
def client(shared_client):
    """With no workers."""
    yield shared_client
    shared_client.cluster.scale(0)
    wait_until(lambda: not shared_client.nthreads() and not shared_client.cluster.workers)


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def scale_once_asked(client, workers, pause=0):
    def scale():
        wait_until(lambda: client.cluster.scheduler.tasks)
        time.sleep(pause)
        client.cluster.scale(workers)

    threading.Thread(target=scale, daemon=True).start()


def draw(_, rng):
    return rng.random()


def meet_and_draw(task, rng):
    MEETINGS["all"].wait(PATIENCE)
    return draw(task, rng)


def name_worker(seconds, *_):
    time.sleep(seconds)
    return threading.get_ident()  # each has one thread


def results_of(work, tasks, executor=None):
    with Run(1, executor=executor).stage(work, total=0, advice="", stream=Stream.DRAWS) as stage:
        yield from stage.map(tasks)


@pytest.mark.parametrize("at_first", [0, 1])
def test_workers_that_join_get_work_while_a_batch_is_awaited(client, at_first):
    client.cluster.scale(at_first)
    wait_until(lambda: len(client.nthreads()) == at_first)
    MEETINGS["all"] = threading.Barrier(3)
    scale_once_asked(client, 3)
    remote = list(results_of(meet_and_draw, range(3), client))
    assert remote == list(results_of(draw, range(3)))


def test_an_adaptive_cluster_is_given_reason_to_grow(client):
    # Two batches a thread would be far too few to ask for another worker.
    adaptive = client.cluster.adapt(maximum=2, interval="50ms", target_duration="1100ms")
    seen = set()
    try:
        for worker in results_of(partial(name_worker, 0.02), range(1000), client):
            seen.add(worker)
            if len(seen) == 2:
                break
    finally:
        adaptive.stop()
    assert len(seen) == 2
    wait_until(lambda: not client.cluster.scheduler.tasks)


def test_waiting_for_workers_is_not_taken_for_a_slow_pace(client):
    scale_once_asked(client, 1, pause=1.2)  # past the time after which a pace is believed
    with (
        Run(1, executor=client, max_seconds=PATIENCE) as run,
        run.stage(draw, total=100, advice="", stream=Stream.DRAWS) as stage,
    ):
        assert stage.width > 1  # work that is divided by the width leaves some for latecomers
        stage.meter.unreported = 1
        assert next(stage.map([0])) == next(results_of(draw, [0]))


def test_a_cluster_that_stays_empty_is_named_as_the_cause(client, karate):
    with pytest.raises(ks.TooSlowError, match=r"has no workers.*scale"):
        ks.sample(karate, 3, 10, method="tree", executor=client, max_seconds=0.6)


def test_an_asynchronous_client_is_refused_with_a_way_out_that_works(karate):
    census = partial(ks.census, karate, 3, method="tree", samples=5000, rng=1)

    async def use_client():
        async with (
            distributed.LocalCluster(**LOCAL | {"n_workers": 1}, asynchronous=True) as cluster,
            distributed.Client(cluster, asynchronous=True, set_as_default=False) as client,
        ):
            with pytest.raises(ks.KsubError, match=r"asynchronous.*asyncio\.to_thread") as caught:
                census(executor=client)
            assert caught.value.argument == "executor"
            return await asyncio.to_thread(census, executor=client)

    assert outcome(asyncio.run(use_client())) == outcome(census())
