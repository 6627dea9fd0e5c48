"""Time read_graph against Graph.Read_Edgelist: python benchmarks/reading.py [EDGES]"""

import argparse
import tempfile
import time
from pathlib import Path

import igraph as ig
import numpy as np

from ksub_igraph.files import read_graph


def write_random_edges(path: Path, count: int) -> None:
    ends = np.random.default_rng(0).integers(0, max(count // 10, 2), (count, 2))
    with path.open("w") as file:
        for part in np.array_split(ends, 100):
            file.writelines(f"{u} {v}\n" for u, v in part.tolist())


def seconds_to_read(reader, path: Path, count: int) -> float:
    start = time.perf_counter()
    graph = reader(str(path))
    seconds = time.perf_counter() - start
    assert graph.ecount() == count
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("edges", type=int, nargs="?", default=10_000_000)
    count = parser.parse_args().edges
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "edges.txt")
        write_random_edges(path, count)
        theirs = seconds_to_read(ig.Graph.Read_Edgelist, path, count)
        ours = seconds_to_read(read_graph, path, count)
    print(f"{count:,} edges, igraph {ig.__version__}")
    print(f"Graph.Read_Edgelist {theirs:6.2f} s")
    print(f"read_graph          {ours:6.2f} s")
    print(f"ratio               {ours / theirs:6.2f}")


if __name__ == "__main__":
    main()
