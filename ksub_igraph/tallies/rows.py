"""Rows of vertices are found in blocks, and joined here into one result."""

from collections import deque

import numpy as np

from ..arrays import Counts, Ids
from ..batches import Run, report


def join_rows(blocks: deque[Ids], k: int, run: Run, advice: str) -> Counts:
    """Move the blocks into one array of shape (rows, k), which leaves `blocks` empty.

    Filling gigabytes of fresh memory takes seconds, so Ctrl-C and the time limit get a turn after
    each block.
    """
    rows, filled = np.empty((sum(map(len, blocks)), k), np.int64), 0
    with run.finishing(advice, len(rows)):
        while blocks:
            block = blocks.popleft()
            rows[filled : filled + len(block)] = block
            filled += len(block)
            report(len(block))
    return rows
