"""Each subcommand: one call into the library, and its report."""

import sys
from argparse import Namespace
from collections.abc import Callable
from typing import Any

import numpy as np

from ..analyses.census import census
from ..analyses.count import count
from ..analyses.mixing_time import mixing_time_bound
from ..analyses.orbits import orbits
from ..analyses.participation import participation
from ..analyses.sample import sample
from ..analyses.significance import significance
from ..backends.igraph_backend import IGraphBackend
from ..batches import Progress, Run
from ..graph.prepared import LabelOptions
from ..motifs.keys import size_of
from ..motifs.text_keys import DISCONNECTED_TRIADS
from ..motifs.usual_names import shapes_called
from ..planning.finder import Finder
from ..samplers.methods import CHAIN_METHODS
from . import reports
from .find_report import find_report
from .options import DEFAULT_K
from .orbit_reports import orbits_report
from .source import Network, giant_of
from .writers import Report

_CONFINED_TO_A_COMPONENT = ("psrw", "mcmc")


def _census(network: Network, options: Namespace, progress: Progress) -> Report:
    own = ("induced", "steps", "epsilon", "samples", "rtol", "min_frequency", "confidence")
    result = census(network.backend, **_arguments(options, progress, *own))
    return reports.census_report(result, network.labels)


def _count(network: Network, options: Namespace, progress: Progress) -> Report:
    arguments = _arguments(options, progress, "induced", "samples", "rtol", "confidence")
    key = _as_key(options.motif[0], network, options.k) if options.motif else None
    result = count(network.backend, motif=key, **arguments)
    induced = None if key is None else options.induced
    return reports.count_report(result, options.k, options.confidence, induced)


def _find(network: Network, options: Namespace, progress: Progress) -> Report:
    # A bar would be drawn over the rows.
    writes_to_terminal = options.output == "-" and sys.stdout.isatty()
    run = Run(0, options.threads, None, not writes_to_terminal and progress, options.max_seconds)
    key = _as_key(options.motif[0], network, options.k)
    kind = LabelOptions(None, options.vertex_color, options.edge_color)
    finder = Finder(network.backend, options.k, key, options.induced, options.limit, kind, run)
    return find_report(finder, run, network.labels)


def _sample(network: Network, options: Namespace, progress: Progress) -> Report:
    arguments = _arguments(options, progress, "n", "steps", "epsilon")
    result = sample(network.backend, motif=_motif_keys(network, options), **arguments)
    return reports.sample_report(result, network.labels)


def _significance(network: Network, options: Namespace, progress: Progress) -> Report:
    arguments = _arguments(options, progress, "nulls", "null_model", "alternative", "samples")
    result = significance(network.backend, groups=_groups(network, options), **arguments)
    return reports.significance_report(result)


def _participation(network: Network, options: Namespace, progress: Progress) -> Report:
    arguments = _arguments(options, progress, "samples")
    result = participation(network.backend, motifs=_motif_keys(network, options), **arguments)
    return reports.participation_report(result, options.k, network.labels)


def _orbits(network: Network, options: Namespace, progress: Progress) -> Report:
    arguments = _arguments(options, progress, "of", "induced")
    return orbits_report(orbits(network.backend, **arguments), network)


def _bounds(network: Network, options: Namespace, _: Progress) -> Report:
    methods = [options.method] if options.method else list(CHAIN_METHODS)
    whole = confined = network.backend, "whole graph"
    component_sizes = np.bincount(network.backend.components())
    if np.count_nonzero(component_sizes >= options.k) > 1:
        confined = IGraphBackend(giant_of(network.graph)), "largest component"
    bounds = []
    for method in methods:
        backend, scope = confined if method in _CONFINED_TO_A_COMPONENT else whole
        steps = mixing_time_bound(backend, options.k, method, epsilon=options.epsilon)
        bounds.append(reports.Bound(method, steps, scope))
    return reports.bounds_report(bounds, options.k, options.epsilon)


COMMANDS: dict[str, Callable[[Network, Namespace, Progress], Report]] = {
    "census": _census,
    "count": _count,
    "find": _find,
    "sample": _sample,
    "significance": _significance,
    "participation": _participation,
    "orbits": _orbits,
    "bounds": _bounds,
}


def default_k(options: Namespace) -> int:
    """Where several classes are taken, 201 without -k has always been an isoclass of four."""
    texts = getattr(options, "motif", None) or ()
    triads = shapes_called(3, True) if options.command in ("count", "find") else {}
    sizes = (size_of(text) for text in texts if not text.isdecimal() or text in triads)
    return next(filter(None, sizes), DEFAULT_K)


def _arguments(options: Namespace, progress: Progress, *own: str) -> dict[str, Any]:
    shared = ("k", "method", "vertex_color", "edge_color", "threads", "max_seconds")
    named = {name: getattr(options, name) for name in (*shared, *own) if name in options}
    return named | {"rng": getattr(options, "seed", None), "progress": progress}


def _motif_keys(network: Network, options: Namespace) -> list[str | int] | None:
    return options.motif and [_as_key(text, network, options.k) for text in options.motif]


def _groups(network: Network, options: Namespace) -> dict[str, list[str | int]]:
    groups: dict[str, list[str | int]] = {}
    for name, texts in options.group or ():
        groups.setdefault(name, []).extend(_as_key(text, network, options.k) for text in texts)
    return groups


def _as_key(text: str, network: Network, k: int) -> str | int:
    """A number is an isoclass, unless it is the code of a triad, as 300 and 012 are."""
    triads = *DISCONNECTED_TRIADS, *shapes_called(3, network.graph.is_directed())
    return int(text) if text.isdecimal() and not (k == 3 and text in triads) else text
