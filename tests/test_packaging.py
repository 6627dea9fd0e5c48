"""What a release is made of."""

import re
from fnmatch import fnmatch
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_the_sdist_takes_whole_each_folder_that_the_tests_read():
    grafted = re.findall(r"^graft (\S+)", (ROOT / "MANIFEST.in").read_text("utf-8"), re.M)
    assert {"tests", "docs", "examples", "benchmarks"} <= set(grafted)


def test_wheels_are_built_for_each_supported_python_with_a_gil():
    [selector] = re.findall(r'^build = "(.*?)"', (ROOT / "pyproject.toml").read_text("utf-8"), re.M)
    tags = ["cp39", "cp310", "cp311", "cp312", "cp313", "cp314", "cp313t", "cp314t"]
    assert [tag for tag in tags if fnmatch(f"{tag}-manylinux_x86_64", selector)] == tags[1:6]
