"""Are a trust network's triangles balanced more often than shuffled signs would make them?

    python examples/signed_balance.py soc-sign-bitcoinalpha.csv

The file is SNAP's Bitcoin Alpha network (Kumar et al. 2016): source, target, rating, time.
A triangle is balanced when an even number of its edges are negative.
"""

import argparse
from math import comb

import ksub_igraph as ks

parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
parser.add_argument("file")
graph = ks.read_graph(parser.parse_args().file)
graph.simplify(combine_edges={"column2": "min"})  # a pair is negative when either rating is
signs = ["-" if rating < 0 else "+" for rating in graph.es["column2"]]

triangles = [0] * 4
for row in ks.census(graph, 3, edge_color=signs, method="exact"):
    if len(row.motif.edges) == 3:
        triangles[row.motif.edge_colors.count("-")] = row.count

negative, positive = signs.count("-"), signs.count("+")
chance = [comb(negative, n) * comb(positive, 3 - n) / comb(len(signs), 3) for n in range(4)]

print("negative edges  triangles  if shuffled")
for n, count in enumerate(triangles):
    print(f"{n:14}  {count:9,}  {chance[n] * sum(triangles):11,.0f}")
balanced = sum(triangles[::2]) / sum(triangles)
print(f"{balanced:.1%} are balanced, against {sum(chance[::2]):.1%} if signs are shuffled.")
