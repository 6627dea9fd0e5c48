"""All results share this base class."""

import numpy as np

from .stored import Stored


class Result(Stored):
    """A result is a frozen dataclass whose arrays are read-only, also after unpickling."""

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False

    def __setstate__(self, state: object) -> None:
        super().__setstate__(state)
        self.__post_init__()
