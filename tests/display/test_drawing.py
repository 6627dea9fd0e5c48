import random
from itertools import combinations
from xml.etree import ElementTree

import igraph as ig
import numpy as np
import pytest

import ksub_igraph as ks
from ksub_igraph.display.diagram import Diagram
from ksub_igraph.display.placement import place_vertices
from ksub_igraph.display.shapes import REACH, shapes_of
from ksub_igraph.motifs.motif import svgs_of
from ksub_igraph.motifs.usual_names import shapes_called


def connected_motifs(k):
    """Every class up to 6 vertices, and beyond that some from sparse to dense."""
    if k <= 6:
        graphs = (ig.Graph.Isoclass(k, at) for at in range({3: 4, 4: 11, 5: 34, 6: 156}[k]))
    else:
        rng, pairs = np.random.default_rng(k), np.array(list(combinations(range(k), 2)))
        densities = np.linspace(0.15, 1, 12)
        graphs = (ig.Graph(k, pairs[rng.random(len(pairs)) < p].tolist()) for p in densities)
    return [Diagram(k, False, tuple(g.get_edgelist())) for g in graphs if g.is_connected()]


def elements(svg, tag):
    return ElementTree.fromstring(svg).findall(f"{{*}}{tag}")


@pytest.mark.parametrize("k", [3, 4, 5, 6, 8, 16])
def test_no_edge_touches_another_vertex(k):
    for motif in connected_motifs(k):
        _, discs = shapes_of(motif)
        for vertex, (center, radius, _) in enumerate(discs):
            assert radius > 0.5 / k if k <= 8 else radius > 0.015
            assert max(abs(center.real), abs(center.imag)) + radius <= REACH
            for u, v in motif.edges:
                line = np.linspace(discs[u].center, discs[v].center, 100)
                assert vertex in (u, v) or np.abs(line - center).min() > 1.5 * radius, motif


@pytest.mark.parametrize("k", [4, 5, 8, 16])
@pytest.mark.parametrize("name", ["path", "star", "cycle", "clique"])
def test_named_shapes_are_regular(name, k):
    motif = shapes_called(k, False)[name]
    places = np.array(place_vertices(k, motif.edges, False))
    lengths = np.array([abs(places[u] - places[v]) for u, v in motif.edges])
    if name != "clique":
        assert lengths == pytest.approx(lengths[0])
    if name != "path":
        radii = np.sort(np.abs(places - places.mean()))
        assert radii[1:] == pytest.approx(radii[-1])
        assert radii[0] == pytest.approx(0 if name == "star" else radii[-1], abs=1e-9)


def test_layout_neither_uses_nor_changes_global_random_state():
    motif, results = connected_motifs(8)[1], []
    saved = random.getstate()
    for seed in (1, 2):
        random.seed(seed)
        before = random.getstate(), np.random.get_state()[1].tolist()  # noqa: NPY002
        results.append(place_vertices.__wrapped__(8, motif.edges, False))
        assert before == (random.getstate(), np.random.get_state()[1].tolist())  # noqa: NPY002
    random.setstate(saved)
    assert results[0] == results[1]


@pytest.mark.parametrize(
    ("directed", "edges", "colors", "pointed_at"),
    [
        (False, ((0, 1),), None, [(None, [])]),
        (True, ((0, 1),), None, [(None, [1])]),
        (True, ((1, 0),), None, [(None, [0])]),
        (True, ((0, 1), (1, 0)), ("a", "a"), [("a", [0, 1])]),
        (True, ((0, 1), (1, 0)), ("a", "b"), [("a", [1]), ("b", [0])]),
    ],
)
def test_arrowheads_are_at_the_targets(directed, edges, colors, pointed_at):
    strokes, discs = shapes_of(Diagram(2, directed, edges, None, colors))

    def heads(outline):
        """A head has five corners and a plain end has two."""
        return [v for v in (0, 1) if sum(abs(p - discs[v].center) < 1 for p in outline) == 5]

    assert [(stroke.color, heads(stroke.outline)) for stroke in strokes] == pointed_at


def test_each_colour_has_its_own_fill_in_all_drawings():
    colors = ["red", 0, "", *range(1, 40)]
    motifs = [ks.Motif(2, False, ((0, 1),), (color, 7), (color,)) for color in colors]
    svgs = svgs_of(motifs)
    for tag in ("circle", "polygon"):
        inks = {(e[0].text or "", e.get("fill")) for svg in svgs for e in elements(svg, tag)}
        assert len(inks) == len({ink for _, ink in inks}) == len(colors)
        red, green, blue = bytes.fromhex(dict(inks)["red"][1:])
        assert red > 2 * max(green, blue)


def test_plain_drawings_take_the_colour_of_the_theme():
    (svg,) = svgs_of([ks.Motif(*shapes_called(4, False)["paw"])])
    assert ElementTree.fromstring(svg).get("fill") == "currentColor"
    parts = elements(svg, "circle") + elements(svg, "polygon")
    assert [part.get("fill") for part in parts] == [None] * 8
