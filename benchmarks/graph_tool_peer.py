"""Runs graph-tool's `motifs` for peers.py, in whichever Python has graph-tool."""

import json
import sys
import time

import graph_tool as gt
from graph_tool.clustering import motifs

request = json.load(sys.stdin)
graph = gt.Graph(directed=request["directed"])
graph.add_edge_list(request["edges"])
gt.openmp_set_num_threads(1)
started = time.perf_counter()
motifs(graph, request["k"])
print(time.perf_counter() - started)
