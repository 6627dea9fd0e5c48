import pytest


@pytest.fixture
def saved(tmp_path):
    """Save text or bytes exactly as given, and return the path."""

    def save(content, name="graph.txt"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def named_edges():
    """A graph's edges as "a-b c-d", or "a>b c>d" if it is directed."""

    def describe(graph):
        names = graph.vs["name"]
        pairs = [(names[u], names[v]) for u, v in graph.get_edgelist()]
        if graph.is_directed():
            return " ".join(map(">".join, pairs))
        return " ".join("-".join(sorted(pair)) for pair in pairs)

    return describe
