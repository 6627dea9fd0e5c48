"""What does a census look like as a picture?

    python examples/census_picture.py [PICTURE]

This makes the README's picture, and needs the ``plot`` extra.
"""

import argparse

import igraph as ig

import ksub_igraph as ks

parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
parser.add_argument("picture", nargs="?", default="docs/images/census.png")
picture = parser.parse_args().picture

census = ks.census(ig.Graph.Famous("Zachary"), 4, method="tree", samples=5000, rng=1)
ax = census.plot()
ax.set_title(f"Zachary's karate club: {ax.get_title()}", fontsize="medium")
ax.figure.savefig(picture, dpi=130)
print(census)
