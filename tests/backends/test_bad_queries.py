"""Every public backend method checks its arguments, and takes any layout of array."""

import igraph as ig
import numpy as np
import pytest

import ksub_igraph as ks

ROW_QUERIES = ["adjacency", "connected", "state_degrees"]
BAD_IDS = [
    (-1, ValueError),
    (34, ValueError),
    (2**32 + 1, ValueError),
    (2**70, TypeError),
    (1.0, TypeError),
    ("1", TypeError),
    (None, TypeError),
]


@pytest.fixture
def backend(convert, karate):
    karate.vs["name"] = [f"member {vertex}" for vertex in range(34)]
    return ks.as_backend(convert(karate))


def list_queries(backend):
    names = [name for name in ("neighbors", "names", "subgraph") if hasattr(backend, name)]
    return [getattr(backend, name) for name in names] + [
        lambda vertices: backend.neighbor_at(vertices, [0, 0]),
        lambda positions: backend.neighbor_at([0, 0], positions),
    ]


def test_bad_ids_are_rejected(backend):
    for bad, error in BAD_IDS:
        for query in list_queries(backend):
            with pytest.raises(error):
                query([0, bad])
        for name in ROW_QUERIES:
            with pytest.raises(error, match="vertex ids must"):
                getattr(backend, name)([[0, bad]])


def test_bad_shapes_are_rejected(backend):
    for query in list_queries(backend):
        for bad in (0, [[0, 1]]):
            with pytest.raises(ValueError, match="1-dimensional"):
                query(bad)
    for name in ROW_QUERIES:
        for bad in (0, [0, 1], [[[0, 1]]], np.zeros((2, 0), int), [list(range(17))]):
            with pytest.raises(ValueError, match=r"2-dimensional|1 to 16"):
                getattr(backend, name)(bad)
    with pytest.raises(ValueError, match="2 vertices but 1 positions"):
        backend.neighbor_at([0, 1], [0])


def test_queries_without_an_answer_are_rejected(backend):
    with pytest.raises(ValueError, match="vertex 11 has no neighbour at position 1"):
        backend.neighbor_at([0, 11], [0, 1])
    for row in ([0, 1, 26], [0, 1, 1]):
        with pytest.raises(ValueError, match="not a connected set"):
            backend.state_degrees([row])


@pytest.mark.parametrize("owner", ["vertex", "edge"])
def test_an_unknown_attribute_is_rejected(backend, owner):
    with pytest.raises(ValueError, match=f"no {owner} attribute 'x'|define {owner}_values"):
        ks.census(backend, 3, **{f"{owner}_color": "x"})


def layouts(values):
    array = np.array(values, np.int32)
    yield np.frombuffer(array.tobytes(), np.int32).reshape(array.shape)
    yield np.frombuffer(b"\0" + array.tobytes(), np.int32, offset=1).reshape(array.shape)
    yield np.repeat(array, 2, axis=-1)[..., ::2]
    yield np.asfortranarray(array)
    yield from (array.astype(dtype) for dtype in (np.uint8, np.uint64, ">i4"))


def test_read_only_strided_and_misaligned_arrays_work(backend):
    rows, vertices = [[0, 1, 2], [33, 32, 8]], [0, 33, 2]
    for name in ROW_QUERIES:
        query = getattr(backend, name)
        for array in layouts(rows):
            assert query(array).tolist() == query(rows).tolist()
    for array, positions in zip(layouts(vertices), layouts([1, 0, 2]), strict=True):
        assert backend.neighbors(array)[1].tolist() == backend.neighbors(vertices)[1].tolist()
        assert backend.neighbor_at(array, positions).tolist() == [2, 8, 3]


def test_empty_arrays_work(backend):
    assert [part.tolist() for part in backend.neighbors([])] == [[0], []]
    assert backend.neighbor_at([], []).shape == (0,)
    shapes = [getattr(backend, name)(np.empty((0, 3), int)).shape for name in ROW_QUERIES]
    assert shapes == [(0, 3), (0,), (0,)]
    if hasattr(backend, "names"):
        assert backend.names([]) == []
    if hasattr(backend, "subgraph"):
        assert backend.subgraph([]).vcount() == 0
        assert backend.subgraph([11, 1, 0, 1]).degree() == [2, 1, 1]


def test_writing_to_an_answer_leaves_the_backend_alone(backend):
    for query in (backend.degrees, backend.components, lambda: backend.neighbors([0])[1]):
        expected = query().tolist()
        query()[:] = -1
        assert query().tolist() == expected


@pytest.mark.parametrize(
    "adapter",
    [
        ks.IGraphBackend,
        ks.LiveIGraphBackend,
        ks.SciPyBackend,
        ks.NetworkXBackend,
        ks.GraphToolBackend,
    ],
)
def test_an_adapter_rejects_other_types_of_graph(adapter):
    with pytest.raises(TypeError, match=f"{adapter.__name__} takes .* not list"):
        adapter([(0, 1)])


def simple(count, adjacent):
    members = {"vertex_count": count, "adjacent": staticmethod(adjacent)}
    return type("Own", (ks.SimpleBackend,), members)()


@pytest.mark.parametrize(
    ("count", "adjacent", "error", "message"),
    [
        (NotImplemented, lambda _: [], TypeError, "Own.vertex_count"),
        (-1, lambda _: [], ValueError, "Own.vertex_count"),
        (3, lambda _: [3], ValueError, "neighbours must be .* below 3"),
        (3, lambda _: ["a"], TypeError, "neighbours must be integers"),
        (3, lambda _: [0], ValueError, "from both of its ends"),
    ],
)
def test_a_faulty_simple_backend_is_explained(count, adjacent, error, message):
    with pytest.raises(error, match=message):
        ks.census(simple(count, adjacent), 3)


def test_a_simple_backend_says_what_it_lacks():
    ring = simple(5, ig.Graph.Ring(5).neighbors)
    with pytest.raises(ValueError, match="Own has no directions"):
        ks.census(ring, 3, directed=True)
    with pytest.raises(ValueError, match=r"define edges\(\)"):
        ks.census(ring, 3, edge_color=[0] * 5)
    samples = ks.sample(ring, 3, rng=1)
    assert samples.subgraph(0).vs["name"] == samples.names()[0] == samples[0].tolist()
    assert samples.subgraph(0).ecount() == 2
