"""Tells the user of a key's colours that the graph lacks, which are often 1 for "1"."""

from collections.abc import Hashable, Sequence

from ..errors import warn_accuracy
from .colors import Palette
from .family import MotifFamily
from .motif import Motif, caption_of

SPELLING_ADVICE = "write each colour as the graph has it, as a number or as text"

_COLORS_LISTED = 10


def describe_lack(motifs: Sequence[Motif], family: MotifFamily, place: str = "") -> str | None:
    """Say which colours of these classes the graph lacks, or return None if it has them all."""
    if not family.colored:
        return None
    lacking: dict[Motif, None] = {}
    facts = []
    for owner, palette in (("vertex", family.vertex_palette), ("edge", family.edge_palette)):
        strays: dict[Hashable, None] = {}
        for motif in motifs:
            for color in getattr(motif, f"{owner}_colors") or ():
                if color not in (palette or ()):
                    lacking[motif] = strays[color] = None
        if strays:
            facts.append(_contrast(owner, list(strays), palette or ()))
    if not lacking:
        return None
    first, *others = map(caption_of, lacking)
    subject = f"each of {first} and {len(others):,} more" if others else first
    return f"{subject}{place} has a colour that the graph lacks: {', and '.join(facts)}"


def warn_of_lack(
    motifs: Sequence[Motif], family: MotifFamily, argument: str | None = None, place: str = ""
) -> None:
    """Warn once for all these classes. `place` follows their names, as in " in the group 'a'"."""
    if lack := describe_lack(motifs, family, place):
        warn_accuracy(lack, SPELLING_ADVICE, argument=argument)


def _contrast(owner: str, strays: Sequence[Hashable], palette: Palette) -> str:
    # Those that look like a stray come first, so that the cut cannot hide them.
    spellings = set(map(str, strays))
    known = sorted(palette, key=lambda color: str(color) not in spellings)
    shown = known if len(known) > _COLORS_LISTED else palette
    return f"the graph's {owner} colours are [{_listed(shown)}], without {_listed(strays)}"


def _listed(colors: Sequence[Hashable]) -> str:
    listed, more = ", ".join(map(repr, colors[:_COLORS_LISTED])), len(colors) - _COLORS_LISTED
    return f"{listed} and {more:,} more" if more > 0 else listed
