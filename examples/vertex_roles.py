"""Which members of Zachary's karate club play the same role?

    python examples/vertex_roles.py

Vertices are grouped by their graphlet degree vectors: their counts in each of the 73 orbits.
"""

import igraph as ig
import numpy as np
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.stats import zscore

import ksub_igraph as ks

ROLES = 4

graph = ig.Graph.Famous("Zachary")
features = zscore(np.log1p(ks.orbits(graph, 5).counts))  # counts span orders of magnitude
roles = fcluster(linkage(features, "ward"), ROLES, "maxclust")

places = {
    orbit: f"degree {degree} in the {k}-vertex {motif.title}"
    for k in range(2, 6)
    for motif in ks.all_motifs(k)
    for orbit, degree in zip(motif.orbits, motif.to_igraph().degree(), strict=True)
}
for role in np.unique(roles):
    members = np.flatnonzero(roles == role)
    typical = features[members].mean(axis=0).argmax()
    print(f"vertices {', '.join(map(str, members))}")
    print(f"    stand out most in orbit {typical}: {places[typical]}")
