"""How long does one sample take at the paper's bounds, on Barabási–Albert graphs?"""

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

# A walk is only fast with many chains in step. At its bound, so many would take too long.
CHAINS_IN_STEP = 1024

arguments = parser(__doc__, "time_per_sample.png").parse_args()
sizes = [10, 100] if arguments.quick else [10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000]
budget = 0.005 if arguments.quick else 0.1  # seconds for each point


def time_at_the_bound(sampler, graph, k):
    """Seconds, and whether they were measured. As in the paper, the rest scale up 100 steps."""
    at_bound = sampler(graph, k, steps="bound", epsilon=EPSILON)
    short = sampler(graph, k, steps=100)
    is_walk = at_bound.method in ("mcmc", "psrw")
    seconds = seconds_per_sample(short, budget, CHAINS_IN_STEP if is_walk else 1)
    estimate = seconds * proposals(at_bound.steps) / proposals(short.steps)
    if is_walk or estimate > 20 * budget:
        return estimate, False
    return seconds_per_sample(at_bound, budget), True


figure, axes = plt.subplots(1, 3, figsize=(9.6, 3.6), sharey=True, layout="constrained")
print("seconds (* extrapolated) at", *sizes, "vertices")
for k, ax in zip((3, 4, 5), axes, strict=True):
    for name, sampler in SAMPLERS.items():
        points = [time_at_the_bound(sampler, barabasi_albert(size), k) for size in sizes]
        print(f"k={k} {name:4}", *(f"{time:.1e}{' ' if real else '*'}" for time, real in points))
        plot_partly_dashed(ax, sizes, *zip(*points, strict=True), name)
    ax.set(xscale="log", yscale="log", xlabel="vertices", title=f"k = {k}")
axes[0].set_ylabel("seconds a sample (dashed: extrapolated)")
axes[0].legend()
print("published, at 100 vertices and k=5: MCMC 1e10*, PSRW 1e7*")
save(figure, arguments.figure)
