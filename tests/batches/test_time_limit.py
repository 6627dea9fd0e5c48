"""max_seconds before and after the batches, on a clock that moves only when it is read."""

import re
from contextlib import nullcontext

import igraph as ig
import pytest

import ksub_igraph as ks
from ksub_igraph.batches import meter, run
from ksub_igraph.cli import main
from ksub_igraph.samplers.paper.convergence import steps_to_mix
from ksub_igraph.samplers.states import StateSpace

pytestmark = pytest.mark.filterwarnings("ignore::ksub_igraph.AccuracyWarning")

MANY_CLASSES = {"method": "tree", "samples": 30_000, "rng": 1, "threads": 1}
COMMANDS = [
    "census -k 9 --method tree --samples 5000",
    "significance -k 7 --method tree --samples 2000 --nulls 3",
    "participation -k 4",
    "orbits",
    "sample -n 200000",
]


class Clock:
    """Each reading takes `tick` seconds, and each of the thread's own clock `thread_tick`."""

    def __init__(self):
        self.seconds = self.thread_seconds = self.tick = self.thread_tick = 0.0

    def monotonic(self):
        self.seconds += self.tick
        return self.seconds

    def thread_time(self):
        self.thread_seconds += self.thread_tick
        return self.thread_seconds


@pytest.fixture
def clock(monkeypatch):
    clock = Clock()
    for module in meter, run:
        monkeypatch.setattr(module, "time", clock)
    return clock


@pytest.mark.parametrize(("method", "advice"), [("tree", "need no tables"), ("rss+", "smaller k")])
def test_set_up_and_pilots_are_refused_before_they_reach_the_limit(clock, method, advice):
    clock.tick = 1
    with pytest.raises(ks.TooSlowError, match=advice):
        ks.sample(ig.Graph.Ring(100_000), 16, 0, method=method, threads=1, max_seconds=100)
    assert clock.seconds < 90


def test_a_trial_of_the_walks_check_ends_at_once_if_it_cannot_fit(clock):
    def take_a_second_a_move(states, steps, rng):
        for _ in range(steps // 2):
            clock.seconds += 1
            meter.report(len(states))
        return states

    space = StateSpace(ks.as_backend(ig.Graph.Ring(2000)), 4)
    with pytest.raises(ks.TooSlowError, match="check is slow"), run.Run(0, max_seconds=1000):
        steps_to_mix(take_a_second_a_move, space, 4, 0.01)
    assert 512 < clock.seconds < 520


@pytest.mark.parametrize(
    ("call", "options"), [(ks.census, {}), (ks.participation, {}), (ks.significance, {"nulls": 2})]
)
def test_building_a_result_is_held_to_the_limit(clock, karate, call, options):
    clock.thread_tick = 100
    with pytest.raises(ks.TooSlowError, match="very many classes"):
        call(karate, 9, max_seconds=60, **MANY_CLASSES, **options)


def test_joining_the_rows_that_were_found_is_held_to_the_limit(clock):
    clock.thread_tick = 1
    with pytest.raises(ks.TooSlowError, match=r"projected to take about.*pass a small limit"):
        ks.find(ig.Graph.Star(250), 4, motif="star", threads=1, max_seconds=30)
    assert clock.thread_seconds < 30


def test_counts_are_not_given_up_to_save_a_moment(clock, karate):
    def run_out_of_time(done, total):
        clock.seconds += 100 * (done == total)

    census = ks.census(karate, 9, max_seconds=60, progress=run_out_of_time, **MANY_CLASSES)
    assert clock.seconds > 60
    assert census.samples == MANY_CLASSES["samples"]


def test_a_long_loop_reports_all_its_items_in_few_reports(monkeypatch):
    reports = []
    monkeypatch.setattr(meter, "report", reports.append)
    assert list(meter.reporting(range(100_000))) == list(range(100_000))
    assert (sum(reports), reports[:16]) == (100_000, [1] * 16)
    assert len(reports) < 200


def test_only_the_rows_of_a_result_set_its_pace(clock):
    def write(seconds_a_row):
        with run.Run(0, max_seconds=1000).finishing("write less", total=1000):
            clock.thread_seconds += 100
            for _ in meter.reporting(range(1000)):
                clock.thread_seconds += seconds_a_row

    write(seconds_a_row=0.5)
    clock.thread_seconds = 0
    with pytest.raises(ks.TooSlowError, match="write less"):
        write(seconds_a_row=2)
    assert clock.thread_seconds < 110


def refusal(clock, seconds_each, *, expected=0, is_preliminary=False, **facts):
    """What a call with a limit of 90 seconds says of a stage whose tasks take these times."""

    def take(seconds, _):
        for second in range(1, seconds + 1):
            clock.seconds += 1
            meter.report(second == seconds)

    with run.Run(0, max_seconds=90) as call, call.unseen() if is_preliminary else nullcontext():
        call.expect(expected)
        with call.stage(take, total=len(seconds_each), advice="do less") as stage:
            vars(stage.meter).update(facts)
            with pytest.raises(ks.TooSlowError, match="do less, or raise max_seconds") as caught:
                list(stage.map(seconds_each))
    return str(caught.value)


@pytest.mark.parametrize(
    ("seconds_each", "facts", "words"),
    [
        ([1] * 600, {}, "take about 10 minutes, and max_seconds is 90"),
        ([1] * 110, {"total": 0, "likely_total": 110}, "take about 110 seconds"),
        ([1] * 600, {"likely_total": 7200}, "take about 2 hours"),
        ([1] * 600, {"expected": 1500}, "take about 10 minutes"),
        ([1] * 600, {"expected": 36_000}, "take about 10 hours"),
        ([1] * 600, {"is_preliminary": True}, "take at least 10 minutes"),
        ([1] * 600, {"is_preliminary": True, "expected": 1500}, "take about 25 minutes"),
        ([1] * 600, {"is_preliminary": True, "expected": 60}, "take at least 10 minutes"),
        ([1] * 600, {"total": 0, "expected": 1500}, "take about 25 minutes"),
        ([1] * 600, {"total": 0}, "has reached max_seconds, which is 90"),
        ([1] * 600, {"total": 50, "expected": 50}, "has reached max_seconds, which is 90"),
        ([900] * 4, {"unreported": 1}, "on course to pass max_seconds, which is 90"),
        ([900] * 4, {"unreported": 1, "expected": 3600}, "take about 60 minutes"),
        ([900] * 300, {"unreported": 1}, "take at least 10 minutes"),
    ],
)
def test_a_refusal_projects_the_whole_call_or_says_that_it_cannot(
    clock, seconds_each, facts, words
):
    assert words in refusal(clock, seconds_each, **facts)


@pytest.mark.parametrize(
    ("seconds_each", "facts"), [([1] * 240, {"unreported": 32}), ([1] * 30 + [8] * 30, {})]
)
def test_a_projection_that_creeps_over_the_limit_gives_the_likely_time(clock, seconds_each, facts):
    minutes = re.search(r"about ([\d.]+) minutes", refusal(clock, seconds_each, **facts))[1]
    assert 1 / 2 < 60 * float(minutes) / sum(seconds_each) < 2


def test_neither_the_plan_nor_the_likely_total_refuses_a_call(clock):
    with run.Run(0, max_seconds=90) as call, call.stage(max, total=80, advice="") as stage:
        call.expect(10**6)
        stage.meter.likely_total = 10**6
        for _ in meter.reporting(range(80)):
            clock.seconds += 1


@pytest.mark.parametrize("form", ["table", "csv", "json"])
@pytest.mark.parametrize("command", COMMANDS)
def test_the_command_projects_its_writing(clock, monkeypatch, capsys, tmp_path, command, form):
    def start_the_clock(*_):
        clock.thread_tick = 1

    monkeypatch.setattr("ksub_igraph.cli.console.Console.clear", start_the_clock)
    monkeypatch.setattr("ksub_igraph.cli.console.Console.say", lambda _, text: print(text))
    earlier = tmp_path / "result"
    earlier.write_text("kept")
    assert (
        main([*command.split(), "--format", form, "--max-seconds", "15", "-o", str(earlier)]) == 1
    )
    assert "long to write" in capsys.readouterr().out
    assert clock.thread_seconds < 15
    assert earlier.read_text() == "kept"


def test_a_slow_reader_does_not_count_against_the_command(clock, monkeypatch):
    def read_slowly(lines):
        for _ in lines:
            clock.seconds += 100

    monkeypatch.setattr("ksub_igraph.cli.destinations._write_stdout", read_slowly)
    clock.thread_tick = 0.1
    assert main(["orbits", "--format", "csv", "--max-seconds", "60"]) == 0
    assert clock.seconds > 60
