"""Archives and workbooks, which hold more than the graph."""

import gzip
import io
import json
import tarfile
import zipfile

import openpyxl
import pytest

from ksub_igraph import GraphFileError, read_graph
from ksub_igraph.cli import main
from ksub_igraph.files import size_limits

EDGES = "% sym unweighted\n1 2\n1 3\n2 3\n3 4\n"
GML = "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]"
BESIDE = {
    "net/README.net": "A network.",
    "net/about.txt": "The file net holds the network.\nPlease cite the source when you use it.\n",
    "net/net.txt": "The file has a network of\nfriends in a club, as\ndescribed in\nthe file.\n",
    "net/classes.csv": "id,target\n0,1\n1,0\n2,1\n",
    "net/meta.net": "name: Net\ncode: NT\ncategory: Social\n",
    "net/nodes.csv": "id,name,age\n1,Ann,30\n2,Bo,41\n3,Cy,30\n4,Di,52\n",
    "net/people.csv": '# index, label, _pos\n0,7,"[0, 1]"\n1,2,"[1, 1]"\n2,9,"[2, 1]"\n',
    "net/vertices.txt": "1 2\n2 2\n3 1\n",
    "net/about.json": '{"title": "Net"}',
    "net/picture.png": b"\x89PNG\r\n\x1a\n\0\0",
}
SHEETS = {
    "Notes": [["Data from a survey"], ["Please cite it"]],
    "People": [["Name", "Age"], ["a", 30], ["b", 41], ["c", 52]],
    "Empty": [],
    "Ties": [["Table 2. Pairs"], [], ["From", "To", "Weight"], ["a", "b", 1.5], ["b", 7, None]],
}


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def zipped(files):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()


def tarred(files, compression="bz2"):
    with tarfile.open(fileobj=(stream := io.BytesIO()), mode=f"w:{compression}") as archive:
        for name, content in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(as_bytes(content))
            archive.addfile(member, io.BytesIO(as_bytes(content)))
    return stream.getvalue()


def workbook(sheets):
    book = openpyxl.Workbook(write_only=True)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


@pytest.mark.parametrize("pack", [zipped, tarred, lambda files: tarred(files, "")])
@pytest.mark.parametrize(
    ("content", "edges"),
    [(EDGES, 4), (GML, 1), (gzip.compress(EDGES.encode(), mtime=0), 4), ("from,to\na,b\n", 1)],
)
def test_the_graph_is_found_among_its_descriptions(saved, tmp_path, pack, content, edges):
    path = saved(pack(BESIDE | {"net/out.net": content}))
    assert read_graph(path).ecount() == edges
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_several_graphs_are_listed_and_one_is_picked(saved, pack):
    path = saved(pack(BESIDE | {"net/a.txt": EDGES, "net/b.gml": GML}))
    with pytest.raises(GraphFileError, match=r"graphs: 'net/a.txt', 'net/b.gml'. .*member="):
        read_graph(path)
    assert [read_graph(path, member=name).ecount() for name in ("net/a.txt", "b.gml")] == [4, 1]
    with pytest.raises(GraphFileError, match=r"no member 'c.txt'.*'net/nodes.csv'"):
        read_graph(path, member="c.txt")


def test_a_member_needs_something_to_hold_it(saved):
    with pytest.raises(GraphFileError, match="Leave out member"):
        read_graph(saved(EDGES), member="edges")


def test_a_tar_that_is_cut_short(saved):
    with pytest.raises(GraphFileError, match="tar archive is truncated"):
        read_graph(saved(tarred({"edges": EDGES * 99}, "")[:900]))


def test_the_sheet_with_the_edges_is_found(saved, named_edges):
    for format in None, "xlsx", "edgelist":
        graph = read_graph(saved(workbook(SHEETS)), format=format, encoding="cp1251")
        assert (named_edges(graph), graph.es[0]["weight"]) == ("a-b 7-b", 1.5)
    with pytest.raises(GraphFileError, match="no Excel workbook"):
        read_graph(saved(EDGES), format="xlsx")


def test_a_sheet_is_picked_also_inside_an_archive(saved):
    book = workbook(SHEETS | {"Visits": [[None, "bee", "fly", "ant"], ["p", 1, 0, 0], ["q", 2, 1]]})
    with pytest.raises(GraphFileError, match="workbook holds several graphs: 'Ties', 'Visits'"):
        read_graph(saved(book))
    assert read_graph(saved(zipped({"b.xlsx": book})), member="Visits").ecount() == 3
    assert (
        read_graph(saved(zipped({"b.xlsx": book, "c": EDGES})), member="b.xlsx/Ties").ecount() == 2
    )


def test_a_workbook_is_held_to_the_limits(saved, monkeypatch):
    source = zipfile.ZipFile(io.BytesIO(workbook(SHEETS)))
    parts = {name: source.read(name) for name in source.namelist()}
    declared = {"xl/styles.xml": b'<?xml version="1.0"?>\n<!DOCTYPE s [<!ENTITY a "b">]><s/>'}
    with pytest.raises(GraphFileError, match="entity"):
        read_graph(saved(zipped(parts | declared)))
    monkeypatch.setattr(size_limits, "MAX_TEXT_BYTES", 100_000)
    with pytest.raises(GraphFileError, match="larger than"):
        read_graph(saved(zipped(parts | {"xl/media/a.png": bytes(200_000)})))


def test_the_command_takes_the_same_options(saved, capsys):
    towns = "from;to\n{};{}\n{};{}\n".format("Омск", "Томск", "томск", "Тверь").encode("cp1251")
    command = ["find", str(saved(zipped({"a": towns, "b": EDGES}))), "--motif", "x-y, y-z"]
    assert main(command) == 1
    assert "--member a" in capsys.readouterr().err
    assert main([*command, "--member", "a"]) == 0
    assert "--encoding cp1251" in capsys.readouterr().err
    command += ["--member", "a", "--encoding", "cp1251", "--format", "json"]
    assert main(command) == 0
    assert "pass --ignore-case." in capsys.readouterr().err
    assert main([*command, "--ignore-case"]) == 0
    written = capsys.readouterr()
    assert (json.loads(written.out)["rows"][0][1], "read 'a'" in written.err) == ("Томск", True)
