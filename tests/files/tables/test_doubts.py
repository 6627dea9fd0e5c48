"""A doubtful reading says what was assumed, and the option that it names settles it."""

import ast
import io
import json
import re
from itertools import combinations, permutations, product

import numpy as np
import pandas as pd
import pytest

from ksub_igraph import AccuracyWarning, GraphFileError, as_backend, read_graph

MTX = "%%MatrixMarket matrix coordinate real {}\n"


def table(rows, header=""):
    return header + "\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)


def read(text, **options):
    return read_graph(io.StringIO(text), **options)


def sizes(graph):
    return graph.vcount(), graph.ecount()


def short(value):
    return str(value)[:30]


def recommended_columns(message):
    return [ast.literal_eval(pair) for pair in re.findall(r"columns=(\(.*?\))", str(message))]


@pytest.mark.parametrize("no", [0, "0.0", "FALSE"])
@pytest.mark.parametrize(
    "pairs",
    [
        list(permutations("abcd", 2)),
        list(combinations("abcd", 2)),
        list(product("abcd", repeat=2)),
        list(product("ab", "cdxy")),
        [(u, v) for u, v in product("ab", "abcd") if u != v],
    ],
)
def test_a_list_of_every_pair_is_a_matrix(pairs, no):
    yes = "TRUE" if no == "FALSE" else 1
    rows = [(u, v, yes if u + v in ("ac", "bd") else no) for u, v in pairs]
    for header in "", "from,to,seen":
        text, vertices = table(rows, header), len({*sum(pairs, ())})
        assert sizes(read(text)) == (vertices, 2)
        assert sizes(read(text, keep_zeros=True)) == (vertices, len(pairs))


@pytest.mark.parametrize(
    "text",
    [
        "source,target,weight\na,b,3\nb,c,1\nc,a,0\n",
        "from,to,year,combined_score\na,b,1990,3\nb,c,1990,1\nc,a,1990,0\n",
        "from,to,linked\na,b,1\nb,c,1\nc,a,0\n",
        "1 2 3\n2 3 1\n3 1 0\n",
    ],
    ids=short,
)
def test_a_weight_of_zero_is_an_edge_with_a_warning(text):
    with pytest.warns(AccuracyWarning, match="1 row has 0.*keep_zeros=False"):
        assert sizes(read(text)) == (3, 3)
    assert [read(text, keep_zeros=keep).ecount() for keep in (False, True)] == [2, 3]


@pytest.mark.parametrize(
    "text",
    [
        "from,to,time\na,b,0\nb,c,1\nc,a,1\n",
        "from,to,years\na,b,0\nb,c,4\nc,a,1\n",
        "source,target,directed\na,b,True\nb,c,False\na,c,False\n",
        "1 2 0\n2 3 20\n3 1 40\n",
        "1 2 0\n2 3 0\n3 1 0\n",
    ],
    ids=short,
)
def test_other_zeros_raise_no_doubt(text):
    assert read(text).ecount() == 3


@pytest.mark.parametrize(("name", "edges"), [("kills", 1), ("pvalue", 2), ("layer", 2)])
def test_dropping_zeros_spares_what_is_no_weight(name, edges):
    assert read(f"from,to,{name}\na,b,0\nb,c,2\n", keep_zeros=False).ecount() == edges


def complete(header, *columns):
    rows = zip(combinations("abcd", 2), *columns, strict=True)
    return table([(*pair, *cells) for pair, *cells in rows], header)


def test_only_a_weight_or_a_flag_empties_a_complete_graph():
    for name in "Id", "p_value":
        assert read(complete(f"Source,Target,{name}", range(6))).ecount() == 6
    assert read(complete("from,to,weight", [1, 2, "NA", 1, "", 1])).ecount() == 4
    assert read(complete("from,to,km,tie", range(6), [1, 1, 0, 1, 0, 1])).ecount() == 4
    with pytest.warns(AccuracyWarning, match="2 rows have 0 or nothing in the column 'goals'"):
        assert read(complete("from,to,goals", [1, 3, 0, 1, 0, 2])).ecount() == 6


def test_a_declared_complete_graph_with_zeros_gets_a_warning():
    text = "*Vertices 4\n*Edges\n" + "".join(
        f"{u} {v} {u % 2}\n" for u, v in combinations((1, 2, 3, 4), 2)
    )
    with pytest.warns(AccuracyWarning, match="nearly every pair.*keep_zeros=False"):
        assert read(text).ecount() == 6
    assert read(text, keep_zeros=False).ecount() == 4


@pytest.mark.parametrize(
    ("text", "by_default"),
    [
        (MTX.format("general") + "3 3 2\n1 2 1\n2 3 0\n", 1),
        ("dl n=3 format=el1\ndata:\n1 2 1\n2 3 0\n", 1),
        ("*Vertices 3\n*Arcs\n1 2 1\n2 3 0\n", 2),
        (json.dumps([{"source": 1, "target": own, "value": own} for own in (0, 2)]), 2),
    ],
    ids=short,
)
def test_other_formats_heed_keep_zeros(text, by_default):
    counts = [read(text, directed=True, keep_zeros=keep).ecount() for keep in (None, False, True)]
    assert counts == [by_default, 1, 2]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("0 1 1\n1 0 0\n1 0 0\n", {"keep_zeros": True}, "applies to lists of pairs"),
        ("from,to,p,q\na,b,0,2\nb,c,3,0\n", {"keep_zeros": False}, "which column"),
        ("*Vertices 2\n*Edges\n1 2\n", {"two_mode": True}, "declares one set"),
        ("*Vertices 2 1\n*Edges\n1 2\n", {"two_mode": False}, "declares two sides"),
    ],
    ids=short,
)
def test_an_option_is_never_ignored(text, options, message):
    with pytest.raises(GraphFileError, match=message) as caught:
        read(text, **options)
    assert caught.value.argument in options


RATED = [(1, 2), (1, 3), (2, 3), (2, 2), (3, 1)]


@pytest.mark.parametrize(
    ("text", "joined", "apart"),
    [
        (table(RATED, "user_id,item_id"), 3, 6),
        (table(RATED[:3], "studentId,courseId"), 3, 4),
        (table(RATED, "reader,novel"), 3, 6),
        (table(RATED, "uid,iid"), 3, 6),
        (table(RATED, "# user,item"), 3, 6),
        ("plant,visitor\nrose,bee\nunknown,fly\nrose,unknown\niris,bee\n", 5, 6),
        (table([(*cell, 1) for cell in product(range(3), range(4))], "Var1,Var2,value"), 4, 7),
    ],
    ids=short,
)
def test_two_kinds_that_share_labels_are_joined_with_a_warning(text, joined, apart):
    with pytest.warns(AccuracyWarning, match="two_mode=True"):
        assert read(text).vcount() == joined
    assert [read(text, two_mode=own).vcount() for own in (False, True)] == [joined, apart]


@pytest.mark.parametrize(
    "header",
    [
        "source,target",
        "user_id,friend_id",
        "predator,prey",
        "id1,id2",
        "pre_root_id,post_root_id",
        "PULocationID,DOLocationID",
    ],
)
def test_one_kind_raises_no_doubt(header):
    assert read(table(RATED, header)).vcount() == 3


def test_a_list_without_the_loops_of_chance_has_one_kind():
    assert read(table(permutations(range(9), 2), "employer_id,worker_id")).vcount() == 9


def labelled(cells, rows, columns):
    return pd.DataFrame(cells, list(rows), list(columns)).to_csv()


WEB = np.tri(9, k=-1, dtype=int) + np.diag([1] + [0] * 8)
SPECIES = [f"{letter}{letter}us vulgaris" for letter in "abcdefghi"]


@pytest.mark.parametrize(
    ("text", "joined"),
    [
        (labelled(np.eye(4, 3, dtype=int), "bcde", "abc"), 5),
        (labelled(np.eye(5, 6, dtype=int), range(12, 17), range(10, 16)), 7),
        (labelled(WEB, SPECIES, [name[:2] + "vu" for name in SPECIES]), 9),
        (labelled(WEB, SPECIES, [*SPECIES[:-1], "iius vulg."]), 9),
        (labelled(WEB, SPECIES, "JKLMNOPQR"), 9),
        ("dl nr=3 nc=3\ndata:\n0 1 1\n0 0 1\n0 0 0\n", 3),
        (labelled(WEB[:4, :4], SPECIES[:4], "JKLM"), 4),
    ],
    ids=short,
)
def test_sides_that_may_be_one_are_kept_apart_with_a_warning(text, joined):
    with pytest.warns(AccuracyWarning, match="two_mode=False"):
        apart = read(text)
    assert read(text, two_mode=True).vs["name"] == apart.vs["name"]
    assert sizes(read(text, two_mode=False)) == (joined, apart.ecount())


def test_a_square_without_labels_needs_symmetry_or_a_thin_diagonal():
    text = "1 1 0 0\n0 1 1 1\n0 0 0 1\n1 0 0 1\n"
    with pytest.warns(AccuracyWarning, match="adjacency matrix with loops.*two_mode=True"):
        assert read(text).vcount() == 4
    assert [read(text, two_mode=own).vcount() for own in (False, True)] == [4, 8]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (",a,b\na,0,1\nb,1,1\n", (4, 3)),
        ("0 1 1\n1 0 0\n1 0 0\n", (6, 4)),
        ("1: 1 2\n2: 1\n3:\n", (5, 3)),
        (MTX.format("symmetric") + "2 2 2\n2 1 1\n2 2 1\n", (4, 3)),
        ("dl n=2\ndata:\n0 1\n1 1\n", (4, 3)),
    ],
    ids=short,
)
def test_any_table_or_matrix_can_have_two_modes(text, expected):
    graph = read(text, two_mode=True)
    assert (sizes(graph), graph.is_directed()) == (expected, False)
    assert all(graph.vs[u]["type"] != graph.vs[v]["type"] for u, v in graph.get_edgelist())


@pytest.mark.parametrize(
    "text",
    [
        "% bip\n1 2\n2 3\n",
        MTX.format("general") + "2 3 2\n1 2 1\n2 3 1\n",
        "dl nr=2 nc=3 format=el2\ndata:\n1 2\n2 3\n",
    ],
    ids=short,
)
def test_declared_sides_can_be_joined(text):
    assert read(text, two_mode=False, directed=True).get_edgelist() == [(0, 1), (1, 2)]


@pytest.mark.parametrize(
    "text",
    [
        "# Directed graph: x\n1 2\n",
        "% asym unweighted\n1 2\n",
        "Source,Target,Type\n1,2,Directed\n",
        "dl n=2 format=el1\ndata:\n1 2\n",
        json.dumps({"graph": {"nodes": [1, 2], "edges": [{"source": 1, "target": 2}]}}),
    ],
    ids=short,
)
def test_a_stated_direction_is_dropped_with_a_warning(text):
    with pytest.warns(AccuracyWarning, match="read as undirected.*directed=True"):
        assert not read(text).is_directed()
    assert [read(text, directed=own).is_directed() for own in (False, True)] == [False, True]


@pytest.mark.parametrize(
    "text",
    ["# Directed graph\n1 2\n2 1\n", "# Undirected graph\n1 2\n", "# Who directed what\n1 2\n"],
)
def test_no_direction_is_lost_here(text):
    assert not read(text).is_directed()


@pytest.mark.parametrize(
    "text", [MTX.format("general") + "2 2 2\n1 2 1\n2 1 1\n", "*Vertices 2\n*Matrix\n0 1\n1 0\n"]
)
def test_an_unmarked_symmetric_matrix_is_directed_with_a_warning(text):
    with pytest.warns(AccuracyWarning, match="every arc is mutual.*directed=False"):
        assert read(text).is_directed()
    assert [read(text, directed=own).is_directed() for own in (False, True)] == [False, True]


@pytest.mark.parametrize("header", ["post,pre", "Gene,TF", "to_address,from_address"])
def test_a_target_before_its_source_gets_a_warning(header):
    with pytest.warns(AccuracyWarning, match="named like the source") as caught:
        read(table(RATED, header), directed=True)
    assert recommended_columns(caught[0].message)[0] == tuple(header.split(",")[::-1])


def test_head_and_tail_alone_leave_the_direction_open(named_edges):
    text = "head,tail\na,b\n"
    with pytest.warns(AccuracyWarning, match="from its tail to its head") as caught:
        assert named_edges(read(text, directed=True)) == "a>b"
    ways = recommended_columns(caught[0].message)
    assert [named_edges(read(text, directed=True, columns=own)) for own in ways] == ["b>a", "a>b"]
    assert named_edges(read(text)) == "a-b"


RNG = np.random.default_rng(1)
DRAWS = RNG.integers(8, size=(40, 3)).tolist()
SEEN = [(f"s{s % 3}", f"p{p}", f"v{v}") for s, p, v in DRAWS]


@pytest.mark.parametrize(
    ("text", "is_refused", "recommended"),
    [
        (table(SEEN, "site,plant,pollinator"), False, [("plant", "pollinator")]),
        (
            table(DRAWS, "site,plant,pollinator"),
            False,
            [("plant", "pollinator"), ("site", "plant")],
        ),
        (table(SEEN, "meadow,herb,guest"), False, []),
        (table(SEEN), False, []),
        (table([(f"a{at}", f"b{at}", f"note{at % 7}") for at in range(20)]), False, []),
        (
            table(
                [(s, 10 + at, 99 + at, p, v) for at, (s, p, v) in enumerate(SEEN)],
                "chrom,start,end,tf,gene",
            ),
            False,
            [("tf", "gene")],
        ),
        (
            table([(p, v, "x", s) for s, p, v in SEEN], "drug,target,action,source"),
            False,
            [("drug", "target"), ("source", "target")],
        ),
        (
            table([(p, v, "2001-01-01", "2002-02-02") for _, p, v in SEEN], "p,v,start,end"),
            False,
            [],
        ),
        (table([(f"/m/{u}", f"/r/{s}", f"/m/{v}") for s, u, v in DRAWS]), True, [(0, 2)]),
        (table([(u, "->", v) for _, u, v in DRAWS]), True, [(0, 2)]),
        (table([(f"s{s}", u, v) for s, u, v in DRAWS], "layer,a,b"), False, [("a", "b")]),
        (
            table([(p, max(p, "p1").upper(), v) for _, p, v in SEEN], "drug_id,drug_name,hit"),
            True,
            [],
        ),
        (
            table([(at + 2, at // 2 + 1, f"n{at}") for at in range(9)], "id,parent_id,name"),
            True,
            [],
        ),
        (
            table(
                [(p, v, s + 1) for (_, p, v), (s, *_) in zip(SEEN, DRAWS, strict=True)],
                "artist,label,albums",
            ),
            True,
            [],
        ),
        (table([(s, f"{s} name", p) for s, p, _ in SEEN], "meadow,title,herb"), True, []),
        (table([(at, s, s.upper(), p) for at, (s, p, _) in enumerate(SEEN)], "id,a,b,c"), True, []),
        (
            table(
                [("NA" if p < "p4" else s, p, "NA" if p > "p5" else v) for s, p, v in SEEN],
                "tag,herb,guest",
            ),
            True,
            [],
        ),
        (
            table([(f"n{u}", s, f"n{v}") for (s, *_), (_, u, v) in zip(SEEN, DRAWS, strict=True)]),
            True,
            [(0, 2)],
        ),
        (table([(at, f"name{at}") for at in range(9)], "code,title"), False, []),
    ],
    ids=short,
)
def test_columns_are_recommended_only_on_evidence(text, is_refused, recommended):
    frame = pd.read_csv(io.StringIO(text), header=None if text[0] == "\n" else 0)
    for reading in lambda: read(text), lambda: as_backend(frame):
        with pytest.raises(ValueError if is_refused else AccuracyWarning) as caught:
            reading()
        assert recommended_columns(caught.value) == recommended
        if not recommended:
            listed = str(caught.value).partition("columns= among")[2]
            assert all(str(column) in listed for column in frame.columns)


@pytest.mark.parametrize(
    "text",
    [
        table([(p, v, s) for s, p, v in SEEN], "plant,pollinator,site"),
        table(
            [(f"n{u}", f"n{v}", f"place{at % 9}") for at, (_, u, v) in enumerate(DRAWS)],
            "a,b,place",
        ),
        table([(p, v, ("up", "down")[at % 2]) for at, (_, p, v) in enumerate(SEEN)]),
        table([(p, v, 1 + at % 7) for at, (_, p, v) in enumerate(SEEN)], "herb,guest,hours"),
    ],
    ids=short,
)
def test_supported_columns_are_taken_in_silence(text):
    assert read(text).ecount() == len(SEEN)
