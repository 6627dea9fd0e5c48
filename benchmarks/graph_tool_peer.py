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
gt.seed_rng(request["seed"])
started = time.perf_counter()
shapes, counts = motifs(graph, request["k"], p=request["kept"])
seconds = time.perf_counter() - started
classes = [(shape.get_edges().tolist(), count) for shape, count in zip(shapes, counts, strict=True)]
json.dump([seconds, classes], sys.stdout)
