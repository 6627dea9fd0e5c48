"""Progress, max_seconds and Ctrl-C."""

import io
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import ksub_igraph as ks
from ksub_igraph.batches import meter
from ksub_igraph.machine.interrupts import interrupts_deferred

pytestmark = pytest.mark.filterwarnings("ignore::ksub_igraph.AccuracyWarning")

ENDLESS = {
    "chain": "sample(graph, 4, 64, method='mcmc', steps=10**9",
    "tree": "sample(graph, 16, 10**4, method='tree'",
    "exact": "census(igraph.Graph.Lattice([40, 40, 40]), 12, method='exact'",
    "nulls": "significance(graph, 4, nulls=10**9",
}


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize(
    ("call", "total", "options"),
    [
        (ks.sample, 100_000, {"n": 100_000, "method": "tree"}),
        (ks.sample, 5000, {"n": 5000, "method": "rss+"}),
        (ks.census, 50_000, {"samples": 50_000, "method": "tree"}),
        (ks.participation, 50_000, {"samples": 50_000, "method": "tree"}),
        (ks.significance, 20, {"nulls": 20}),
    ],
)
def test_a_callable_sees_rising_progress_on_the_calling_thread(
    monkeypatch, karate, call, total, options, threads
):
    def progress(done, of):
        assert (of, threading.current_thread()) == (total, threading.main_thread())
        seen.append(done)

    seen = []
    monkeypatch.setattr(meter, "_REFRESH_SECONDS", -1)
    call(karate, 4, rng=1, threads=threads, progress=progress, **options)
    assert seen == sorted(seen)
    assert seen[-2] < seen[-1] == total


def test_an_error_in_the_callable_ends_the_call_and_its_threads(karate):
    before = threading.active_count()
    with pytest.raises(ZeroDivisionError):
        ks.census(karate, 8, method="tree", samples=10**9, threads=2, progress=lambda *_: 1 / 0)
    assert threading.active_count() == before


@pytest.mark.parametrize(
    ("progress", "terminal", "drawn"),
    [(True, False, True), (None, True, True), (None, False, False), (False, True, False)],
)
def test_the_bar_shows_when_asked_or_on_a_terminal(monkeypatch, karate, progress, terminal, drawn):
    pytest.importorskip("tqdm")
    screen = type("Screen", (io.StringIO,), {"isatty": lambda _: terminal})()
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setattr(meter, "_BAR_DELAY_SECONDS", 0)
    ks.sample(karate, 4, 500, method="tree", rng=1, progress=progress)
    assert ("/500" in screen.getvalue()) == drawn
    assert ("100%" in screen.getvalue()) >= bool(progress)


def test_there_is_no_bar_without_tqdm(monkeypatch, capsys, karate):
    monkeypatch.setitem(sys.modules, "tqdm", None)
    assert len(ks.sample(karate, 4, 500, rng=1, progress=True)) == 500
    assert not capsys.readouterr().err


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize(
    ("call", "k", "options", "advice"),
    [
        (ks.sample, 16, {"n": 10**4, "method": "tree"}, 'method="population"'),
        (ks.sample, 4, {"n": 64, "method": "mcmc", "steps": 10**9}, "steps"),
        (ks.census, 6, {"samples": 10**13, "method": "tree"}, "fewer samples"),
        (ks.significance, 4, {"nulls": 10**9}, "fewer nulls"),
    ],
)
def test_a_hopeless_call_is_refused_long_before_its_limit(
    monkeypatch, karate, call, k, options, advice, threads
):
    monkeypatch.setattr(meter, "_TRIAL_SECONDS", 0.1)
    with pytest.raises(ks.TooSlowError, match=f"(hours|days|years|long).* is 60; .*{advice}"):
        call(karate, k, rng=1, threads=threads, max_seconds=60, **options)


@pytest.mark.parametrize(
    ("option", "value", "error"),
    [
        ("max_seconds", 0, ValueError),
        ("max_seconds", float("nan"), ValueError),
        ("max_seconds", "1", TypeError),
        ("threads", 0, ValueError),
        ("progress", "bar", TypeError),
        ("executor", 4, TypeError),
        ("rng", -1, ValueError),
        ("rng", 0.5, TypeError),
    ],
)
def test_bad_options_are_named(karate, option, value, error):
    with pytest.raises(error, match=option):
        ks.sample(karate, 3, **{option: value})


FORMULAS = [
    "census(igraph.Graph.Full(1200), 5, method='exact'",
    "census(igraph.Graph.Full(1200, directed=True), 4, method='exact'",
]
INTERRUPTED = """
import signal, threading, igraph, ksub_igraph as ks
signal.signal(signal.SIGINT, signal.default_int_handler)
graph = igraph.Graph.Famous("Zachary")
for call, threads in {calls}:
    lines = iter(["running\\n"])
    def progress(*_):
        print(next(lines, ""), end="", flush=True)
    try:
        eval(f"ks.{{call}}, rng=1, threads=threads, max_seconds=None, progress=progress)")
    except KeyboardInterrupt:
        print("stopped", threading.active_count(), len(ks.sample(graph, 3, 5)), flush=True)
"""


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a POSIX signal")
def test_ctrl_c_stops_a_call_and_its_threads():
    calls = [(call, threads) for call in [*ENDLESS.values(), *FORMULAS] for threads in (1, 2)]
    command = [sys.executable, "-c", INTERRUPTED.format(calls=calls)]
    root = Path(ks.__file__).parents[1]
    with subprocess.Popen(command, cwd=root, stdout=subprocess.PIPE, text=True) as child:
        watchdog = threading.Timer(60, child.kill)
        watchdog.start()
        try:
            for call in calls:
                assert child.stdout.readline() == "running\n", call
                child.send_signal(signal.SIGINT)
                assert child.stdout.readline() == "stopped 1 5\n", call
        finally:
            watchdog.cancel()
            child.kill()


def test_ctrl_c_waits_until_the_locks_are_free():
    steps, handler = [], signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt), interrupts_deferred():  # noqa: PT012
            signal.raise_signal(signal.SIGINT)
            steps.append("went on")
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, handler)
    assert steps == ["went on"]
