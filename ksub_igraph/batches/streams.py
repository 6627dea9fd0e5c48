"""Every random stream of a call derives from the user's one seed."""

from enum import IntEnum
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ..arguments import quoted, wrong_type, wrong_value

Seed: TypeAlias = int | np.random.SeedSequence | np.random.BitGenerator | np.random.Generator | None


class Stream(IntEnum):
    """Each purpose has a stream, whose numbers stay the same when other work is added or moved."""

    DRAWS = 1  # those from which the result is made
    PICKS = 2  # among subgraphs that are already listed or grown
    TOTAL = 3  # of all subgraphs, which uniform samples cannot give
    FIRST_HIT = 4  # of a rare class, to learn how long sampling it will take
    NULLS = 5


class Seeds(NamedTuple):
    """The seeds of one use of a stream give each batch a generator of its own."""

    entropy: list[int]
    stream: Stream
    earlier_uses: int

    def generator(self, position: int) -> np.random.Generator:
        key = self.earlier_uses << 8 | self.stream, position
        seed = np.random.SeedSequence(self.entropy, spawn_key=key)
        return np.random.Generator(np.random.PCG64(seed))


def entropy_of(rng: Seed) -> list[int]:
    return [*_generator(rng).integers(2**32, size=4).tolist()]


def kernel_seed(rng: np.random.Generator) -> int:
    """Draw the 64 bits that start the random stream of one compiled call."""
    return int(rng.bit_generator.random_raw())


def _generator(rng: Any) -> np.random.Generator:
    if isinstance(rng, np.random.RandomState):
        return np.random.default_rng(rng.randint(2**31, size=4))
    try:
        return np.random.default_rng(rng)
    except (TypeError, ValueError) as error:
        refusal = wrong_type if isinstance(error, TypeError) else wrong_value
        expected = "None, a non-negative integer or a numpy.random.Generator"
        raise refusal("rng", f"must be {expected}, not {quoted(rng)}") from None
