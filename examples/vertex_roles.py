"""Which members of Zachary's karate club sit in tight groups, and which in loose ones?

    python examples/vertex_roles.py

A vertex's role is the mix of 4-vertex subgraphs that it takes part in.
"""

import igraph as ig

import ksub_igraph as ks

graph = ig.Graph.Famous("Zachary")
result = ks.participation(graph, 4)
subgraphs = result.counts.sum(axis=1)

print("class    the vertices with the largest share of their subgraphs in it")
for motif in result.motifs:
    share = result[motif] / subgraphs
    leaders = (-share).argsort(kind="stable")[:3]
    print(f"{motif.name:8}", ", ".join(f"{vertex} ({share[vertex]:.0%})" for vertex in leaders))
