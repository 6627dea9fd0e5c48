"""A program that was written for any release still finds every name, argument and flag."""

import copy
import json
from pathlib import Path

import pytest
from interface import breaks, current_interface

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/python.json"))


@pytest.fixture(scope="module")
def current():
    return current_interface()


def test_the_first_release_is_pinned():
    assert RELEASES[0].name == "0.1.0"


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_nothing_released_is_broken(release, current):
    released = {part: json.loads((release / f"{part}.json").read_text()) for part in current}
    assert list(breaks(released, current)) == []


def rename(entries, old, new):
    entries[new] = entries.pop(old)


@pytest.mark.parametrize(
    ("where", "change", "expected"),
    [
        (["python"], lambda names: names.pop("census"), "census is gone"),
        (["python"], lambda names: names.pop("Samples.names"), "Samples.names is gone"),
        (["python", "Samples.names"], dict.clear, "Samples.names cannot be called"),
        (
            ["python", "TooSlowError", "bases"],
            lambda bases: bases.remove("RuntimeError"),
            "TooSlowError is no longer a RuntimeError",
        ),
        (
            ["python", "census", "parameters"],
            lambda parameters: rename(parameters, "rtol", "precision"),
            "census has lost rtol",
        ),
        (
            ["python", "sample", "parameters"],
            lambda parameters: rename(parameters, "n", "n"),
            "sample has moved n",
        ),
        (
            ["python", "sample", "parameters", "n"],
            lambda spec: spec.update(kind="KEYWORD_ONLY"),
            "sample takes n in another way",
        ),
        (
            ["python", "sample", "parameters", "rng"],
            lambda spec: spec.update(required=True),
            "sample now requires rng",
        ),
        (
            ["command", "ksub census"],
            lambda flags: rename(flags, "--seed", "--rng"),
            "ksub census has lost --seed",
        ),
        (
            ["command", "ksub census", "-k"],
            lambda spec: spec.update(required=True),
            "ksub census now requires -k",
        ),
        (
            ["command", "ksub sample", "--method", "choices"],
            lambda choices: choices.remove("rss"),
            "ksub sample has lost --method rss",
        ),
    ],
)
def test_each_kind_of_break_is_found(current, where, change, expected):
    changed = part = copy.deepcopy(current)
    for key in where:
        part = part[key]
    change(part)
    assert list(breaks(current, changed)) == [expected]
