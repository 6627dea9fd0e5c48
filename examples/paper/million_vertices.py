"""How fast do RSS+'s motif shares settle on a Barabási–Albert graph of a million vertices?"""

import matplotlib.pyplot as plt
import numpy as np
from common import EPSILON, barabasi_albert, parser, save

import ksub_igraph as ks

arguments = parser(__doc__, "million_vertices.png").parse_args()
graph = ks.as_backend(barabasi_albert(20_000 if arguments.quick else 1_000_000))
n = 5000 if arguments.quick else 100_000  # the paper's 1,000 would hide a bias under 0.01
ladder = [0, 10, 100] if arguments.quick else [0, 1, 2, 5, 10, 20, 50, 100, 200]
rng = np.random.default_rng(1)

exact = ks.census(graph, 4, method="exact")
censuses = [ks.census(graph, 4, method="rss+", steps=count, samples=n, rng=rng) for count in ladder]

print("steps ", *(f"{row.motif.name:>8}" for row in exact))
for label, census in [*zip(ladder, censuses, strict=True), ("exact", exact)]:
    print(f"{label:<6}", *(f"{census[row.motif].frequency:8.5f}" for row in exact))
bound = ks.mixing_time_bound(graph, 4, "rss+", epsilon=EPSILON)
print(f"the bound is {bound:.2g} steps (published: 8.6e5)")
print(f'steps="auto" takes {ks.RSSPlus(graph, 4, epsilon=EPSILON).steps[0]}')

figure, ax = plt.subplots(figsize=(5.6, 3.4), layout="constrained")
for name in ("star", "path"):
    shares = [census[name].frequency for census in censuses]
    [line] = ax.plot(ladder, shares, "o-", markersize=4, label=name)
    ax.axhline(exact[name].frequency, color=line.get_color(), linestyle=":", label=f"{name}, exact")
ax.set_xscale("symlog", linthresh=1, linscale=0.5)
ax.set(xlabel="steps", ylabel="share of 4-subgraphs", xlim=(0, None), ylim=(0, 1))
ax.legend()
save(figure, arguments.figure)
