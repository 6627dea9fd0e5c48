"""The paper's patterns in the Bitcoin Alpha trust network, by RSS+ and exactly."""

import math

from common import EPSILON, parser

import ksub_igraph as ks

# Each pattern's k, its classes, and its published share.
PATTERNS = {
    "open triplets": (3, ["path:e[1,1]", "path:e[1,-1]", "path:e[-1,-1]"], 0.97190),
    "triangles": (3, [f"triangle:e{[-1] * n + [1] * (3 - n)}" for n in range(4)], 0.02810),
    "balanced triangles": (3, ["triangle:e[1,1,1]", "triangle:e[-1,-1,1]"], 0.02337),
    '"line-shaped": all trees': (4, ["star", "path"], 0.92798),
    "  paths alone": (4, ["path"], None),
    "cliques": (4, ["clique"], 0.00037),
}

options = parser(__doc__)
options.add_argument("file", help="SNAP's soc-sign-bitcoinalpha.csv")
arguments = options.parse_args()

# A pair is negative when either of its ratings is.
graph = ks.read_graph(arguments.file).simplify(combine_edges="min")
signs = {3: [1 if rating > 0 else -1 for rating in graph.es["column2"]], 4: None}
n, steps = 10_000, "auto" if arguments.quick else "bound"
exact, sampled = {}, {}
for k, colors in signs.items():
    exact[k] = ks.census(graph, k, method="exact", edge_color=colors)
    sampled[k] = ks.census(
        graph, k, method="rss+", steps=steps, epsilon=EPSILON, samples=n, edge_color=colors, rng=1
    )

print(f"RSS+ with {n:,} samples, and {sampled[4].steps[0]:,} steps at k=4")
print(f"{'pattern':26}k  paper    RSS+     exact    standard error")
for name, (k, classes, published) in PATTERNS.items():
    ours, truth = (sum(census[k][key].frequency for key in classes) for census in (sampled, exact))
    paper = f"{published:.5f}" if published else ""
    error = math.sqrt(truth * (1 - truth) / n)
    print(f"{name:26}{k}  {paper:7}  {ours:.5f}  {truth:.5f}  {error:.5f}")
