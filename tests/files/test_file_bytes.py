import bz2
import gzip
import io
import lzma
import subprocess
import sys
import tarfile
import zipfile

import pytest

from ksub_igraph import GraphFileError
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
        (zipped(b"a b\n", "a.txt", "b.txt"), "2 files"),
        (zipped(b"", "[Content_Types].xml"), "spreadsheet"),
        (gzip.compress(tarfile.TarInfo("out.x").tobuf()), "tar archive"),
        (zipped(zipped(zipped(zipped(b"a b\n")))), "nested"),
        (b"<!DOCTYPE html>\n<p>Not found</p>\n", "web page"),
        (b'<?xml version="1.0"?>\n<gexf>\n', "not GraphML"),
        (b'{"nodes": [1, 2]}\n', "JSON"),
        (b"digraph G {\na -> b\n}\n", "DOT"),
        (b"c x\np edge 2 1\ne 1 2\n", "DIMACS"),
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
