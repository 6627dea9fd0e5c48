"""How many steps does each method really need, on the karate club at k=4?"""

import math

import igraph as ig
import matplotlib.pyplot as plt
import numpy as np
from common import EPSILON, SAMPLERS, parser, perfect_loss, save

import ksub_igraph as ks

arguments = parser(__doc__, "loss_against_steps.png").parse_args()
karate, rng = ig.Graph.Famous("Zachary"), np.random.default_rng(1)
states = ks.census(karate, 4).total.count
n = states * (5 if arguments.quick else 250)
ladder = [0, 5, 50] if arguments.quick else [0, 1, 2, 5, 10, 20, 50, 100, 200, 500]

figure, ax = plt.subplots(figsize=(6.4, 3.8), layout="constrained")
for name, sampler in SAMPLERS.items():
    bound = ks.mixing_time_bound(karate, 4, name.lower(), epsilon=EPSILON)
    # The bounds of MCMC and PSRW are out of any computer's reach.
    steps = [*ladder, math.ceil(bound)] if "RSS" in name and not arguments.quick else ladder
    losses = [
        ks.uniformity_loss(karate, sampler(karate, 4, steps=count).sample(n, rng=rng))
        for count in steps
    ]
    pairs = ", ".join(f"{count}: {loss:.4f}" for count, loss in zip(steps, losses, strict=True))
    print(f"{name} (bound {bound:.3g})  {pairs}", flush=True)
    ax.plot(steps, losses, "o-", markersize=4, label=f"{name}, bound {bound:.3g}")

noise = np.mean([perfect_loss(states, n, rng) for _ in range(100)])
print(f"a perfect sampler, with as many samples ({n:,}): {noise:.4f}")
ax.axhline(EPSILON, color="black", linestyle="--", linewidth=1, label=f"ε = {EPSILON}")
ax.axhline(noise, color="grey", linestyle=":", label="a perfect sampler")
ax.set_xscale("symlog", linthresh=1, linscale=0.5)
ax.set(xlabel="steps", ylabel="loss", xlim=(0, None), ylim=(0, None))
ax.legend()
save(figure, arguments.figure)
