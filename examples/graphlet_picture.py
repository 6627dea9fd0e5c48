"""Which role does each orbit's number stand for?

    python examples/graphlet_picture.py [PICTURE]

This makes the manual's picture of G0 to G29, and needs the ``plot`` extra.
"""

import argparse
from itertools import permutations

import numpy as np
from matplotlib import pyplot

import ksub_igraph as ks

FILLS = ["#cfe2f3", "#fde3b8", "#cdeccf", "#e5d4ef"]  # a graphlet has at most four vertex orbits
EDGE_NUMBER = {"color": "#b3261e", "size": 9, "bbox": {"color": "white", "pad": 0.6}}
CENTRED = {"ha": "center", "va": "center"}

parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
parser.add_argument("picture", nargs="?", default="docs/images/graphlets.png")
picture = parser.parse_args().picture


def layout_of(motif):
    """The corners of a polygon, in the order that makes the edges shortest."""
    has_centre = motif.title in ("star", "cricket", "bowtie", "wheel")
    corners = motif.k - has_centre
    turns = (np.arange(corners) + 0.5) / corners - 0.25  # so that a side lies flat at the bottom
    points = [*np.exp(2j * np.pi * turns), *[0] * has_centre]
    best = min(permutations(points), key=lambda at: sum(abs(at[u] - at[v]) for u, v in motif.edges))
    return np.column_stack([np.real(best), np.imag(best)])


def draw(motif, ax):
    places = layout_of(motif)
    for edge in motif.edges:
        ax.plot(*places[list(edge)].T, color="0.35", linewidth=1.2)
    for place, orbit in zip(places, motif.orbits, strict=True):
        fill = FILLS[orbit - min(motif.orbits)]
        ax.plot(*place, "o", markersize=16, color=fill, markeredgecolor="0.35")
        ax.text(*place, orbit, size=9, **CENTRED)
    if motif.k > 2:
        # In its own graphlet, an edge's last count is that of the whole.
        counts = ks.orbits(motif.to_igraph(), motif.k, of="edges").counts
        edges = {row.nonzero()[0][-1]: edge for row, edge in zip(counts, motif.edges, strict=True)}
        for orbit, edge in edges.items():
            ax.text(*places[list(edge)].mean(axis=0), orbit, **EDGE_NUMBER, **CENTRED)
    ax.set_title(f"G{motif.graphlet} {motif.title}", size=11, pad=2)
    ax.set(xlim=(-1.3, 1.3), ylim=(-1.3, 1.3), aspect="equal")
    ax.set_axis_off()


figure, axes = pyplot.subplots(5, 6, figsize=(11, 9.6), layout="constrained")
for k in range(2, 6):
    for motif in ks.all_motifs(k):
        draw(motif, axes.flat[motif.graphlet])
figure.savefig(picture, dpi=80)
