"""A key with a colour that the graph lacks never counts zero in silence."""

import pickle
import re

import igraph as ig
import pytest

import ksub_igraph as ks

RING = ig.Graph.Ring(6)
COLORS = {"vertex_color": [1, 2] * 3, "edge_color": ["x"] * 6}
PRESENT = 'edge:v[1,2]:e["x"]'
VERTEX_LACK = re.escape("the graph's vertex colours are [1, 2], without '1'")
EDGE_LACK = re.escape("the graph's edge colours are ['x'], without 7")

few_nulls = pytest.mark.filterwarnings("ignore:.*nulls are too few", "ignore:.*hardly differ")

CALLS = {
    "count": lambda key: ks.count(RING, motif=key, **COLORS).count,
    "copies": lambda key: ks.count(RING, motif=key, induced=False, **COLORS).count,
    "find": lambda key: len(ks.find(RING, motif=key, **COLORS)),
    "enumerate": lambda key: len(list(ks.enumerate_subgraphs(RING, 2, motif=key, **COLORS))),
    "no samples": lambda key: len(ks.sample(RING, 2, 0, motif=key, **COLORS)),
    "columns": lambda key: ks.participation(RING, 2, motifs=key, **COLORS)[key].sum(),
    "census[]": lambda key: pickle.loads(pickle.dumps(ks.census(RING, 2, **COLORS)))[key].count,
    "participation[]": lambda key: ks.participation(RING, 2, **COLORS)[key].sum(),
}


def spellings(vertex_colors, edge_color):
    motif = ks.Motif(2, False, [(0, 1)], vertex_colors, [edge_color])
    typed = "a-b,:" + motif.id.partition(":")[2]
    return [motif, motif.id, motif.name, typed, motif.to_igraph()]


def only_warning(caught):
    [warning] = [own for own in caught if "the graph lacks" in str(own.message)]
    assert warning.filename == __file__
    return warning.message


@pytest.mark.parametrize("call", CALLS)
@pytest.mark.parametrize(
    ("vertex_colors", "edge_color", "lack"),
    [
        (["1", 2], "x", VERTEX_LACK),
        ([1, 2], 7, EDGE_LACK),
        (["1", 2], 7, f"{VERTEX_LACK}, and {EDGE_LACK}"),
    ],
)
def test_every_call_warns_of_every_kind_of_key(call, vertex_colors, edge_color, lack):
    for key in spellings(vertex_colors, edge_color):
        with pytest.warns(ks.AccuracyWarning, match=lack) as caught:
            assert CALLS[call](key) == 0
        only_warning(caught)


@pytest.mark.parametrize("call", CALLS)
def test_an_absent_class_of_the_graphs_colours_is_no_warning(call):
    for key in spellings([1.0, True], "x"):
        assert CALLS[call](key) == 0


@pytest.mark.parametrize("method", ["auto", "exact", "tree", "population", "rss+", "mcmc"])
def test_sample_says_it_in_its_error(method):
    with pytest.raises(ks.NoSubgraphError, match=VERTEX_LACK):
        ks.sample(RING, 2, motif='edge:v["1",2]', method=method, **COLORS)


def test_sample_warns_once_where_other_classes_remain():
    lacking = ['edge:v["1",2]', 'edge:v["1",1]']
    with pytest.warns(ks.AccuracyWarning, match=f"and 1 more .*{VERTEX_LACK}") as caught:
        assert len(ks.sample(RING, 2, 5, motif=[PRESENT, *lacking], **COLORS)) == 5
    assert only_warning(caught).argument == "motif"
    with pytest.warns(ks.AccuracyWarning), pytest.raises(ks.NoSubgraphError, match=VERTEX_LACK):
        ks.sample(RING, 2, motif=["edge:v[1,1]", *lacking], **COLORS)


@few_nulls
@pytest.mark.parametrize("null_model", ["degrees", lambda graph, _: graph])
def test_a_group_warns_once_however_many_nulls_there_are(null_model):
    groups = {"mixed": [PRESENT, 'edge:v["1",2]'], "sound": PRESENT}
    with pytest.warns(ks.AccuracyWarning, match=f"group 'mixed' .*{VERTEX_LACK}") as caught:
        result = ks.significance(RING, 2, nulls=9, null_model=null_model, groups=groups, **COLORS)
    assert only_warning(caught).argument == "groups"
    with pytest.warns(ks.AccuracyWarning, match=VERTEX_LACK):
        assert result['edge:v["1",2]'].count == 0


def test_asking_whether_a_result_has_a_class_is_no_warning():
    assert 'edge:v["1",2]' not in ks.census(RING, 2, **COLORS)


def test_a_column_that_was_not_counted_says_why_adding_it_would_not_help():
    with pytest.raises(KeyError, match=VERTEX_LACK):
        ks.participation(RING, 2, motifs=PRESENT, **COLORS)['edge:v["1",2]']


def test_a_long_list_is_cut_but_keeps_the_look_alike():
    with pytest.warns(ks.AccuracyWarning, match=r"\[77, 0, 1, .* 8 and 90 more\], without '77'"):
        ks.count(ig.Graph.Ring(100), motif='edge:v["77",1]', vertex_color=range(100))
