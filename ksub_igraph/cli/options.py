"""The subcommands and their options."""

import argparse
from collections.abc import Callable, Collection, Sequence
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

from .. import __version__
from ..batches import DEFAULT_SECONDS
from ..files.formats.readers import NAMES as INPUT_FORMATS
from ..limits import MAX_K, MAX_SET_K
from ..motifs.graphlets import LARGEST_K, ROOT_KINDS
from ..nulls.models import NULL_MODEL_CHOICES
from ..nulls.statistics import ALTERNATIVES
from ..samplers.methods import CHAIN_METHODS, COUNT_METHODS, METHODS
from . import option_values as values
from .console import printable
from .writers import FORMATS, USUAL_FORMATS

Add = Callable[..., object]

DEFAULT_K = 4


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # An abbreviation that works today would break when a similar option is added.
        super().__init__(
            allow_abbrev=False, formatter_class=argparse.RawDescriptionHelpFormatter, **settings
        )

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"ksub: error: {printable(message)} (see {self.prog} --help)\n")


def parse(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = _Parser(
        prog="ksub",
        description="Count and sample the connected k-vertex subgraphs of a graph.",
        epilog="example:\n  ksub census network.csv -k 4\n\nEach command has its own --help.",
    )
    parser.add_argument("--version", action="version", version=f"ksub {__version__}")
    parser.set_defaults(plot=None)
    commands = parser.add_subparsers(dest="command", required=True)
    parsers = {name: _add_command(commands, name) for name in _COMMANDS}
    options, unknown = parser.parse_known_args(argv)
    if unknown:
        parsers[options.command].error(f"unrecognized arguments: {' '.join(unknown)}")
    if conflict := _conflict(options):
        parsers[options.command].error(conflict)
    if options.format is None:
        extension = Path(options.output).suffix[1:].lower()
        options.format = extension if extension in _COMMANDS[options.command].formats else "table"
    return options


def _conflict(options: argparse.Namespace) -> str | None:
    if options.file is None and (options.columns or options.input_format):
        return "--columns and --input-format need a FILE; give - for standard input"
    if options.file is None and (options.member or options.encoding):
        return "--member and --encoding need a FILE; give - for standard input"
    if getattr(options, "steps", "auto") != "auto" and options.method not in CHAIN_METHODS:
        return f"--steps needs a --method that runs a chain: {', '.join(CHAIN_METHODS)}"
    if getattr(options, "rtol", None) and options.samples:
        return "--samples and --rtol each say when to stop drawing; give only one of them"
    if options.command in ("count", "find") and len(options.motif or ()) > 1:
        return f"{options.command} takes one --motif"
    if options.command == "count" and not (options.induced or options.motif):
        return "--non-induced needs a --motif"
    k = options.k or DEFAULT_K
    if options.command == "sample" and k > MAX_K and options.method != "population":
        return f"-k must be from 2 to {MAX_K}, or to {MAX_SET_K} with --method population"
    if getattr(options, "of", None) == "edges" and k < 3:
        return "--of edges needs a -k of 3 or more"
    return None


def _add_command(commands: Any, name: str) -> argparse.ArgumentParser:
    purpose, example, add_own_options, plots, largest_k, formats = _COMMANDS[name]
    parser: argparse.ArgumentParser = commands.add_parser(
        name,
        help=purpose,
        usage="%(prog)s [FILE] [options]",
        prog=f"ksub {name}",
        description=f"{purpose.capitalize()}.",
        epilog=f"example:\n  ksub {name} {example}",
    )
    parser.add_argument(
        "-k",
        type=values.size(largest_k),
        help=f"vertices in a subgraph, from 2 to {largest_k} (default: {DEFAULT_K})",
    )
    add_own_options(parser.add_argument)
    _add_input(parser.add_argument_group("input"))
    _add_output(parser.add_argument_group("output").add_argument, formats, plots)
    return parser


def _add_input(group: Any) -> None:
    group.add_argument(
        "file",
        nargs="?",
        type=values.path,
        metavar="FILE",
        help="a graph file, or - for standard input (default: Zachary's karate club)",
    )
    direction = group.add_mutually_exclusive_group()
    for flag, directed, purpose in (
        ("--directed", True, "read each row of an edge list as an arc"),
        ("--undirected", False, "ignore the directions that the file states"),
    ):
        direction.add_argument(
            flag, dest="directed", action="store_const", const=directed, help=purpose
        )
    group.add_argument(
        "--columns",
        type=values.columns,
        metavar="A,B",
        help="an edge list's endpoint columns, by name or by position from 0",
    )
    for flag, purpose in (
        ("--two-mode", "keep the two ends, or rows and columns, apart, or join them by label"),
        ("--keep-zeros", "whether a pair that is listed with the weight 0 is an edge"),
    ):
        group.add_argument(flag, action=argparse.BooleanOptionalAction, help=purpose)
    group.add_argument(
        "--input-format",
        type=str.lower,
        choices=INPUT_FORMATS,
        metavar="FORMAT",
        help=f"one of {', '.join(INPUT_FORMATS)} (default: from the content)",
    )
    group.add_argument(
        "--member", metavar="NAME", help="the file, sheet, matrix or graph to read, of several"
    )
    group.add_argument("--encoding", metavar="NAME", help="such as cp1251, if it is not Unicode")
    group.add_argument(
        "--ignore-case", action="store_true", help="merge labels that differ only in case"
    )
    group.add_argument("--giant", action="store_true", help="keep only the largest component")


def _add_output(add: Add, formats: Collection[str], plots: bool) -> None:
    add("--format", type=str.lower, choices=formats, help="default: by -o's extension, else table")
    add(
        "-o",
        "--output",
        type=values.path,
        default="-",
        metavar="FILE",
        help="write here instead of to standard output",
    )
    add("--verbose", action="store_true", help="say which methods were on offer, and at what cost")
    if plots:
        add("--plot", type=values.path, metavar="FILE", help="also draw a .png, .pdf or .svg chart")


def _add_census(add: Add) -> None:
    _add_induced(add)
    _add_method(add)
    _add_samples(add, "draws (default: 1000000), or particles (default: 250000), if not exact")
    _add_rtol(add)
    add(
        "--min-frequency",
        type=values.share,
        default=1e-4,
        metavar="F",
        help="--rtol ignores classes with a smaller share (default: %(default)s)",
    )
    _add_confidence(add)
    _add_steps(add)
    _add_colors_and_run(add)


def _add_count(add: Add) -> None:
    _add_motif(add, "count this pattern only")
    _add_induced(add, "count its copies")
    _add_method(add, COUNT_METHODS)
    _add_samples(add, "draws or particles, if not exact (default: enough for 1%%, or some seconds)")
    _add_rtol(add)
    _add_confidence(add)
    _add_colors_and_run(add)


def _add_find(add: Add) -> None:
    _add_motif(add, "the pattern", required=True)
    _add_induced(add, "find its copies")
    add("--limit", type=values.at_least(0), metavar="N", help="stop after so many rows")
    _add_colors(add)
    _add_run(add)


def _add_sample(add: Add) -> None:
    add("-n", type=values.at_least(0), default=10, help="how many to draw (default: %(default)s)")
    _add_motif(add, "draw from this class only (repeat it for several)")
    _add_method(add)
    _add_steps(add)
    _add_colors_and_run(add)


def _add_significance(add: Add) -> None:
    add(
        "--nulls",
        type=values.at_least(2),
        default=1000,
        metavar="N",
        help="how many random graphs (default: %(default)s)",
    )
    add(
        "--null-model",
        type=str.lower,
        choices=NULL_MODEL_CHOICES,
        default="auto",
        metavar="MODEL",
        help=f"what the random graphs keep: {', '.join(NULL_MODEL_CHOICES)}; auto, the default, is "
        "bipartite if the file gives two sides, and otherwise degrees",
    )
    add(
        "--alternative",
        type=str.lower,
        choices=ALTERNATIVES,
        default="greater",
        help="test for classes in excess (the default), in short supply, or either",
    )
    add(
        "--group",
        type=values.group,
        action="append",
        metavar="NAME=CLASS,...",
        help="also test the sum of these classes; repeat it for more groups, or to add to one",
    )
    _add_method(add)
    _add_samples(add, "draws on each graph, where counts are not exact (default: 100000)")
    _add_colors_and_run(add)


def _add_participation(add: Add) -> None:
    _add_motif(add, "count this class only (repeat it for several)")
    _add_method(add)
    _add_samples(add, "draws, where counts are not exact (default: 1000000)")
    _add_colors_and_run(add)


def _add_orbits(add: Add) -> None:
    add(
        "--of",
        type=str.lower,
        choices=ROOT_KINDS,
        default="vertices",
        help="what gets a row (default: %(default)s)",
    )
    _add_induced(add)
    _add_run(add)


def _add_bounds(add: Add) -> None:
    add("--method", type=str.lower, choices=CHAIN_METHODS, help="default: all four")
    _add_epsilon(add)


def _add_induced(add: Add, purpose: str = "count copies of each class") -> None:
    add(
        "--non-induced",
        dest="induced",
        action="store_false",
        help=f"{purpose}, whatever other edges join their vertices",
    )


def _add_method(add: Add, choices: Collection[str] = METHODS) -> None:
    add(
        "--method",
        type=str.lower,
        choices=choices,
        default="auto",
        help="auto, the default, picks among the methods that have no bias here",
    )


def _add_samples(add: Add, purpose: str) -> None:
    add("--samples", type=values.at_least(1), metavar="N", help=purpose)


def _add_rtol(add: Add) -> None:
    add(
        "--rtol",
        type=values.fraction,
        metavar="R",
        help="instead, draw until each interval is within this fraction of its count",
    )


def _add_confidence(add: Add) -> None:
    add(
        "--confidence",
        type=values.fraction,
        default=0.95,
        metavar="C",
        help="of the intervals (default: %(default)s)",
    )


def _add_motif(add: Add, purpose: str, required: bool = False) -> None:
    add(
        "--motif",
        action="append",
        metavar="CLASS",
        required=required,
        help=f"{purpose}, given by name, id or isoclass, or typed like 'a->b, b->c' or 'a-b, b-c'; "
        "one that has only one size sets -k",
    )


def _add_steps(add: Add) -> None:
    add(
        "--steps",
        type=values.steps,
        default="auto",
        help="of each chain: auto (the default), bound, a number, or one a level such as 20,40",
    )
    _add_epsilon(add)


def _add_epsilon(add: Add) -> None:
    add(
        "--epsilon",
        type=values.fraction,
        default=0.01,
        metavar="E",
        help="the distance from uniform that a chain aims for (default: %(default)s)",
    )


def _add_colors_and_run(add: Add) -> None:
    _add_colors(add)
    add("--seed", type=values.seed, metavar="N", help="makes the result repeatable")
    _add_run(add)


def _add_colors(add: Add) -> None:
    add("--vertex-color", metavar="NAME", help="a vertex attribute that tells classes apart")
    add("--edge-color", metavar="NAME", help="an edge attribute or column that does")


def _add_run(add: Add) -> None:
    add("--threads", type=values.at_least(1), metavar="N", help="default: one for each core")
    add(
        "--max-seconds",
        type=values.seconds,
        default=DEFAULT_SECONDS,
        metavar="S",
        help="refuse work projected to take longer; inf for no limit (default: %(default)s)",
    )


class _Command(NamedTuple):
    purpose: str
    example: str
    add_own_options: Callable[[Add], None]
    plots: bool = False
    largest_k: int = MAX_K
    formats: Collection[str] = USUAL_FORMATS


_COMMANDS = {
    "census": _Command(
        "count the subgraphs of each class",
        "network.csv -k 5 --rtol 0.05 -o census.csv",
        _add_census,
        plots=True,
    ),
    "count": _Command(
        "count one pattern, or all connected subgraphs of one size",
        "network.csv -k 8 --motif clique",
        _add_count,
        largest_k=MAX_SET_K,
    ),
    "find": _Command(
        "list each occurrence of a pattern, with a column for each role",
        "genes.tsv --directed --motif 'a->b, b->c, a->c' -o loops.csv",
        _add_find,
    ),
    "sample": _Command(
        "draw subgraphs uniformly at random",
        "network.csv -k 4 -n 100 --motif cycle --seed 1",
        _add_sample,
        largest_k=MAX_SET_K,
    ),
    "significance": _Command(
        "compare each class's count with random graphs",
        "network.csv -k 3 --directed --nulls 500",
        _add_significance,
        plots=True,
    ),
    "participation": _Command(
        "count the subgraphs that contain each vertex",
        "network.csv -k 3 --motif triangle --format csv",
        _add_participation,
    ),
    "orbits": _Command(
        "count each vertex's or edge's roles in the graphlets",
        "network.csv -k 5 -o orbits.csv",
        _add_orbits,
        largest_k=LARGEST_K,
        formats=tuple(FORMATS),
    ),
    "bounds": _Command(
        "give the published bounds on mixing time", "network.csv -k 4 --epsilon 0.05", _add_bounds
    ),
}
