"""Runs the library beside its peers, and prints Markdown tables of times and ratios.

    python benchmarks/run.py FOLDER [PART ...]

FOLDER holds the real networks and exact_counts.json. Set GRAPH_TOOL_PYTHON to a Python that has
graph-tool, if this one does not. Run nothing else meanwhile.
"""

import argparse
import importlib
import os
import platform
from pathlib import Path

import igraph as ig
import numpy as np

PARTS = [
    "paper_samplers",
    "exact_counts",
    "formulas",
    "planner",
    "orbit_counts",
    "patterns",
    "time_to_precision",
    "populations",
    "population_coverage",
    "null_models",
    "overheads",
    "scale",
    "reading",
]

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("parts", nargs="*", metavar="part", help=f"any of {', '.join(PARTS)}")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part called {unknown.pop()}")
    print(
        f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, "
        f"igraph {ig.__version__}, NumPy {np.__version__}"
    )
    for part in arguments.parts or PARTS:
        importlib.import_module(part).run(arguments.folder)
