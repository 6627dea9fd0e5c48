"""Runs one command line, and turns what goes wrong into a message and a status."""

import warnings
from argparse import Namespace
from collections.abc import Sequence

from ..batches import Run
from ..errors import AccuracyWarning
from .commands import COMMANDS, default_k
from .console import Console
from .destinations import Destination, PlotFile, require_distinct
from .options import parse
from .source import read_network
from .wording import Wording
from .writers import FORMATS

_SHORTER_RESULT = "the result is long to write: try a smaller k, fewer colours or fewer samples"
_FAILED = 1
_PIPE_CLOSED = 141  # as a shell reports SIGPIPE


def run_command(argv: Sequence[str] | None) -> int:
    try:
        options = parse(argv)
    except SystemExit as stop:
        return int(stop.code or 0)
    console, wording = Console(), Wording(options)
    try:
        with warnings.catch_warnings(), console.showing_plans(options.verbose):
            warnings.simplefilter("default", AccuracyWarning)
            warnings.showwarning = lambda message, *_: console.say(
                f"warning: {wording.explain(message)}"
            )
            _run(options, console)
    except BrokenPipeError:
        return _PIPE_CLOSED
    except (ValueError, RuntimeError, OSError, ImportError, MemoryError) as error:
        console.say(f"error: {wording.explain(error)}")
        return _FAILED
    finally:
        console.clear()
    return 0


def _run(options: Namespace, console: Console) -> None:
    options.k = options.k or default_k(options)
    require_distinct(options.file, options.output, options.plot)
    output = Destination(options.output)
    plot = None if options.plot is None else PlotFile(options.plot)
    console.show_status("reading")
    network = read_network(options)
    console.say(network.summary)
    console.show_status("working")
    clock = Run(0, max_seconds=getattr(options, "max_seconds", None))
    report = COMMANDS[options.command](network, options, console.show_progress)
    console.clear()
    if plot and report.plot:
        plot.save(report.plot())  # first, so that a reader who closes the pipe still gets it
    lines = FORMATS[options.format](report)
    with clock.finishing(_SHORTER_RESULT, report.row_count):
        output.write(line.encode(errors="backslashreplace") for line in lines)
