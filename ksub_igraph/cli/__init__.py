"""The ``ksub`` command."""

import warnings
from argparse import Namespace
from collections.abc import Sequence

from ..errors import AccuracyWarning
from .commands import COMMANDS, default_k
from .console import Console
from .destinations import Destination, PlotFile, require_distinct
from .options import parse
from .source import read_network
from .wording import Wording
from .writers import FORMATS

_FAILED = 1
_INTERRUPTED, _PIPE_CLOSED = 130, 141  # as a shell reports SIGINT and SIGPIPE


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    try:
        options = parse(argv)
    except SystemExit as stop:
        return int(stop.code or 0)
    console, wording = Console(), Wording(options)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", AccuracyWarning)
            warnings.showwarning = lambda message, *_: console.say(
                f"warning: {wording.explain(message)}"
            )
            _run(options, console, wording)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        return _PIPE_CLOSED
    except (ValueError, RuntimeError, OSError, ImportError, MemoryError) as error:
        console.say(f"error: {wording.explain(error)}")
        return _FAILED
    finally:
        console.clear()
    return 0


def _run(options: Namespace, console: Console, wording: Wording) -> None:
    options.k = options.k or default_k(options)
    require_distinct(options.file, options.output, options.plot)
    output = Destination(options.output)
    plot = None if options.plot is None else PlotFile(options.plot)
    console.show_status("reading")
    network = read_network(options)
    wording.graph = network.graph
    console.say(network.summary)
    console.show_status("working")
    report = COMMANDS[options.command](network, options, console.show_progress)
    console.clear()
    if plot and report.plot:
        plot.save(report.plot())  # first, so that a reader who closes the pipe still gets it
    output.write(line.encode(errors="backslashreplace") for line in FORMATS[options.format](report))
