"""Write a backend, check it, and run one test over several backends.

Run it with: python -m pytest examples/test_own_backend.py
"""

from collections import defaultdict

import igraph as ig
import pytest

import ksub_igraph as ks


class PairsBackend(ks.SimpleBackend):
    """A graph that is kept as a list of pairs."""

    def __init__(self, vertex_count, pairs):
        self.vertex_count = vertex_count
        self.around = defaultdict(set)
        for one, other in pairs:
            self.around[one].add(other)
            self.around[other].add(one)

    def adjacent(self, vertex):
        return self.around[vertex]


BACKENDS = {
    "igraph": ks.IGraphBackend,
    "live": ks.LiveIGraphBackend,
    "pairs": lambda graph: PairsBackend(graph.vcount(), graph.get_edgelist()),
}


@pytest.fixture(params=BACKENDS)
def karate(request):
    return BACKENDS[request.param](ig.Graph.Famous("Zachary"))


def test_the_backend_conforms():
    ks.testing.check_backend(PairsBackend)


def test_karate_has_45_triangles(karate):
    assert ks.census(karate, 3)["triangle"].count == 45


def test_one_seed_gives_the_same_rows(karate):
    expected = ks.sample(ig.Graph.Famous("Zachary"), 4, 100, method="rss+", rng=1)
    rows = ks.sample(karate, 4, 100, method="rss+", rng=1)
    assert rows.vertices.tolist() == expected.vertices.tolist()
