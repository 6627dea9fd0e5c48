"""`read_graph` against igraph's own reader of plain numeric edges."""

import tempfile
from functools import partial
from pathlib import Path

import igraph as ig
import numpy as np
from measuring import duration, heading, ratio, row, side_by_side

import ksub_igraph as ks

EDGES = 10_000_000


def write_random_edges(path: Path, count: int) -> None:
    ends = np.random.default_rng(0).integers(0, max(count // 10, 2), (count, 2))
    with path.open("w") as file:
        for part in np.array_split(ends, 100):
            file.writelines(f"{u} {v}\n" for u, v in part.tolist())


def run(_data):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "edges.txt")
        write_random_edges(path, EDGES)
        readers = (partial(reader, str(path)) for reader in (ig.Graph.Read_Edgelist, ks.read_graph))
        theirs, ours = side_by_side(*readers, repeats=3)
    heading("Reading ten million numeric edges", "`Graph.Read_Edgelist`", "`read_graph`", "Ratio")
    row(duration(theirs), duration(ours), ratio(ours / theirs))
