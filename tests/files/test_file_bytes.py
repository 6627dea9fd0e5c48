import bz2
import gzip
import io
import lzma
import subprocess
import sys
import zipfile

import pytest

from ksub_igraph import AccuracyWarning, GraphFileError
from ksub_igraph.files import size_limits
from ksub_igraph.files.reading import load, read_graph

TEXT = "source,target\nZoë,Œil\nŒil,b\n"


def zipped(content, *names):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in names or ["graph.csv"]:
            archive.writestr(name, content)
    return buffer.getvalue()


PACKERS = {"gzip": gzip.compress, "bzip2": bz2.compress, "xz": lzma.compress, "zip": zipped}


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends(saved, encoding, line_end):
    path = saved(TEXT.replace("\n", line_end).encode(encoding))
    assert read_graph(path).vs["name"] == ["Zoë", "Œil", "b"]


@pytest.mark.parametrize("respelled", [b"Zo\xeb", "Zoe\u0308".encode(), "\ufeffZoë".encode()])
def test_one_label_in_two_spellings_is_one_vertex(saved, respelled):
    path = saved("Zoë a\n".encode() + respelled + b" b\n")
    assert read_graph(path).vs["name"] == ["Zoë", "a", "b"]


CITIES = "from,to\n{0},{1}\n{1},{2}\n"


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1251", ["Омск", "Томск", "Тверь"]),
        ("iso8859-7", ["Αθήνα", "Βόλος", "Πάτρα"]),
        ("cp1250", ["Łódź", "Wrocław", "Gdańsk"]),
        ("shift_jis", ["東京都", "大阪府", "北海道"]),
        ("gbk", ["北京", "上海", "广州"]),
        ("mac_roman", ["Orléans", "Genève", "Zürich"]),
    ],
)
def test_another_code_page_warns_until_it_is_named(saved, encoding, names):
    path = saved(CITIES.format(*names).encode(encoding))
    with pytest.warns(AccuracyWarning, match="encoding="):
        read_graph(path)
    assert read_graph(path, encoding=encoding).vs["name"] == names


def test_western_words_get_no_warning(saved):
    names = ["São João d'Ação", "Größe Übung", "Éloïse créée à 5 °C"]
    assert read_graph(saved(CITIES.format(*names).encode("cp1252"))).vs["name"] == names


@pytest.mark.parametrize("encoding", ["klingon", "hex", 8])
def test_an_unknown_encoding(saved, encoding):
    with pytest.raises(ValueError, match="must name a text encoding"):
        read_graph(saved(TEXT), encoding=encoding)


def test_a_wrong_encoding_names_the_line(saved):
    with pytest.raises(GraphFileError, match="line 2: not valid UTF-8"):
        read_graph(saved(TEXT.encode("cp1252")), encoding="utf8")


def test_open_files_are_read_and_stay_open(saved):
    path = saved("a pp Zoë\n".encode("cp1252"), "x.sif")
    with open(path, "rb") as binary, open(path, encoding="cp1252") as text:
        assert read_graph(binary).vs["name"] == read_graph(text).vs["name"] == ["a", "Zoë"]
        assert (binary.closed, text.closed) == (False, False)
    assert read_graph(io.BytesIO(gzip.compress(TEXT.encode()))).ecount() == 2
    with open(path, encoding="utf-8") as text, pytest.raises(GraphFileError, match="mode 'rb'"):
        read_graph(text)
    with pytest.raises(TypeError, match="a path or an open file"):
        read_graph([(0, 1)])


def test_ignore_case_merges_labels_and_keeps_every_edge(saved):
    graph = read_graph(saved("from,to,w\nAnn,Bo,1\nBO,ann,2\nbo,Cy,3\n"), ignore_case=True)
    assert (graph.vs["name"], graph.es["w"]) == (["Ann", "Bo", "Cy"], [1, 2, 3])
    assert graph.get_edgelist() == [(0, 1), (0, 1), (1, 2)]


def test_windows_letters_that_happen_to_be_valid_utf8(saved):
    assert read_graph(saved("Fuß… Zoë\nZoë é\n".encode("cp1252"))).vs["name"][0] == "Fuß…"


@pytest.mark.parametrize("compression", PACKERS)
def test_compression_is_found_whatever_the_name(saved, compression):
    graph, report = load(saved(PACKERS[compression](TEXT.encode("utf-16"))))
    assert (graph.ecount(), report.compression, report.encoding) == (2, compression, "utf-16")


@pytest.mark.parametrize("compression", PACKERS)
def test_every_truncation_of_an_archive_is_refused(saved, compression):
    packed = PACKERS[compression](TEXT.encode())
    for length in range(10, len(packed)):
        with pytest.raises(GraphFileError, match="truncated"):
            read_graph(saved(packed[:length]))


def test_the_name_inside_an_archive_tells_the_format(saved):
    archive = zipped(b"a pp b\n", "d/", "d/x.SIF", "__MACOSX/d/._x.SIF", "readme.html")
    assert load(saved(archive, "x.zip"))[1].format == "sif"
    assert load(saved(gzip.compress(b"a pp b\n"), "x.Sif.GZ"))[1].format == "sif"


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(TEXT.encode()))))
    assert read_graph("-").ecount() == 2


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"a b\nb c\0\n", "line 2: .*binary"),
        (bytes(range(256)), "binary"),
        (TEXT.encode("utf-16")[:-1], "line 3: not valid UTF-16"),
        (zipped(b"a b\n", "a.txt", "b.txt"), "'a.txt', 'b.txt'"),
        (zipped(b"", "[Content_Types].xml"), "spreadsheet"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "old Excel"),
        (zipped(zipped(zipped(zipped(b"a b\n")))), "nested"),
        (b"<!DOCTYPE html>\n<p>Not found</p>\n", "web page"),
        (b'<?xml version="1.0"?>\n<svg>\n', "not GraphML"),
        (b'{"nodes": [1, 2]}\n', "JSON"),
        (b"digraph G {\na -> b\n}\n", "DOT"),
        (b"a b\n" + b"1 " * 600_000, "line 2: longer than"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals_name_the_file_and_the_cause(saved, content, message):
    with pytest.raises(GraphFileError, match=f"graph.txt: .*{message}"):
        read_graph(saved(content))


def test_the_size_limit_counts_unpacked_bytes(saved, monkeypatch):
    monkeypatch.setattr(size_limits, "MAX_TEXT_BYTES", 1000)
    with pytest.raises(GraphFileError, match="larger than"):
        read_graph(saved(gzip.compress(b"1 2\n" * 1000)))


@pytest.mark.skipif(sys.platform != "linux", reason="needs RLIMIT_AS")
def test_huge_files_are_refused_under_a_memory_cap(saved):
    paths = [
        saved(gzip.compress(b"1" * 2**20) * 1024, "line.gz"),
        saved("*Vertices 1000000000000\n*Edges\n1 2\n", "a.net"),
        saved("*Edges\n1 1000000000000\n", "b.net"),
        saved(f"%%MatrixMarket matrix coordinate pattern general\n{10**12} {10**12} 1\n1 2\n"),
    ]
    script = """
import os, resource, sys
os.environ["OPENBLAS_NUM_THREADS"] = "1"
resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
from ksub_igraph import GraphFileError, read_graph
for path in sys.argv[1:]:
    try:
        read_graph(path)
    except GraphFileError as error:
        print(error)
"""
    run = subprocess.run([sys.executable, "-c", script, *paths], capture_output=True, text=True)
    assert ["the limit" in line for line in run.stdout.splitlines()] == [True] * 4, run.stderr


def test_a_missing_file_raises_the_ordinary_error(tmp_path):
    with pytest.raises(FileNotFoundError):
        read_graph(tmp_path / "absent.csv")
