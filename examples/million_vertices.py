"""What are the 5-vertex subgraphs of a graph that has far too many to list?

    python examples/million_vertices.py [VERTICES]

The graph grows by preferential attachment, to a million vertices by default.
"""

import argparse
import random

import igraph as ig

import ksub_igraph as ks

parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
parser.add_argument("vertices", type=int, nargs="?", default=1_000_000)

random.seed(1)  # igraph's generators draw from it
graph = ig.Graph.Barabasi(parser.parse_args().vertices, 3)

print(f"{graph.vcount():,} vertices and {graph.ecount():,} edges")
print(ks.census(graph, 5, method="tree", rng=1))
