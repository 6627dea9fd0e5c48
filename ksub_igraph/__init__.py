"""Uniform samples of connected k-vertex subgraphs, and motif censuses built on them.

The names in ``__all__`` and `testing.check_backend` are the public interface. Every submodule
other than `testing` is private.
"""

try:
    from .backends._index import components as _  # noqa: F401
except ModuleNotFoundError as error:
    if error.name != "ksub_igraph.backends._index":
        raise
    raise ImportError(
        "ksub_igraph's compiled extension is not built for this Python. In the checkout, run "
        "`pip install -e .` to build it in place; or run `pip install .` and start Python from "
        "another folder."
    ) from error

from . import testing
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
from .motifs.census import Census, census
from .motifs.motif import Motif
from .motifs.participation import Participation, participation
from .motifs.significance import Significance, significance
from .samplers.bounds import mixing_time_bound
from .samplers.diagnostics import state_graph, uniformity_loss
from .samplers.mcmc import MCMC
from .samplers.psrw import PSRW
from .samplers.rss import RSS
from .samplers.rss_plus import RSSPlus
from .samplers.samples import Samples
from .samplers.tree import TreeSampler
from .sampling import enumerate_subgraphs, sample

__version__ = "0.1.0"

__all__ = [
    "MCMC",
    "PSRW",
    "RSS",
    "AccuracyWarning",
    "Census",
    "GraphBackend",
    "GraphFileError",
    "GraphToolBackend",
    "IGraphBackend",
    "KsubError",
    "LiveIGraphBackend",
    "Motif",
    "NetworkXBackend",
    "NoSubgraphError",
    "Participation",
    "RSSPlus",
    "Samples",
    "SciPyBackend",
    "Significance",
    "SimpleBackend",
    "TooSlowError",
    "TreeSampler",
    "as_backend",
    "census",
    "enumerate_subgraphs",
    "mixing_time_bound",
    "participation",
    "read_graph",
    "register_backend",
    "sample",
    "significance",
    "state_graph",
    "testing",
    "uniformity_loss",
]
