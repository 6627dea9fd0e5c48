"""Does a vertex set score higher than random connected sets of its size?

    python examples/connected_set_test.py

Connected sets are rich in hubs. Where hubs score high, as well-studied genes do, any connected set
beats random vertices, so the fair comparison is with other connected sets.
"""

import random

import igraph as ig
import numpy as np

import ksub_igraph as ks

SIZE, NULLS = 20, 2000

random.seed(1)  # igraph's generators draw from it
rng = np.random.default_rng(1)
graph = ig.Graph.Barabasi(2000, 2)
scores = np.log(graph.degree()) + rng.normal(size=graph.vcount())

module, other = ks.sample(graph, SIZE, 2, method="population", rng=rng)
scores[module] += 1.5  # the signal to find

nulls = ks.sample(graph, SIZE, NULLS, method="population", rng=rng)
null_scores, worth = scores[nulls.vertices].mean(axis=1), nulls.effective_size
print(nulls.vertices.shape[0], f"random connected sets score {null_scores.mean():.2f} on average,")
print(f"and random vertices {scores.mean():.2f}")
for name, members in (("module", module), ("other", other)):
    score = scores[members].mean()
    p = (1 + worth * (null_scores >= score).mean()) / (1 + worth)
    print(f"{name}: score {score:.2f}, p = {p:.2g}")
