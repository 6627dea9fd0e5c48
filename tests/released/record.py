"""Pins the installed release: its interface, and a pickle of each kind of object.

    python tests/released/record.py

It writes a folder named after the version. Run it beside graph-tool, on the oldest supported
NumPy, SciPy and igraph, since those cannot read the pickles of newer ones.
"""

import json
import pickle
import warnings
from pathlib import Path

from interface import current_interface
from specimens import graph_tool_specimen, readings, specimens, specimens_with_own_state

import ksub_igraph as ks


def write_json(path, entries):
    """One entry a line, so that a diff shows which one has changed."""
    lines = (f"{json.dumps(name)}: {json.dumps(value)}" for name, value in entries.items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    warnings.simplefilter("ignore", ks.AccuracyWarning)
    folder = Path(__file__).parent / ks.__version__
    folder.mkdir()
    for part, entries in current_interface().items():
        write_json(folder / f"{part}.json", entries)
    objects = (
        specimens() | specimens_with_own_state() | {"backend-graph-tool": graph_tool_specimen()}
    )
    for name, value in objects.items():
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(value))
    write_json(folder / "readings.json", {name: readings(v) for name, v in objects.items()})
