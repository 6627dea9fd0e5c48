"""Are RSS and RSS+ uniform on the karate club, at the paper's bounds?"""

import igraph as ig
import numpy as np
from common import EPSILON, SAMPLERS, parser, perfect_loss

import ksub_igraph as ks

PUBLISHED = {(3, "RSS"): 0.0130, (3, "RSS+"): 0.0128, (4, "RSS"): 0.0126, (4, "RSS+"): 0.0126}

options = parser(__doc__)
options.add_argument("--repeats", type=int, default=1, help="at k=4, where one takes minutes")
arguments = options.parse_args()
karate, rng = ig.Graph.Famous("Zachary"), np.random.default_rng(1)


def summary(losses):
    spread = f" ± {np.std(losses, ddof=1):.4f}" if len(losses) > 1 else ""
    return f"{np.mean(losses):.4f}{spread}"


print(f"k  method  steps  {'samples':>9}  runs  {'loss':17}published  perfect sampler")
for (k, name), published in PUBLISHED.items():
    states = ks.census(karate, k).total.count
    n = states * (2 if arguments.quick else 1000)
    sampler = SAMPLERS[name](karate, k, steps="bound", epsilon=EPSILON)
    repeats = 10 if k == 3 else arguments.repeats
    losses = [ks.uniformity_loss(karate, sampler.sample(n, rng=rng)) for _ in range(repeats)]
    perfect = [perfect_loss(states, n, rng) for _ in range(100)]
    print(
        f"{k}  {name:6}  {sum(sampler.steps):5}  {n:9,}  {repeats:4}  {summary(losses):17}"
        f"{published:<11.4f}{summary(perfect)}",
        flush=True,
    )
