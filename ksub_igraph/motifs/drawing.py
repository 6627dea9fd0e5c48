"""Small drawings of motifs."""

from collections.abc import Sequence

from ..results import Markup
from .motif import Motif


def motif_svgs(motifs: Sequence[Motif]) -> list[Markup]:
    return [Markup("") for _ in motifs]
