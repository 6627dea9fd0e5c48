"""Tables give vertices by the user's names on request."""

import pickle

import igraph as ig
import networkx as nx
import pytest

import ksub_igraph as ks

pytest.importorskip("pandas")

PAW = [(3, 0), (0, 1), (1, 2), (0, 2)]


def results_of(graph):
    return [
        ks.participation(graph, 3),
        ks.census(graph, 3),
        ks.sample(graph, 3, motif="triangle"),
    ]


def triangle_in(table):
    if "triangle" in table:
        return set(table.index[table["triangle"] > 0])
    if "example" in table:
        return set(table.set_index("motif").loc["triangle", "example"])
    return set(table.iloc[0])


@pytest.mark.parametrize("name", [int, str, lambda node: (node, "x"), "abcd".__getitem__])
def test_names_on_request_also_after_pickling(name):
    for result in results_of(nx.Graph([(name(u), name(v)) for u, v in PAW])):
        for copy in (result, pickle.loads(pickle.dumps(result))):
            assert triangle_in(copy.to_dataframe(names=True)) == set(map(name, (0, 1, 2)))
            assert triangle_in(copy.to_dataframe(names=False)) == {1, 2, 3}


@pytest.mark.parametrize("name", [int, str])
def test_positions_that_look_like_other_labels_are_a_warning(name):
    for result in results_of(nx.Graph([(name(u), name(v)) for u, v in PAW])):
        with pytest.warns(ks.AccuracyWarning, match="by position.*names=True"):
            assert triangle_in(result.to_dataframe()) == {1, 2, 3}


@pytest.mark.parametrize(
    "graph",
    [ig.Graph(PAW), nx.complete_graph(3), nx.complete_graph("012"), nx.complete_graph("xyz")],
)
def test_positions_that_cannot_mislead_are_silent(graph):
    for result in results_of(graph):
        assert triangle_in(result.to_dataframe()) == {0, 1, 2}


def test_counts_keep_their_names_after_the_graph_has_changed():
    graph = ig.Graph.Formula("a - b - c - a")
    backend = ks.as_backend(graph)
    *counts, samples = results_of(backend)
    graph.delete_vertices()
    assert [triangle_in(result.to_dataframe(names=True)) for result in counts] == [set("abc")] * 2
    late = ks.census(backend, 3)
    assert triangle_in(samples.to_dataframe()) == triangle_in(late.to_dataframe()) == {0, 1, 2}
    with pytest.raises(ValueError, match=r"does not know the vertices' names.*graph has changed"):
        late.to_dataframe(names=True)


def test_the_users_own_objects_stay_out_of_a_pickle():
    class Local:
        pass

    census = pickle.loads(pickle.dumps(ks.census(nx.complete_graph([Local() for _ in "abc"]), 3)))
    assert census["triangle"].count == 1
    with pytest.raises(ValueError, match="a pickle keeps only names that are text"):
        census.to_dataframe(names=True)


def test_empty_results_and_a_bad_switch():
    graph = nx.empty_graph("ab")
    for result in (
        ks.census(graph, 2),
        ks.participation(graph, 2),
        ks.sample(nx.path_graph(2), 2, 0),
    ):
        assert result.to_dataframe(names=True).empty
        with pytest.raises(TypeError, match="names must be True, False or None"):
            result.to_dataframe(names="name")


def test_a_printed_participation_names_its_vertices():
    *_, path, _ = str(ks.participation(nx.Graph(["ab", "bc", "bd", "cd"]), 3)).splitlines()
    assert path.split()[-1] == "a"
