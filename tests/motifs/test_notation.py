"""Patterns that are typed as their edges."""

import igraph as ig
import pytest

import ksub_igraph as ks

ARCS = ig.Graph.Full(6, directed=True)


@pytest.mark.parametrize(
    ("text", "title", "columns"),
    [
        ("a->b, b->c, a->c", "feed-forward loop", "a b c"),
        ("target<-gène_1<-tf,tf-->target", "feed-forward loop", "target gène_1 tf"),
        ("2 -> 0 -> 1 -> 2", "feedback loop", "2 0 1"),
        ("a<->b", "mutual", "a b"),
        ("a->b, b->a", "mutual", "a b"),
        ("a-b, b-c, c-a", "triangle", "a b c"),
        (" a -- b -- c -- d,\n b-d ", "paw", "a b c d"),
        ("a-A,", "edge", "a A"),
        ("g-1, 1-2", "path", "g 1 2"),
    ],
)
def test_a_pattern_is_read(text, title, columns):
    matches = ks.find(ARCS, motif=text, induced=False, directed=">" in text)
    assert matches.motif.title == title
    assert list(matches.to_dataframe().columns) == columns.split()


def test_a_pattern_is_a_key_everywhere(karate):
    assert ks.census(karate, 4)["a-b-c-d, d-a"].count == 36
    assert ks.participation(karate, 3, motifs="a-b, b-c, c-a").counts.sum() == 3 * 45
    assert ks.sample(karate, 3, motif="a-b, b-c, c-a", rng=1).subgraph(0).ecount() == 3


def test_colours_follow_the_letters_and_the_edges_as_typed():
    graph = ig.Graph([(0, 1), (1, 2)])
    kind = {"vertex_color": ["x", "y", "z"], "edge_color": [1, -1]}
    matches = ks.find(graph, motif='b-c, a-b:v["y","z","x"]:e[-1,1]', **kind)
    assert matches.vertices.tolist() == [[1, 2, 0]]


def test_names_come_first():
    assert ks.find(ig.Graph.Full_Bipartite(2, 3), motif="K2,3").motif.graphlet == 20
    assert ks.find(ARCS, motif="bi-fan", induced=False).motif.k == 4


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("bi-fam", "no class is called 'bi-fam'"),
        ("a-b-c", "no class is called 'a-b-c'.*a comma, as in 'a-b-c,'"),
        ("a->b, c->d", "not connected: nothing joins a to c"),
        ("a->b, b->b", "has the loop 'b->b'"),
        ("a->b, b-c", "mixes edges and arcs, in 'a->b' and 'b-c'"),
        ("a-b, b-c, b-a", "repeats an edge in 'b-a'"),
        ("a<->b, b->a", "repeats an edge in 'b->a'"),
        ("a->b, b=>c", "character 8 is '=', where -, ->, <- or <-> should come"),
        ("a->b b->c", "character 6 is 'b', where a comma"),
        ("a->b,, b->c", "character 6 is ',', where a vertex's name"),
        ("a->b, b->", "it ends after '->', where a vertex's name"),
        ("a->b, c", "it ends after 'c'"),
        ("->b", "character 1 is '->'"),
        (",", "character 1 is ','"),
        ("K2,4", "not a class's name, nor a pattern"),
        ("bi-fan, bi-parallel", "has the class 'bi-fan' where a pattern has an edge"),
        ("a-b, b-c, c-a", "could mean several directed .* or pass directed=False"),
        ("->".join("abcdefghijklmnopq"), "from 2 to 16 vertices, not 17"),
    ],
)
def test_a_mistake_is_pointed_out(text, message):
    with pytest.raises(KeyError, match=message):
        ks.find(ARCS, motif=text)


@pytest.mark.parametrize("name", ["path", "star", "edge"])
def test_a_vertex_may_have_a_classs_name(name):
    assert len(ks.find(ARCS, motif=f"{name}->b, b->c", induced=False)) == 120
