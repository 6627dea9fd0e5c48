"""ORCA and graph-tool, timed without the conversion to their own kinds of graph."""

import json
import os
import subprocess
import sys
from functools import partial
from pathlib import Path

import numpy as np
from orbit_count._orca import motif_counts


def orca(graph, k):
    """A call that counts. Its 32-bit counts overflow at k=5, so only its time is of use."""
    return partial(motif_counts, "node", k, graph.vcount(), np.array(graph.get_edgelist()))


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
