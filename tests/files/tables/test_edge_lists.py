import math

import pytest

from ksub_igraph import AccuracyWarning, GraphFileError
from ksub_igraph.files.reading import load, read_graph

LETTERS = "a>b b>c c>a"
NUMBERS = "1>2 2>3 3>1"
PATH_OF_300 = "".join(f"{i} {i + 1}\n" for i in range(300))
CLIQUE = "".join(f"{u} {v}\n" for u in range(5) for v in range(u))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a b\nb  c \n\n  c\ta", LETTERS),
        ("a, b\n b ,c\n,\nc,a\n,,\n", LETTERS),
        ("a,\tb\nb,\tc\nc,\ta\n", LETTERS),
        ("a|b\nb|c\nc|a\n", LETTERS),
        ("a\t\tb\nb\t\tc\nc\t\ta\n", LETTERS),
        (",a,b\n,b,c\n,c,a\n", LETTERS),
        ("a,b,\nb,c,\nc,a,\n", LETTERS),
        ("a;b;1,5\nb;c;2,5\nc;a;1,0\n", LETTERS),
        ("a b 1,5\nb c 2,5\nc a 1,0\n", LETTERS),
        ("a,b,x;y\nb,c,x;z\nc,a,y;z\n", LETTERS),
        ("a b {}\nb c {'w': 1, 'k': 2}\nc a {'w': 2, 'k': \"it's\"}\n", LETTERS),
        ("sep=;\na;b\nb;c\nc;a\n", LETTERS),
        ("```csv\na,b\nb,c\nc,a\n```\n", LETTERS),
        ("# x\n% y\na b # first\n  # z\nb c\nc a\n", LETTERS),
        ("1,2 # first\n2,3\n#9,9\n3,1\n", NUMBERS),
        ("1\t2\n2 3\n3\t1\n", NUMBERS),
        ("1 2\t0.5\n2 3\t0.5\n3 1\t0.5\n", NUMBERS),
        ("1,2.0\n2,3.0\n3,1.0\n", NUMBERS),
        ("1.000e+00 2.000e+00\n2.000e+00 3.000e+00\n3.000e+00 1.000e+00\n", NUMBERS),
        ("1 2 3\n2 3 1\n3 1 2\n", NUMBERS),
        ("007 7\n7 1.5\n1.5 1.50\n", "007>7 7>1.5 1.5>1.50"),
        ("NA,null\nnull,nan\n", "NA>null null>nan"),
        ("1 1000000000000\n1 123456789012345678901\n", "1>1000000000000 1>123456789012345678901"),
        ("Ann Lee,Bo Ek\nBo Ek,Cy\n", "Ann Lee>Bo Ek Bo Ek>Cy"),
        ("Lee, A;Ek, B\nEk, B;Ng, C\n", "Lee, A>Ek, B Ek, B>Ng, C"),
        ('"a,1" , "b ""2"""\n"b ""2""","c\nd"\n', 'a,1>b "2" b "2">c\nd'),
        ('"Ann Lee" Bo\nBo "Cy Ng"\n', "Ann Lee>Bo Bo>Cy Ng"),
        ('"Al" Ek,5" disk\n5" disk,b\n', '"Al" Ek>5" disk 5" disk>b'),
        ("# tags\n#cats,#dogs\n#dogs,#fish\n", "#cats>#dogs #dogs>#fish"),
        ("a a\na b\na b\n", "a>a a>b a>b"),
        ('from,to\n"(0, 0)","(0, 1)"\n', "(0, 0)>(0, 1)"),
        ("Survey\nsource;target\na\t1;b\nb;a\t1\n", "a\t1>b b>a\t1"),
        ("ann film1 5\nbo film1 4.5\n", "ann>film1 bo>film1"),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {'w': 1}\n", "(0, 0)>(0, 1) (0, 1)>(1, 1)"),
        ("(0, 0),(0, 1)\n(0, 1),('a', (1, 1))\n", "(0, 0)>(0, 1) (0, 1)>('a', (1, 1))"),
        ("a,b,{}\nb,c,{'w': 1, 'k': 2}\nc,a,{}\n", LETTERS),
        ("a b\n", "a>b"),
        ("1 2\n", "1>2"),
    ],
)
def test_dialects(saved, named_edges, text, expected):
    assert named_edges(read_graph(saved(text), directed=True)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("SOURCE ,Target \na,b\nb,c\nc,a\n", LETTERS),
        ("weight,target,source\n1,b,a\n1,c,b\n1,a,c\n", LETTERS),
        ("Id;From Node;To Node\n1;a;b\n2;b;c\n3;c;a\n", LETTERS),
        ("#node1\tnode2\tscore\na\tb\t1\nb\tc\t1\nc\ta\t1\n", LETTERS),
        ("protein1 protein2\na b\nb c\nc a\n", LETTERS),
        ("person,friend\na,b\nb,c\nc,a\n", LETTERS),
        ("user1,user2,from,to\na,b,1990,1991\nb,c,1990,1992\nc,a,1980,1999\n", LETTERS),
        ("hunter,quarry,kills\na,b,1\nb,c,1\nc,a,1\n", LETTERS),
        ("My net\n\nExported,today\nsource,target\na,b\nb,c\nc,a\n", LETTERS),
        ("Who,,Data\nsource,target,mass\n,,(kg)\na,b,1\nb,c,1\nc,a,1\n", LETTERS),
        ("Links from pages to pages\na b\nb c\nc a\n", LETTERS),
        ("source,target\na,b\nsource,target\nb,c\nc,a\n", LETTERS),
        ('"","V1","V2"\n"1","a","b"\n"2","b","c"\n"3","c","a"\n', LETTERS),
        ('"from" "to"\n"1" "a" "b"\n"2" "b" "c"\n"3" "c" "a"\n', LETTERS),
        ("from\tto\tweight\n1\t1\t2\t5\n2\t2\t3\t5\n3\t3\t1\t5\n", NUMBERS),
        ('"from" "to"\n"3" 1 2\n"1" 2 3\n"2" 3 1\n', NUMBERS),
        ('"from","to"\n"ab","a","b"\n"bc","b","c"\n"ca","c","a"\n', LETTERS),
        ("Predator_name,Prey_name\na,b\nb,c\nc,a\n", LETTERS),
        ("resource,consumer\na,b\nb,c\nc,a\n", LETTERS),
        ("hunterName,quarryName\na,b\nb,c\nc,a\n", LETTERS),
        ("ORF1,ORF2\na,b\nb,c\nc,a\n", LETTERS),
        (".tail,.head\na,b\nb,c\nc,a\n", LETTERS),
        ("head,relation,tail\na,r,b\nb,r,c\nc,r,a\n", LETTERS),
        ("tail,relation,head\nb,r,a\nc,r,b\na,r,c\n", LETTERS),
        ("0,1\na,b\nb,c\nc,a\n", LETTERS),
        (",0,1\n0,1,2\n1,2,3\n2,3,1\n", NUMBERS),
        ("My graph\nleft right\n1 2\n2 3\n3 1\n", NUMBERS),
        ("A,B\n1,2\n2,3\n3,1\n", NUMBERS),
        ("3\n1 2\n2 3\n3 1\n", NUMBERS),
        ("3 3 3\n1 2\n2 3\n3 1\n", NUMBERS),
        ("3 3 3\n1 2 5\n2 3 5\n3 1 5\n", NUMBERS),
        ("3 3\n1 2 5\n2 3 5\n3 1 5\n", NUMBERS),
    ],
)
def test_what_stands_above_the_edges_is_no_edge(saved, named_edges, text, expected):
    assert named_edges(read_graph(saved(text), directed=True)) == expected


@pytest.mark.parametrize(
    "text",
    [
        "node1 node2\nnode2 node3\n",
        "v1 v2\nv3 v4\nv4 v5\n",
        "u v\nv w\n",
        "a b\nfrom to\nb to\n",
        "x 1\n1 2\n2 3\n",
        "x y\n1 2\n2 x\n2 3\n3 4\n4 5\n",
        "a,b,unknown\nb,c,1\nc,a,2\n",
        "a b\na b\n",
        "s\tt\ta\nt\tu\tc\nu\ts\ta\n",
        "TP53 MDM2 inhibits\n"
        + "".join(f"GRB{at} SOS{at} binds\nSOS{at} GRB1 binds\n" for at in range(4)),
        "BRCA1 BRCA2 0.9\nTP53 MDM2 0.8\nTP53 ATM 0.7\n",
    ],
)
def test_an_edge_that_resembles_a_header_is_kept(saved, text):
    assert read_graph(saved(text)).ecount() == text.count("\n")


@pytest.mark.parametrize("size_line", ["5 10", "10 5", "7 10"])
def test_two_counts_that_match_the_edges_are_a_size_line(saved, size_line):
    graph, report = load(saved(f"{size_line}\n{CLIQUE}"))
    assert (graph.vcount(), graph.ecount(), report.size_line) == (5, 10, size_line)


def test_two_counts_that_do_not_match_are_an_edge(saved):
    assert read_graph(saved(f"5 11\n{CLIQUE}")).ecount() == 11


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a\nb\nc\n", "no endpoint|no edges"),
        ("from,to,w\na,b,1\n,,2\nb,c,1\n", "line 3: .*no endpoint"),
        ("Dora Lee a\na b\nb c\n", "line 1: .*Quote a label"),
        ("Ann Lee Bo Ek {}\nBo Ek Cy Ng {}\n", "line 2: .*more than two ends"),
        ("1 2 0.5\n2 0.5\n3 1 0.5\n3 4 0.5\n", "line 2: .*2 fields where the table has 3"),
        ("a b\nDora Lee a\nb c\nc a\n", "line 2: .*Quote a label"),
        ("source,target\nLee, A,b\nEk, B,c\n", "line 2: .*3 fields"),
        (PATH_OF_300 + "7", "line 301: .*no endpoint"),
        ('a,b\n"b,c\nc,a\n', "line 2: a quote"),
        ('a,b\n"b,c\n"c",a\n', "line 2: a quote"),
        ("source,target\n", "no edges"),
        (",Ann,Bo,Cy,Di\n", "no edges"),
        ("source,target,n\na,b,1\nb,c,2\nTotal,,3\n", "line 4: .*totals"),
        ("# nothing\n", "no edges"),
        ("source,weight\na,1\nb,2\n", "'weight' is named like an attribute"),
        ("id,hunter,quarry\n1,5,6\n2,6,7\n", "'id' counts the rows"),
        ("a binds b\nb binds c\n", r"columns=\(0, 2\)"),
        ("source,target,n\na,b,1\nb,c,2\nTotal,2,3\n", "line 4: .*totals"),
        ("hunter,quarry\nFox,Hare\nOwl,Hare\n", "line 1: .*header or an edge"),
        ("Network 2020\n1 2\n2 3\n", "line 1: .*a title"),
        ("1 2\n# c\n2 3\nthe end\n", "line 4: .*a remark"),
        ("Author,Ann\nsource,target\nAnn,Bo\n", "line 2: .*a header below"),
        ("0.5,1,2\n1.5,2,3\n", "fractions"),
        ("(1, 2)\n(2, 3)\n", "punctuation"),
        ("a b\t1\nb c\t2\n", "one separator"),
        ("4 3\n1 2\n2 3\n3 4\n", "line 1: .*may be an edge, or the numbers"),
    ],
    ids=lambda value: value[:30],
)
def test_refusals_name_the_line_and_the_cause(saved, text, message):
    with pytest.raises(GraphFileError, match=message):
        read_graph(saved(text))


@pytest.mark.parametrize(
    ("text", "columns", "expected"),
    [
        ("hunter,quarry\nFox,Hare\nOwl,Hare\n", ("Quarry", "hunter"), "Hare>Fox Hare>Owl"),
        ("# p q\n1 2\n", ("q", "p"), "2>1"),
        ("root 1\n1 2\n2 3\n", (0, 1), "root>1 1>2 2>3"),
        ("a binds b\nb binds c\n", (0, 2), "a>b b>c"),
        ("source,target,via\na,b,c\n", ("source", 2), "a>c"),
        ("source,target,via\na,b,c\n", (2, 1), "c>b"),
        ("4 3\n1 2\n2 3\n3 4\n", (0, 1), "4>3 1>2 2>3 3>4"),
        ("0 1 1\n1 0 1\n1 0 1\n", (0, 1), "0>1 1>0 1>0"),
    ],
)
def test_columns_settle_what_is_ambiguous(saved, named_edges, text, columns, expected):
    assert named_edges(read_graph(saved(text), directed=True, columns=columns)) == expected


def test_columns_admit_ragged_rows_and_lose_no_cell(saved):
    graph = read_graph(saved("a b\nb c x\nc a\na d\n"), columns=(0, 1))
    assert graph.es["column2"] == ["", "x", "", ""]


def test_one_very_long_row_does_not_pad_all_the_others(saved):
    with pytest.raises(GraphFileError, match=r"line 301: .*differ too much"):
        read_graph(saved(PATH_OF_300 + "x " * 5000), columns=(0, 1))


@pytest.mark.parametrize("columns", ["ab", (0,), (0, 1, 2), (1, 1), (-1, 0), (0.0, 1.0), 3])
def test_bad_columns_argument(saved, columns):
    with pytest.raises(ValueError, match="columns must be"):
        read_graph(saved("a b\n"), columns=columns)


@pytest.mark.parametrize(("columns", "message"), [(("p", "q"), "'source'"), ((0, 5), "column 5")])
def test_columns_that_the_file_lacks(saved, columns, message):
    with pytest.raises(GraphFileError, match=message):
        read_graph(saved("source,target\n1,2\n"), columns=columns)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Fox,Hare\nOwl,Vole\nVole,Seed\n", "read as an edge"),
        ("0,1\n501,502\n502,503\n", "may be a header or an edge"),
        ("from,to\na x,b.x\nb x,c.x\nc x,a.x\n", "spell the same labels in two ways"),
        ("from,to\n1,2;3\n2,1;4\n3,1;4\n4,2;3;5\n5,1;2\n", "lists of vertices"),
        ("OX,AY\nox1,ay\nay,by\n", "may be a header or an edge"),
        ("x,y\nAnn,Bo\nBo,Cy\n", "may be a header or an edge"),
        ("from\tto\n1\t2\t5\n2\t3\t7\n", "one field short"),
        ("from,to\nann,NA\nbo,NA\nann,bo\n", "2 of the rows have an end such as 'NA'"),
        ("1 2\n2 3\n3 NA\n", "end such as 'NA'"),
        ("ann,bo\n#cats,bo\nbo,cy\n", "line 2: .*skipped as a comment"),
        ("Ann,Bo\nBo,ann\n", "'Ann' and 'ann' differ only"),
        ("Ann,Bo\nBo,Ann.\n", "differ only"),
        ("Ann,Bo\nBo,\uff21nn\n", "differ only"),
        ("9 3\n1 2\n2 3\n3 4\n", "line 1: .*numbers of vertices and edges. It was read as an"),
        ("9 4 4\n1 2\n2 3\n3 4\n", "truncated"),
        ("1.23457E+11,5\n5,6\n", "rounded"),
    ],
)
def test_doubtful_readings_warn(saved, text, message):
    with pytest.warns(AccuracyWarning, match=message):
        read_graph(saved(text))


def test_extra_columns_become_attributes(saved):
    text = "from;to;Weight;n;zip;note;n;\na;b;1,5;1;01;x;NA;\nb;c;2;-7;20;3;4;\n"
    edges = read_graph(saved(text)).es
    assert edges.attributes() == ["weight", "n", "zip", "note", "n_6"]
    assert (edges["weight"], edges["n"]) == ([1.5, 2], [1, -7])
    assert (edges["zip"], edges["note"]) == (["01", "20"], ["x", "3"])
    assert math.isnan(edges["n_6"][0])


def test_a_comma_that_may_group_thousands_stays_text(saved):
    assert read_graph(saved('a,b,"1,234"\nb,c,5\n')).es["column2"] == ["1,234", "5"]


@pytest.mark.parametrize("label", ["007", "+7", "7.5", "x"])
def test_an_odd_label_far_down_is_not_taken_for_a_number(saved, label):
    graph = read_graph(saved(PATH_OF_300 * 40 + f"{label} 1\n"))
    assert (graph.vcount(), graph.vs[301]["name"]) == (302, label)


def test_numeric_ids_are_in_ascending_order(saved):
    assert read_graph(saved("10 9\n9 100\n")).vs["name"] == ["9", "10", "100"]


def test_konect_bipartite_columns_count_separately(saved, named_edges):
    graph = read_graph(saved("% bip unweighted\n% 2 1 2\n1 1\n1 2\n"))
    assert named_edges(graph) == "left 1-right 1 left 1-right 2"
    assert graph.vs["type"] == [False, True, True]


@pytest.mark.parametrize(
    ("text", "names", "count"),
    [
        ("Source,Target\na,b\nc,\n,d\nb,\n", "a b c d", "3 rows have"),
        ("a b\nc\nb d\n", "a b c d", "1 row has"),
        ("2,1,0.5\n9,,\n1,3,0.5\n7,,\n", "1 2 3 7 9", "2 rows have"),
        ("2 1\n7\n1 3\n5\n", "1 2 3 5 7", "2 rows have"),
    ],
)
def test_a_row_with_one_end_is_a_vertex(saved, text, names, count):
    with pytest.warns(AccuracyWarning, match=f"{count} only one end"):
        assert " ".join(read_graph(saved(text)).vs["name"]) == names


def test_namibia_is_no_missing_value(saved):
    assert read_graph(saved("ZA,NA\nNA,BW\nBW,ZA\n")).vcount() == 3


def test_report(saved):
    report = load(saved("Trade\nTo;From\na;b\n"))[1]
    assert (report.format, report.delimiter, report.columns) == ("edgelist", ";", (1, 0))
    assert (report.title, report.header) == (("Trade",), ("To", "From"))
