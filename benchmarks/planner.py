"""What "auto" takes against every engine that is as accurate, and each engine's projected cost."""

import sys
import time
import warnings
from contextlib import nullcontext
from pathlib import Path

from measuring import duration, heading, number, ratio, row
from workloads import each_call

import ksub_igraph as ks
from ksub_igraph.planning.planner import ENGINES, forcing

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from plans import PlannedError, offers_taken

HOPELESS = 10  # times auto's time; an engine that is projected to take longer is not run


def timed(call, engine=None, most_seconds=float("inf")):
    """Return the offer that was taken and the best of a few times, or None if it cannot run."""
    times = []
    try:
        with forcing(engine) if engine else nullcontext(), offers_taken(most_seconds) as offers:
            while len(times) < 7 and sum(times) < 1:
                started = time.perf_counter()
                call(max_seconds=max(most_seconds, 2) if engine else 3600)
                times.append(time.perf_counter() - started)
    except (PlannedError, ks.TooSlowError, AssertionError):  # the last, if it serves no such call
        return None
    return (offers[0], min(times)) if engine in (None, offers[0].engine.name) else None


def run(data):
    warnings.simplefilter("ignore", ks.AccuracyWarning)
    heading("What auto takes", "Call", "Engine", "Time", "Quickest as accurate", "Ratio")
    measured = []
    for title, call in each_call(data, threads=1):
        taken, seconds = timed(call)
        rivals = {
            engine.name: timed(call, engine.name, HOPELESS * seconds + 0.05)
            for engine in ENGINES
            if engine.method == "exact"
            or engine is taken.engine
            or ("`sample`" in title and engine.method == "tree")
        }
        rivals = {name: own for name, own in rivals.items() if own} or {"": (taken, seconds)}
        _, best = min((own[1], name) for name, own in rivals.items())
        row(title, taken.engine.name, duration(seconds), best, ratio(seconds / rivals[best][1]))
        if "significance" not in title:
            measured += [(name, title, *own) for name, own in rivals.items() if name]

    heading("Projected costs", "Engine", "Call", "Projected", "Measured", "Measured over projected")
    for name, title, offer, seconds in sorted(measured, key=lambda own: own[0]):
        projected = max(offer.cost / 1e9, 1e-9)  # a count that the pilot has finished costs 0
        row(name, title, duration(projected), duration(seconds), number(seconds / projected))
