import gc
import os
from pathlib import Path

import igraph as ig
import pytest
from conversions import CONVERSIONS


def pytest_collection_finish():
    gc.freeze()  # or each full collection would walk thousands of tests and all their modules


@pytest.fixture(scope="session")
def data():
    """The folder of real networks."""
    folder = os.environ.get("KSUB_DATA")
    if not folder:
        pytest.skip("set KSUB_DATA to the folder of real networks")
    assert Path(folder).is_dir(), f"KSUB_DATA names {folder}, which is not a folder"
    return Path(folder).resolve()


@pytest.fixture(params=CONVERSIONS)
def convert(request):
    """Turns an igraph graph into each supported kind of graph in turn."""
    return CONVERSIONS[request.param]


@pytest.fixture
def karate():
    return ig.Graph.Famous("Zachary")
