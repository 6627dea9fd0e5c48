"""How much faster is RSS+ than RSS as k grows, at the paper's bounds on 100 vertices?

Both spend nearly all their time on 3-vertex proposals. Beyond k=4 the time at k=4 is scaled
by their number: the product of half the steps and of the tries at each rejection.
"""

import math

import matplotlib.pyplot as plt
from common import (
    EPSILON,
    SAMPLERS,
    barabasi_albert,
    parser,
    plot_partly_dashed,
    proposals,
    save,
    seconds_per_sample,
)

import ksub_igraph as ks

PUBLISHED = {4: "about 1", 8: "about 100", 10: "about 5,000"}

arguments = parser(__doc__, "rss_against_rss_plus.png").parse_args()
graph, sizes = barabasi_albert(100), range(3, 11)
last_measured = 4  # a sample at k=5 takes seconds, and its random tries make a few too noisy
budget = 0.02 if arguments.quick else 1


def mean_tries(k):
    """Of Algorithm 2: the mean of C(m, 2), for a subgraph with m non-cut vertices."""
    shapes = ks.sample(graph, k, 1000 if arguments.quick else 20_000, rng=1)
    removable = (k - len(shapes.subgraph(row).cut_vertices()) for row in range(len(shapes)))
    return sum(math.comb(m, 2) for m in removable) / len(shapes)


def rounded(ratio):
    return f"{float(f'{ratio:.3g}'):,g}"


tries = {k: mean_tries(k) for k in sizes}
work, times = {"RSS": {}, "RSS+": {}}, {"RSS": {}, "RSS+": {}}
for name, seconds in times.items():
    for k in sizes:
        sampler = SAMPLERS[name](graph, k, steps="bound", epsilon=EPSILON)
        rejections = math.prod(tries[size] for size in range(3 if name == "RSS" else k, k + 1))
        work[name][k] = proposals(sampler.steps) * rejections
        if k <= last_measured:
            per_proposal = seconds_per_sample(sampler, budget) / work[name][k]
        seconds[k] = per_proposal * work[name][k]

print(f"{'':8}{'proposals':^20}{'seconds':^20}{'RSS over RSS+':^20}")
print(" k  tries  RSS       RSS+      RSS       RSS+      proposals     time  published")
for k in sizes:
    mark = "*" if k > last_measured else " "
    print(
        f"{k:2}  {tries[k]:5.2f}",
        *(f"{own[k]:.2e}" for own in work.values()),
        *(f"{own[k]:.1e}{mark}" for own in times.values()),
        *(f"{rounded(own['RSS'][k] / own['RSS+'][k]):>8}" for own in (work, times)),
        PUBLISHED.get(k, ""),
        sep="  ",
    )
print("* extrapolated")

figure, ax = plt.subplots(figsize=(5.2, 3.6), layout="constrained")
for name, seconds in times.items():
    plot_partly_dashed(ax, sizes, list(seconds.values()), [k <= last_measured for k in sizes], name)
ax.set(yscale="log", xlabel="k", ylabel="seconds a sample (dashed: extrapolated)")
ax.legend()
save(figure, arguments.figure)
