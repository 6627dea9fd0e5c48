from collections.abc import Callable

from ..arrays import Counts, Ids, Patterns

def find_examples(
    offsets: Counts,
    neighbors: Ids,
    forms: Patterns,
    examples: Ids,
    attempts: int,
    check: Callable[[], object],
) -> None: ...
