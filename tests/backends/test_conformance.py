"""check_backend accepts every backend, and rejects broken ones."""

import subprocess
import sys
from pathlib import Path

import igraph as ig
import numpy as np
import pytest
from conversions import ListBackend

import ksub_igraph as ks
from ksub_igraph.testing import check_backend


def test_every_backend_conforms(convert):
    check_backend(lambda count, edges: convert(ig.Graph(n=count, edges=edges)))


@pytest.mark.parametrize("adapter", [ks.IGraphBackend, ks.LiveIGraphBackend])
def test_a_directed_graph_answers_as_its_undirected_shape(adapter):
    check_backend(lambda count, edges: adapter(ig.Graph(n=count, edges=edges, directed=True)))


class MissingNeighbor(ListBackend):
    def adjacent(self, vertex):
        return [other for other in self.lists[vertex] if {vertex, other} != {1, 2}]


class OneWay(ListBackend):
    def adjacent(self, vertex):
        return [other for other in self.lists[vertex] if other > vertex]


def spoiled(member, spoil):
    def method(self, *arguments):
        return spoil(getattr(ListBackend, member)(self, *arguments), *arguments)

    return type("Spoiled", (ListBackend,), {member: method})


def sort_in_place(answer, rows):
    rows.sort()
    return answer


@pytest.mark.parametrize(
    ("backend", "message"),
    [
        (MissingNeighbor, r"degrees .* vertex_count=3 and edges=\[\(0, 1\), \(1, 2\)\]"),
        (OneWay, "vertex_count=2 .* from both of its ends"),
        (spoiled("state_degrees", lambda found, _: found + (found > 3)), "^state_degrees"),
        (spoiled("adjacency", lambda bits, _: bits & 0x7FFF), "^adjacency"),
        (spoiled("connected", lambda flags, _: flags | True), "^connected"),
        (spoiled("components", np.zeros_like), "^components"),
        (spoiled("components", lambda labels: labels + 100), "^components .* below"),
        (spoiled("neighbors", lambda lists, _: (lists[0], lists[1][::-1])), "^neighbors"),
        (spoiled("neighbor_at", lambda found, *_: np.sort(found)), "^neighbor_at"),
        (spoiled("degrees", lambda degrees: degrees / 1), "^degrees .* not integers"),
        (spoiled("connected", sort_in_place), "^connected .* changed its arguments"),
        (lambda graph: object(), "^the factory .* not a supported type"),
    ],
)
def test_a_broken_backend_is_rejected_with_the_member_and_a_graph(backend, message):
    with pytest.raises(AssertionError, match=message):
        check_backend(lambda count, edges: backend(ig.Graph(n=count, edges=edges)))


def test_the_example_suite_passes(tmp_path):
    example = Path(__file__).parents[2] / "examples" / "test_own_backend.py"
    command = [sys.executable, "-m", "pytest", "-q", example]
    # Not from the sources' folder, where they would shadow an installed build.
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
