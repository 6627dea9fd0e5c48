"""Classes: their names, their ids, and the keys that find them."""

from itertools import combinations, permutations, product

import igraph as ig
import numpy as np
import pytest
from oracles import random_multigraph

import ksub_igraph as ks
from ksub_igraph.motifs.class_count import count_possible_classes
from ksub_igraph.motifs.family import MotifFamily

TRIADS = ["021D", "021U", "021C", "111D", "111U", "030T", "030C", "201", "120D", "120U", "120C"]
TRIADS += ["210", "300"]


def motif_of(graph, **kind):
    [row] = ks.census(graph, graph.vcount(), **kind).rows
    return row.motif


@pytest.mark.parametrize(
    ("graph", "kind", "expected"),
    [
        (ig.Graph.Ring(4), {}, "u4-02.03.12.13"),
        (ig.Graph.Famous("Bull"), {}, "u5-01.02.03.12.14"),
        (ig.Graph.Ring(7, circular=False), {}, "u7-04.05.12.14.23.36"),
        (ig.Graph.Famous("Petersen"), {}, "u10-02.06.07.12.13.15.29.36.38.45.46.49.57.78.89"),
        (
            ig.Graph.Famous("Frucht"),
            {},
            "u12-01.05.0a.15.1b.26.29.2a.34.37.39.48.4b.59.67.6a.78.8b",
        ),
        (
            ig.Graph.Lattice([4, 4], circular=False),
            {},
            "u16-01.02.07.08.13.14.1a.23.26.2b.35.39.48.4e.5b.5d.67.6c.7f.8f.9a.9d.ae.bc",
        ),
        (ig.Graph([(0, 1), (1, 2), (0, 2)], directed=True), {}, "d3-01.20.21"),
        (ig.Graph.Ring(6, directed=True) + [(1, 0), (0, 3)], {}, "d6-01.04.15.21.30.40.42.53"),  # noqa: RUF005
        (ig.Graph.Full(3), {"edge_color": [1, -1, 1]}, "u3-01.02.12:e[-1,1,1]"),
        (
            ig.Graph.Ring(5),
            {"vertex_color": list("aabab"), "edge_color": [2, 1, 1, 3, 1]},
            'u5-01.02.13.24.34:v["a","a","b","b","a"]:e[2,1,1,1,3]',
        ),
    ],
)
def test_ids_never_change(graph, kind, expected):
    assert motif_of(graph, **kind).id == expected


@pytest.mark.parametrize("k", [5, 9, 16])
def test_shapes_named_at_every_k(k):
    shapes = {
        "path": ig.Graph.Ring(k, circular=False),
        "star": ig.Graph.Star(k),
        "cycle": ig.Graph.Ring(k),
        "clique": ig.Graph.Full(k),
    }
    assert [motif_of(shape).name for shape in shapes.values()] == list(shapes)


def test_triad_codes_agree_with_igraphs_triad_census():
    graph = random_multigraph(25, 260, 1, directed=True).simplify()
    census, expected = ks.census(graph, 3), graph.triad_census()
    assert {row.motif.name: row.count for row in census} == {
        code: expected[code] for code in TRIADS
    }
    assert census["feed-forward loop"] == census["Feed forward loop"] == census["030T"]


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("colored", [False, True])
def test_every_key_finds_its_row(directed, colored):
    graph = random_multigraph(10, 24, 3, directed).simplify()
    graph.vs["type"] = ["gene", 'a "b":e[', 7, 2.5, (1, "x")] * 2
    graph.es["sign"] = np.resize([1, -1, 1], graph.ecount())
    census = ks.census(
        graph, 4, **{"vertex_color": "type", "edge_color": "sign"} if colored else {}
    )
    for row in census:
        motif = row.motif
        keys = [motif, motif.id, motif.name, motif.to_igraph().permute_vertices([2, 0, 3, 1])]
        keys += [graph.induced_subgraph(row.example)] + ([] if colored else [motif.isoclass])
        assert [census[key] for key in keys] == [row] * len(keys)


def test_a_motif_is_the_same_whatever_other_colours_the_graph_has():
    alone = motif_of(ig.Graph.Ring(4), vertex_color=[5, 3.0, True, 3])
    graph = ig.Graph.Ring(4) + ig.Graph.Ring(4)
    census = ks.census(graph, 4, vertex_color=np.array([3, 1, 3, 5, 0, 2, 4, 6]))
    assert alone in {row.motif for row in census}
    assert census[alone].motif.id == alone.id


def test_a_colour_that_the_graph_lacks_counts_zero(karate):
    census = ks.census(karate, 3, edge_color=[1] * 78)
    with pytest.warns(ks.AccuracyWarning, match="a colour that the graph lacks"):
        assert (census["triangle"].count, census["triangle:e[1,1,-1]"].count) == (45, 0)


def test_an_ambiguous_key_lists_what_it_could_mean(karate):
    with pytest.raises(KeyError, match="several directed") as caught:
        ks.census(karate.as_directed(), 3)["triangle"]
    assert all(code in str(caught.value) for code in ["030T", "030C", "120D", "210", "300"])
    with pytest.raises(KeyError, match=r"triangle:e\[-1,-1,-1\]") as caught:
        ks.census(karate, 3, edge_color=[1, -1] * 39)[ig.Graph.Full(3)]
    assert str(caught.value).count("triangle:e") == 4


@pytest.mark.parametrize(
    ("key", "error", "message"),
    [
        ("square", KeyError, "names: path, star, cycle, paw, diamond, clique"),
        ("triangle", KeyError, "has 3 vertices, and k is 4"),
        ("bi-fan", KeyError, "is directed"),
        (0, KeyError, "not connected"),
        (11, KeyError, "isoclasses 0 to 10"),
        (-1, KeyError, "isoclasses 0 to 10"),
        (ig.Graph.Ring(5), KeyError, "5 vertices"),
        ("u4-01.02.09", KeyError, "does not join"),
        ("star:e[1,1,1]", KeyError, "pass edge_color"),
        ("star:e[1,", KeyError, "cannot read"),
        (4.0, TypeError, "name, id, isoclass"),
    ],
)
def test_bad_keys(karate, key, error, message):
    with pytest.raises(error, match=message):
        ks.census(karate, 4)[key]


def test_a_key_with_a_loop_matches_the_class_without_it_and_warns(karate):
    with pytest.warns(ks.AccuracyWarning, match="the key has a loop"):
        assert ks.census(karate, 3)[ig.Graph([(0, 1), (1, 2), (2, 0), (1, 1)])].count == 45


@pytest.mark.parametrize("code", ["003", "012", "102"])
def test_a_disconnected_triad_points_to_igraph(karate, code):
    with pytest.raises(KeyError, match=r"disconnected triads are not counted.*triad_census\(\)"):
        ks.census(karate.as_directed(), 3)[code]


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("colored", [False, True])
def test_a_typed_motif_equals_the_censuss_in_any_numbering(directed, colored):
    graph, rng = random_multigraph(9, 22, 3, directed).simplify(), np.random.default_rng(1)
    graph.vs["color"], graph.es["color"] = ["a", 2, 2.5], [1.0, -1]
    kind = {"vertex_color": "color", "edge_color": "color"} if colored else {}
    for row in ks.census(graph, 4, **kind):
        shape = graph.induced_subgraph(row.example).permute_vertices(rng.permutation(4).tolist())
        colors = (shape.vs["color"], shape.es["color"]) if colored else ()
        typed = ks.Motif(4, directed, np.array(shape.get_edgelist()), *colors)
        assert (typed, hash(typed), typed.id) == (row.motif, hash(row.motif), row.motif.id)


@pytest.mark.parametrize(
    ("members", "error", "message"),
    [
        ((1, False, []), ValueError, "from 2 to 16"),
        ((3, "no", [(0, 1), (1, 2)]), TypeError, "True or False"),
        ((3, False, [0, 1]), TypeError, "pairs of vertex numbers"),
        ((3, False, [(0, 1)]), ValueError, "not connected"),
        ((3, False, [(0, 1), (1, 3)]), ValueError, "does not join"),
        ((3, False, [(0, 1), (1, -1)]), ValueError, "does not join"),
        ((2, False, [(0, 1), (1, 1)]), ValueError, "does not join"),
        ((2, False, [(0, 1)], ["a"]), ValueError, "needs 2 vertex colours"),
        ((2, False, [(0, 1)], {0: "a", 1: "b"}), TypeError, "a sequence of values"),
        ((2, False, [(0, 1)], None, [[1]]), TypeError, "numbers and text"),
        ((2, False, [(0, 1), (1, 0)], None, "xy"), ValueError, "different colours"),
    ],
)
def test_a_typed_motif_is_checked(members, error, message):
    with pytest.raises(error, match=message):
        ks.Motif(*members)


@pytest.mark.parametrize(
    ("k", "directed", "colors"), [(2, True, 3), (3, False, 2), (3, True, 1), (4, False, 2)]
)
def test_the_count_of_possible_classes(k, directed, colors):
    pairs = list((permutations if directed else combinations)(range(k), 2))
    classes = set()
    for labels in product(range(1 + colors), repeat=len(pairs)):
        edges = [pair for pair, label in zip(pairs, labels, strict=True) if label]
        if ig.Graph(k, edges).is_connected():
            for vertices in product("ab", repeat=k) if k < 4 else ["aaaa"]:
                classes.add(ks.Motif(k, directed, edges, vertices, list(filter(None, labels))))
    family = MotifFamily(k, directed, ("a", "b")[: 1 + (k < 4)], tuple(range(1, 1 + colors)))
    assert count_possible_classes(family) == len(classes)
