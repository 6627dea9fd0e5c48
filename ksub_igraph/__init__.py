"""Uniform samples of connected k-vertex subgraphs, and motif censuses built on them.

The names in ``__all__`` and `testing.check_backend` are the public interface. Every submodule
other than `testing` is private.
"""

from importlib import import_module as _import_module
from importlib.util import find_spec as _find_spec
from typing import TYPE_CHECKING

from .storage import old_names as _old_names

if _find_spec("ksub_igraph._cython_runtime") is None:
    raise ImportError(
        "ksub_igraph's compiled extension is not built for this Python. In the checkout, run "
        "`pip install -e .` to build it in place; or run `pip install .` and start Python from "
        "another folder."
    )

_old_names.install()

__version__ = "0.3.0"

__all__ = [
    "MCMC",
    "PSRW",
    "RSS",
    "AccuracyWarning",
    "Census",
    "Count",
    "GraphBackend",
    "GraphFileError",
    "GraphToolBackend",
    "IGraphBackend",
    "KsubError",
    "LiveIGraphBackend",
    "Matches",
    "Motif",
    "NetworkXBackend",
    "NoSubgraphError",
    "Orbits",
    "Participation",
    "PopulationSampler",
    "RSSPlus",
    "Samples",
    "SciPyBackend",
    "Significance",
    "SimpleBackend",
    "TooSlowError",
    "TreeSampler",
    "all_motifs",
    "as_backend",
    "census",
    "count",
    "enumerate_subgraphs",
    "find",
    "mixing_time_bound",
    "orbits",
    "participation",
    "read_graph",
    "register_backend",
    "sample",
    "significance",
    "state_graph",
    "testing",
    "uniformity_loss",
]

if TYPE_CHECKING:
    from . import testing
    from .analyses.census import census
    from .analyses.count import count
    from .analyses.diagnostics import state_graph, uniformity_loss
    from .analyses.enumerate_subgraphs import enumerate_subgraphs
    from .analyses.find import find
    from .analyses.mixing_time import mixing_time_bound
    from .analyses.orbits import orbits
    from .analyses.participation import participation
    from .analyses.sample import sample
    from .analyses.significance import significance
    from .backends.graph_tool_backend import GraphToolBackend
    from .backends.igraph_backend import IGraphBackend
    from .backends.live import LiveIGraphBackend
    from .backends.networkx_backend import NetworkXBackend
    from .backends.protocol import GraphBackend
    from .backends.registry import as_backend, register_backend
    from .backends.scipy_backend import SciPyBackend
    from .backends.simple import SimpleBackend
    from .errors import AccuracyWarning, GraphFileError, KsubError, NoSubgraphError, TooSlowError
    from .files.reading import read_graph
    from .motifs.catalogue import all_motifs
    from .motifs.motif import Motif
    from .results.census import Census
    from .results.count import Count
    from .results.matches import Matches
    from .results.orbits import Orbits
    from .results.participation import Participation
    from .results.significance import Significance
    from .samplers.paper.mcmc import MCMC
    from .samplers.paper.psrw import PSRW
    from .samplers.paper.rss import RSS
    from .samplers.paper.rss_plus import RSSPlus
    from .samplers.population.growth import PopulationSampler
    from .samplers.samples import Samples
    from .samplers.trees.rejection import TreeSampler
else:
    # Each name is imported on first use, so that a program pays only for what it calls.
    _HOMES = {
        "AccuracyWarning": ".errors",
        "Census": ".results.census",
        "Count": ".results.count",
        "GraphBackend": ".backends.protocol",
        "GraphFileError": ".errors",
        "GraphToolBackend": ".backends.graph_tool_backend",
        "IGraphBackend": ".backends.igraph_backend",
        "KsubError": ".errors",
        "LiveIGraphBackend": ".backends.live",
        "MCMC": ".samplers.paper.mcmc",
        "Matches": ".results.matches",
        "Motif": ".motifs.motif",
        "NetworkXBackend": ".backends.networkx_backend",
        "NoSubgraphError": ".errors",
        "Orbits": ".results.orbits",
        "PSRW": ".samplers.paper.psrw",
        "Participation": ".results.participation",
        "PopulationSampler": ".samplers.population.growth",
        "RSS": ".samplers.paper.rss",
        "RSSPlus": ".samplers.paper.rss_plus",
        "Samples": ".samplers.samples",
        "SciPyBackend": ".backends.scipy_backend",
        "Significance": ".results.significance",
        "SimpleBackend": ".backends.simple",
        "TooSlowError": ".errors",
        "TreeSampler": ".samplers.trees.rejection",
        "all_motifs": ".motifs.catalogue",
        "as_backend": ".backends.registry",
        "census": ".analyses.census",
        "count": ".analyses.count",
        "enumerate_subgraphs": ".analyses.enumerate_subgraphs",
        "find": ".analyses.find",
        "mixing_time_bound": ".analyses.mixing_time",
        "orbits": ".analyses.orbits",
        "participation": ".analyses.participation",
        "read_graph": ".files.reading",
        "register_backend": ".backends.registry",
        "sample": ".analyses.sample",
        "significance": ".analyses.significance",
        "state_graph": ".analyses.diagnostics",
        "uniformity_loss": ".analyses.diagnostics",
    }

    def __getattr__(name: str) -> object:
        if name == "testing":
            return _import_module(".testing", __name__)
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        value = globals()[name] = getattr(_import_module(_HOMES[name], __name__), name)
        if not isinstance(value, type):
            value.__module__ = __name__  # for pickles; `Stored` does the same for classes
        return value

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
