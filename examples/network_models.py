"""Do graphlets tell network models apart, at equal size and density?

    python examples/network_models.py [PICTURE]

The measure is the graphlet correlation distance of Yaveroğlu et al. (Scientific Reports 2014). It
compares how the orbits' counts rise and fall together over the vertices. This needs the ``plot``
extra.
"""

import argparse
import random

import igraph as ig
import numpy as np
from matplotlib import pyplot
from scipy.spatial.distance import pdist, squareform
from scipy.stats import spearmanr

import ksub_igraph as ks

ORBITS = [0, 1, 2, 4, 5, 6, 7, 8, 9, 10, 11]  # the other four follow from these
SIZE, DEGREE, REPEATS = 1000, 10, 10
MODELS = {
    "Erdős–Rényi": lambda: ig.Graph.Erdos_Renyi(SIZE, m=SIZE * DEGREE // 2),
    "preferential": lambda: ig.Graph.Barabasi(SIZE, DEGREE // 2),
    "geometric": lambda: ig.Graph.GRG(SIZE, np.sqrt(DEGREE / SIZE / np.pi), torus=True),
    "small world": lambda: ig.Graph.Watts_Strogatz(1, SIZE, DEGREE // 2, 0.1),
}

parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
parser.add_argument("picture", nargs="?", default="docs/images/network_models.png")
picture = parser.parse_args().picture


def correlations(graph):
    counts = ks.orbits(graph, 4).counts[:, ORBITS]
    # A made-up vertex keeps the correlations of an absent orbit defined.
    matrix, _ = spearmanr(np.vstack([counts, np.ones(len(ORBITS))]))
    return matrix[np.triu_indices(len(ORBITS), 1)]


random.seed(1)  # igraph's generators draw from it
models = np.repeat(list(MODELS), REPEATS)
distances = squareform(pdist([correlations(MODELS[model]()) for model in models]))
nearest = distances.argsort(axis=1)[:, 1]
print(f"{(models[nearest] == models).sum()} of {len(models)} are nearest to one of their own model")

figure, ax = pyplot.subplots(figsize=(5.6, 4.4), layout="constrained")
figure.colorbar(ax.imshow(distances, aspect="auto"), label="graphlet correlation distance")
middles = REPEATS * np.arange(len(MODELS)) + (REPEATS - 1) / 2
ax.set_xticks(middles, MODELS, size="small")
ax.set_yticks(middles, MODELS, size="small")
ax.set_title(f"{REPEATS} graphs of each model, of mean degree {DEGREE}", size="medium")
figure.savefig(picture, dpi=110)
