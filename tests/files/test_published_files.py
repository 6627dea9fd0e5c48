import gzip
from contextlib import nullcontext

import networkx as nx
import pytest

from ksub_igraph import AccuracyWarning, read_graph


@pytest.mark.parametrize(
    ("name", "vertices", "edges", "triangles"),
    [
        ("soc-sign-bitcoinalpha.csv", 3783, 14124, 22153),
        ("facebook_combined.txt", 4039, 88234, 1612010),
        ("CA-GrQc.txt", 5242, 14484, 48260),
        ("Email-Enron.txt.gz", 36692, 183831, 727044),
        ("soc-Slashdot0902.txt.gz", 82168, 504230, 602592),
        ("as20000102.txt", 6474, 12572, 6584),
        ("power.gml", 4941, 6594, 651),
        ("yeast.el", 2390, 16127, 163294),
        ("coliInterNoAutoRegVec.txt", 419, 519, 40),
        ("formats/soc-dolphins.mtx", 62, 159, 95),
        ("formats/out.maayan-pdzbase", 212, 242, 1),
        ("formats/jazz.net", 198, 2742, 17899),
        ("formats/airlines.graphml", 235, 1297, 3688),
        ("formats/galFiltered.sif", 330, 358, 25),
        ("formats/string_interactions.tsv", 28, 120, 234),
        ("formats/road-euroroad.edges", 1174, 1417, 32),
    ],
)
def test_published_files_need_no_options(data, name, vertices, edges, triangles):
    says_directed = pytest.warns(AccuracyWarning, match="says that it is directed")
    with says_directed if "Slashdot" in name else nullcontext():
        graph = read_graph(data / name)
    graph.to_undirected()
    graph.simplify()
    found = len(set(graph.vs["name"])), graph.ecount(), len(graph.list_triangles())
    assert found == (vertices, edges, triangles)


def test_one_of_many_molecules_is_picked(data):
    lines = gzip.decompress((data / "hiv-molecules.s6.gz").read_bytes()).split()
    graph = read_graph(data / "hiv-molecules.s6.gz", member=1000)
    assert sorted(graph.get_edgelist()) == sorted(nx.from_sparse6_bytes(lines[1000]).edges())
