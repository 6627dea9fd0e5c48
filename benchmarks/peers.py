"""EVOKE, ORCA and graph-tool, timed without the conversion to their own kinds of graph."""

import ctypes
import json
import os
import subprocess
import sys
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import numpy as np
from orbit_count._orca import motif_counts
from orbitsi.orbit import EVOKEOrbitCounter


def evoke(graph, k):
    """A call that counts each vertex's orbits, from which the classes' counts follow."""
    lists = graph.get_adjacency_sparse()

    def count():
        with silenced():
            return EVOKEOrbitCounter.count_csr(lists.indptr, lists.indices, k)

    return count


@contextmanager
def silenced():
    """EVOKE prints from C++, past `sys.stdout`."""
    kept = os.dup(1)
    with Path(os.devnull).open("w") as nowhere:
        os.dup2(nowhere.fileno(), 1)
    try:
        yield
    finally:
        ctypes.CDLL(None).fflush(None)
        os.dup2(kept, 1)
        os.close(kept)


def orca(graph, k, of="node"):
    """A call that counts. Its 32-bit counts overflow at k=5, so only its time is of use."""
    return partial(motif_counts, of, k, graph.vcount(), np.array(graph.get_edgelist()))


def graph_tool_motifs(graph, k):
    """Seconds for an exact count on one thread, or None without graph-tool."""
    python = os.environ.get("GRAPH_TOOL_PYTHON", sys.executable)
    if subprocess.run([python, "-c", "import graph_tool"], capture_output=True).returncode:
        return None
    request = {"edges": graph.get_edgelist(), "directed": graph.is_directed()}
    answer = subprocess.run(
        [python, Path(__file__).with_name("graph_tool_peer.py")],
        input=json.dumps(request | {"k": k}),
        stdout=subprocess.PIPE,
        text=True,
        check=True,
    )
    return float(answer.stdout)
