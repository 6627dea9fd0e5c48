"""Matrices, lists of neighbours, and edge lists that begin with something else."""

import ast
import re
import warnings

import numpy as np
import pytest

from ksub_igraph import AccuracyWarning, GraphFileError, significance
from ksub_igraph.files.reading import load, read_graph

PAW = "a-b a-c b-c c-d"
NUMBERED_PAW = "1-2 1-3 2-3 3-4"
VISITS = "bee-p fly-p fly-q moth-q moth-r"


def table(rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (",a,b,c,d\na,0,1,1,0\nb,1,0,1,0\nc,1,1,0,1\nd,0,0,1,0\n", PAW),
        ("Friends;;;;\n\nwho;a;b;c;d\na;-;2,5;1;\nb;2,5;-;1;\nc;1;1;-;7\nd;;;7;-\n", PAW),
        (",d,c,b,a\na,0,1,1,0\nb,0,1,0,1\nc,1,0,1,1\nd,0,1,0,0\n", PAW),
        ("a b c d\na 0 1 1 0\nb 1 0 1 0\nc 1 1 0 1\nd 0 0 1 0\n", PAW),
        ("a b c d\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n", PAW),
        ("a 0 1 1 0\nb 1 0 1 0\nc 1 1 0 1\nd 0 0 1 0\n", PAW),
        (",V1,V2,V3,V4\na,0,1,1,0\nb,1,0,1,0\nc,1,1,0,1\nd,0,0,1,0\n", PAW),
        (",a,b,c,d\na,,x,x,\nb,x,,x,\nc,x,x,,x\nd,,,x,\nSource: a survey\n", PAW),
        (",a,b,c,d\na,0,,,\nb,1,0,,\nc,1,1,0,\nd,0,0,1,0\n", PAW),
        (
            ",a,b,c,d,Total\na,0,1,1,0,2\nb,1,0,1,0,2\nc,1,1,0,1,3\nd,0,0,1,0,1\nTotal,2,2,3,1,8\n",
            PAW,
        ),
        ("4\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n", NUMBERED_PAW),
        ("id,1,2,3,4\n1,0,1,1,0\n2,1,0,1,0\n3,1,1,0,1\n4,0,0,1,0\n", NUMBERED_PAW),
        (
            '"","X1","X2","X3","X4"\n"1",0,1,1,0\n"2",1,0,1,0\n"3",1,1,0,1\n"4",0,0,1,0\n',
            NUMBERED_PAW,
        ),
        (",0,1,2\n0,0,1,1\n1,1,0,0\n2,1,0,0\n", "0-1 0-2"),
        (",a,b,c\na,,1,\nb,,,1\nc,,,\n", "a>b b>c"),
        (",a,b,c,d,Remarks\na,0,1,1,0,new\nb,1,0,1,0,\nc,1,1,0,1,seen twice\nd,0,0,1,0,\n", PAW),
        ("d,c,b,a,\n0,1,1,0,a\n0,1,0,1,b\n1,0,1,1,c\n0,1,0,0,d\n", PAW),
        (",a,b,c,d\na,X,1,1,0\nb,1,X,1,0\nc,1,1,X,1\nd,0,0,1,X\n", PAW),
        ("No,who,1,2,3,4\n1,a,0,1,1,0\n2,b,1,0,1,0\n3,c,1,1,0,1\n4,d,0,0,1,0\n", PAW),
        ("1,2,3,4\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n", NUMBERED_PAW),
        (",a,b,c\na,0,0.3,0\nb,0.30000000000000004,0,1\nc,0,1,0\n", "a-b b-c"),
        ("0,2.5,1\n3,0,0\n1,7,0\n", "1>2 1>3 2>1 3>1 3>2"),
        ("ID V1 V2 V5\n1 0 1 1\n2 0 0 1\n5 0 0 0\n", "1>2 1>5 2>5"),
        (",,1,2,5\n1,a,0,1,1\n2,b,0,1,1\n5,c,0,0,0\n", "1 a>2 b 1 a>5 c 2 b>2 b 2 b>5 c"),
        (",,c,a,b\nx,a,1,0,1\nx,b,1,0,0\ny,c,0,0,0\n", "x a>x b x a>y c x b>y c"),
        (",,TO,,,\n,,a,b,c,\nFROM,a,0,2,1,a\n,b,0,0,4,b\n,c,0,0,0,c\n,,a,b,c,\n", "a>b a>c b>c"),
        ("from,a,b,c,All\na,0,1,0,1\nb,1,0,1,2\nc,0,1,0,1\nAll,1,2,1,4\n", "a-b b-c"),
        ("0,1,2,3\n0,2,0,0\n0,0,4,0\n5,0,0,0\n0,0,2,0\n", "0>1 1>2 2>0 3>2"),
        (",a,b,degree\na,0,1,0\nb,1,0,1\ndegree,0,1,0\n", "a-b b-degree"),
        (",Ann.Lee,Bo,Cy\nAnn Lee,1,2,0\nBo,0,0,3\nCy,0,0,0\n", "Ann Lee>Ann Lee Ann Lee>Bo Bo>Cy"),
    ],
)
def test_adjacency_matrices(saved, named_edges, text, expected):
    graph = read_graph(saved(text))
    assert (named_edges(graph), "type" in graph.vs.attributes()) == (expected, False)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('"","bee","fly","moth"\n"p",3,12,0\n"q",0,1,5\n"r",0,0,1\n', VISITS),
        ("plant,bee,fly,moth,ant\np,3,12,0,0\nq,0,1,5,0\nr,0,0,1,0\n", VISITS),
        ("plant\tbee\tfly\tmoth\tant\np\t1\t1\t\t\nq\t\t1\t1\t\nr\t\t\t1\t\n", VISITS),
        (
            ",,Apis,Bombus,Musca\n,,one,two,six\nP,a,1,0,0\nP,b,0,0,4\n",
            "Apis one-P a Musca six-P b",
        ),
        (",bee,fly,moth,Abundance\np,3,1,0,9\nq,0,1,5,9\nr,0,0,1,9\n", VISITS),
        (",Num. of hosts sampled,bee,fly,moth\np,9,3,1,0\nq,9,0,1,5\nr,9,0,0,1\n", VISITS),
        (",bee,fly,moth\np,+,+,-\nq,-,+,+\nr,-,-,+\n", VISITS),
        ("id,a,b,c,d\n17,1,0,0,0\n5,0,3,0,0\n42,0,0,2,0\n", "17-a 5-b 42-c"),
        (",bee,bee,fly\nsp,1,0,0\nq,0,2,0\n", "bee-sp bee (2)-q"),
        ("1 0 0 0\n0 0 1 0\n0 0 1 0\n", "column 1-row 1 column 3-row 2 column 3-row 3"),
        ("plant,2001,2002,2003,2004\np,3,0,0,0\nq,0,0,5,0\nr,0,0,0,1\n", "2001-p 2003-q 2004-r"),
    ],
)
def test_two_mode_matrices(saved, named_edges, text, expected):
    graph = read_graph(saved(text))
    assert named_edges(graph) == expected
    assert all(graph.vs[u]["type"] != graph.vs[v]["type"] for u, v in graph.get_edgelist())


@pytest.mark.parametrize("corner", ["", "Plant"])
@pytest.mark.parametrize("shape", [(30, 155), (400, 12), (60, 60)])
def test_a_large_matrix_of_counts_keeps_its_weights_and_its_sides(saved, shape, corner):
    rng = np.random.default_rng(1)
    counts = rng.geometric(0.1, shape) * (rng.random(shape) < 0.2)
    rows = [[f"Plant {at}x", *row] for at, row in enumerate(counts)]
    graph = read_graph(saved(table([[corner, *(f"Bee {at}x" for at in range(shape[1]))], *rows])))
    found = graph.get_adjacency_sparse("weight").toarray()
    assert np.array_equal(found[: shape[0], shape[0] :], counts)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", AccuracyWarning)
        assert significance(graph, 3, nulls=2, rng=1).null_model == "bipartite"


RNG = np.random.default_rng(1)
PAIRS = np.array([RNG.choice(30, 2, replace=False) for _ in range(300)])
PARENTS = [int(RNG.integers(max(child // 3, 1))) for child in range(1, 60)]
WEIGHTS = RNG.integers(1, 6, 300)
FLAGS = (RNG.random((300, 5)) < 0.2).astype(int)


@pytest.mark.parametrize(
    "text",
    [
        "1 2 5\n2 3 7\n3 1 2\n",
        "person,club,years\nann,chess,3\nbo,chess,0\ncy,golf,2\n",
        "person,club,years\n" + table([100 + at, at % 4, at % 7] for at in range(40)),
        "child,parent,weight\n" + table(zip(range(1, 60), PARENTS, WEIGHTS, strict=False)),
        table(zip(range(1, 60), PARENTS, WEIGHTS, strict=False), " "),
        table(sorted(np.column_stack([PAIRS, WEIGHTS]).tolist())),
        "source,target,a,b,c,d,e\n" + table(np.column_stack([PAIRS, FLAGS])),
        table([f"n{u}", f"n{v}", *flags] for (u, v), flags in zip(PAIRS, FLAGS, strict=True)),
        ",hunter,quarry,kills\n" + table(np.column_stack([range(300), PAIRS, WEIGHTS])),
        "# edges\n1 2\n2 3\n# more\n3 4\n",
    ],
    ids=lambda text: text[:25],
)
def test_shape_alone_never_decides(saved, text):
    graph, report = load(saved(text))
    assert (report.format, report.skipped_times) == ("edgelist", False)
    assert graph.ecount() == len(re.findall(r"(?m)^[^#\n]", text)) - bool(report.header)


@pytest.mark.parametrize(
    "text",
    [
        table(([5000 + 20 * (at // 3), u, v] for at, (u, v) in enumerate(PAIRS)), "\t"),
        table(([20 * at, u, v, "1A", "2B"] for at, (u, v) in enumerate(PAIRS)), " "),
        table([at + 1, u, v] for at, (u, v) in enumerate(PAIRS)),
        table([at, "2020-01-01", u, v] for at, (u, v) in enumerate(PAIRS)),
        "time,who,whom\n" + table([at % 30, u, v] for at, (u, v) in enumerate(PAIRS)),
        "day,i,j,seconds\n" + table([at // 100, u, v, 20] for at, (u, v) in enumerate(PAIRS)),
        table([f"2020-01-{at % 28 + 1:02}", u, v] for at, (u, v) in enumerate(PAIRS)),
        table((["1/2/2020", f"{at % 24}:00", u, v] for at, (u, v) in enumerate(PAIRS)), " "),
    ],
    ids=lambda text: text[:25],
)
def test_times_are_no_ends(saved, text):
    graph = read_graph(saved(text), directed=True)
    assert [list(map(int, graph.vs[edge.tuple]["name"])) for edge in graph.es] == PAIRS.tolist()


@pytest.mark.parametrize(
    ("text", "name", "expected"),
    [
        ("a b c\nb c\nc d\nd\n", "x", PAW),
        ("a,b,c\nb,a,c\nc,a,b,d\nd,c\n", "x", PAW),
        ("a\tb,c\nb\ta,c\nc\ta,b,d\nd\tc\n", "x", PAW),
        ("5\n1 2 2 3\n2 1 3\n3 1 4\n4 0\n5 0\n", "x.adjlist", NUMBERED_PAW),
        ("a: b, c\nb: c\nc: d\nd:\n", "x", PAW),
        ("a: b c\nb: c\nc: d\n", "x", PAW),
        ("1: 2 3 -1\n2: 3 -1\n3: 4 -1\n4: -1\n", "x", NUMBERED_PAW),
        ("a b c\nb c\nc d\n", "x.adjlist", PAW),
        ("1 2 3 4\n2 1 3 4\n3 1 2 4\n4 1 2 3\n", "x", "1-2 1-3 1-4 2-3 2-4 3-4"),
        ("5 4\n2 3\n1 3\n1 2 4\n3\n\n", "x", NUMBERED_PAW),
        ("Made up\n4,4\n2,3\n1,3\n1,2,4\n3\n", "x", NUMBERED_PAW),
        ("4 3\n\n3 4\n2 4\n2 3\n", "x", "2-3 2-4 3-4"),
        ("4 4\n2 4\n1 3\n2 4\n1 3\n", "x", "1-2 1-4 2-3 3-4"),
        ("4 4 10 2\n7 7 2 3\n7 7 1 3\n7 7 1 2 4\n7 7 3\n", "x", NUMBERED_PAW),
        ("1 2\n1 3\n2 3\n3 4\n", "x.graph", NUMBERED_PAW),
        ("# 1\n2\n3\n4\n5\n6\n", "x", "1-2 1-3 1-4 1-5 1-6"),
        ("1 2\n2 3\n3 1\n#\n1 3\n", "x", "1-2 2-3 1-3 1-3"),
        ("# a\nb 1.5\nc 2\n\n# b\nc 1\n# c\nd 1\n", "x", PAW),
    ],
)
def test_lists_of_neighbours(saved, named_edges, text, name, expected):
    assert named_edges(read_graph(saved(text, name))) == expected


def test_commas_in_a_matrix_group_thousands_or_mark_decimals(saved):
    assert read_graph(saved(',a,b,c\np,"1,200",0,"2,5"\nq,0,0,0\n')).es["weight"] == [1200, 2.5]
    assert read_graph(saved(";a;b;c\np;1,200;0;2,5\nq;0;0;0\n")).es["weight"] == [1.2, 2.5]


def test_a_title_above_an_adjacency_list_is_skipped_aloud(saved, named_edges):
    with pytest.warns(AccuracyWarning, match="line 1: 'Who' .* skipped as a title"):
        assert named_edges(read_graph(saved("Who knows whom\na b c\nb c\nc d\nd\n"))) == PAW


def advised(path):
    """The ways out that the error or the warning names."""
    with pytest.raises((GraphFileError, AccuracyWarning)) as caught:
        read_graph(path, directed=True)
    found = re.findall(r'(\w+)=(\([^)]*\)|"[^"]*"|True)', str(caught.value))
    return [{name: ast.literal_eval(value)} for name, value in found]


TICKETS = [[9000 + 7 * at, at % 5, 11 + at % 7] for at in range(30)]
DENSE = RNG.integers(1, 50, (12, 12))


@pytest.mark.parametrize(
    ("text", "edge_counts"),
    [
        ("a b c d\nb c\nc e f\n", [6]),
        ("1 2 3 4\n2 3\n3 5 6\n", [6]),
        ("ticket,buyer,seller\n" + table(TICKETS), [30]),
        (table(TICKETS), [30]),
        (table(DENSE), [144, 12]),
        ("site,a,b,c,d\np,1,2,0,4\nq,3,0,1,1\nr,2,2,0,9\n", [9, 3]),
        ("4 3\n1 2\n2 3\n3 4\n", [4]),
        ("a binds b\nb binds c\n", [2]),
        ("id,hunter,quarry\n1,5,6\n2,6,7\n3,7,5\n", [3]),
        ("weight,hunter,quarry\n1,5,6\n2,6,7\n3,7,5\n", [3]),
        ("hunter,quarry\nFox,Hare\nOwl,Hare\n", [2]),
        ("Network 2020\n1 2\n2 3\n", [3]),
        ("Ann,Bo\nBo,ann\n", [2]),
    ],
    ids=lambda text: str(text)[:25],
)
def test_each_way_out_gives_the_graph_that_it_promises(saved, text, edge_counts):
    path = saved(text)
    graphs = [read_graph(path, directed=True, **options) for options in advised(path)]
    assert [graph.ecount() for graph in graphs] == edge_counts


def test_the_first_advice_finds_the_right_columns(saved):
    path = saved("ticket,buyer,seller\n" + table(TICKETS))
    assert read_graph(path, **advised(path)[0]).vcount() == 12


def test_karates_adjacency_list_keeps_all_its_edges(saved, karate):
    rows = [[u, *(v for v in around if v > u)] for u, around in enumerate(karate.get_adjlist())]
    expected = sorted(karate.get_edgelist())
    assert read_graph(saved(table(rows, " "))).get_edgelist() == expected
    path = saved(table((row for row in rows if row[1:]), " "))
    assert read_graph(path).get_edgelist() == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (table([at % 2, at // 2 % 2] for at in range(2000)), "2,000 rows make only 2 vertices"),
        (table([at, at, at + 1] for at in range(50)), "loops"),
        (",a,b,c,d\na,0,1,0,1\nb,1,0,0,1\n", "2 of the matrix's labels are on both sides"),
        (",1,2,3\na,1,1,0\nb,0,0,1\nc,0,1,0\n", "one side's labels only count"),
        (",lender,borrower,late\ne1,1,2,0\ne2,2,3,0\ne3,3,1,7\ne4,3,4,0\n", "may be a matrix"),
        (table([0, leaf, 0, 1] for leaf in range(1, 300)), "may be a matrix"),
        (
            table([10**9 + at, *RNG.choice(400, 2, replace=False)] for at in range(200)),
            "share many",
        ),
        ("0 0 17 0 3 0\n0 6 2 0 0 0\n4 0 51 0 0 9\n0 0 0 8 0 0\n", "may be a matrix"),
        (table(np.random.default_rng(2).poisson(1.0, (30, 4))), "may be a matrix"),
        (",a,b,c\na,0,1,inf\nb,1,0,2\nc,inf,2,0\n", "infinite cells"),
        (table(np.eye(12, dtype=int)[:10]), "top of a symmetric one"),
        (table(RNG.integers(9, size=(40, 14))), "may be a matrix"),
        (
            table([20 * at, 1100 + at % 7, 1300 + at % 9] for at in sorted([*range(40)] * 2)),
            "rises",
        ),
    ],
    ids=lambda text: text[:25],
)
def test_what_is_implausible_gets_a_warning(saved, text, message):
    with pytest.warns(AccuracyWarning) as caught:
        read_graph(saved(text))
    assert re.search(message, str(caught[0].message))


@pytest.mark.parametrize(
    ("text", "name", "message"),
    [
        (
            table(np.eye(250, dtype=int)) + "0,1\n",
            "x",
            "line 251: .*2 cells where the matrix has 250",
        ),
        (
            table(np.eye(250, dtype=int)).replace("1\n", "l\n"),
            "x",
            "line 250: .*'l', which is no number",
        ),
        (",a,b,c\np,#DIV/0!,1,0\nq,1,0,0\nr,0,1,0\ns,0,0,1\n", "x", "line 2: .*'#DIV/0!'"),
        (",a,b,c\np,0,1,0\nq,1,0,0\nr,0,1,0\ns,0,few,1\nt,1,0,0\n", "x", "line 5: .*'few'"),
        ("1\t2,5\t3,7\n2\t1,5\n3\t1,7\n", "x.adjlist", "line 1: .*further separators"),
        ("4 4\n2 3\n1 3\n1 2 4\n", "x.graph", "line 4: vertex 3 lists 4, which does not"),
        ("4 5\n2 3\n1 3\n1 2 4\n3\n", "x.graph", "line 1: declares 5 edges"),
        ("4 4\n2 3\n1 3\n1 2 9\n3\n", "x", "line 4: '9' is not a vertex number"),
    ],
    ids=lambda text: text[:25],
)
def test_faults_are_named(saved, text, name, message):
    with pytest.raises(GraphFileError, match=message):
        read_graph(saved(text, name))
