import numpy as np
from numpy.typing import NDArray

from ..arrays import Patterns

def canonical(patterns: Patterns, k: int) -> tuple[Patterns, NDArray[np.uint8]]: ...
