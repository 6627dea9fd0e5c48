"""The classes that one call tells apart, and how their patterns read as motifs."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..arrays import Bits, Flags, Floats, Patterns
from ..batches import report
from ..limits import MAX_K
from ..storage.stored import Fields
from ._canonical import canonical
from ._kirchhoff import are_connected, spanning_trees
from ._patterns import PatternTable, label_matrices
from .colors import Palette, palette_of
from .motif import Motif, canonical_motif, from_canonical, sketch_of
from .sketch import Sketch, from_matrix, label_matrix

__all__ = ["MotifFamily", "PatternTable", "label_matrices", "spanning_trees", "trees_of"]

_FORMS_AT_ONCE = 2**15  # some milliseconds of work between two looks at the clock
_MEMBERS = np.arange(MAX_K, dtype=np.uint16)


@dataclass(frozen=True)
class MotifFamily:
    """All the classes of one size, directed or not, over some colours.

    A palette is None where those colours do not count. A form is a canonical pattern.
    """

    k: int
    directed: bool = False
    vertex_palette: Palette | None = None
    edge_palette: Palette | None = None
    vertex_attribute: str | None = None  # where a graph used as a key may keep its colours
    edge_attribute: str | None = None

    @classmethod
    def of(cls, motif: Motif) -> "MotifFamily":
        """The smallest that has this class."""
        colors = motif.vertex_colors, motif.edge_colors
        vertex_palette, edge_palette = (palette_of(own) if own else None for own in colors)
        return cls(motif.k, motif.directed, vertex_palette, edge_palette)

    @property
    def colored(self) -> bool:
        return self.vertex_palette is not None or self.edge_palette is not None

    @property
    def plain(self) -> bool:
        return not self.directed and self.vertex_palette is self.edge_palette is None

    @property
    def width(self) -> int:
        return self.k if self.plain else self.k**2

    def __str__(self) -> str:
        words = ["directed"] * self.directed + ["coloured"] * self.colored
        return " ".join([*words, f"{self.k}-vertex"])

    def motif(self, form: Patterns) -> Motif:
        [matrix] = self.matrices(form[None]).tolist()
        sketch = from_matrix(matrix, self.directed, self.vertex_palette, self.edge_palette)
        return canonical_motif(sketch) if self.colored else from_canonical(sketch)

    def form(self, motif: Motif) -> Patterns | None:
        """The form of a motif of this kind, or None if it has a colour that the graph lacks."""
        matrix = self.matrix(sketch_of(motif))
        return None if matrix is None else self.canonical(self.patterns(matrix))[0].ravel()

    def matrix(self, sketch: Sketch) -> Patterns | None:
        """Its k×k labels, in its own numbering, or None as for `form`."""
        palettes = self.vertex_palette or (), self.edge_palette or ()
        own_colors = sketch.vertex_colors, sketch.edge_colors
        for colors, palette in zip(own_colors, palettes, strict=True):
            if any(color not in palette for color in colors or ()):
                return None
        return label_matrix(sketch, *palettes)

    def matrices_of(self, sketch: Sketch) -> Patterns:
        """Return its `matrix` as a stack of one, or an empty stack if it has none."""
        matrix = self.matrix(sketch)
        return np.empty((0, self.k, self.k), np.uint16) if matrix is None else matrix[None]

    def forms(self, motifs: Sequence[Motif]) -> Patterns:
        """The forms of those motifs whose colours the graph has."""
        forms = [form for form in map(self.form, motifs) if form is not None]
        return np.array(forms, np.uint16).reshape(-1, self.width)

    def to_fields(self) -> Fields:
        """Its attributes' names are part of the stored format."""
        return dict(vars(self))

    def spanning_trees(self, forms: Patterns) -> Floats:
        trees = np.empty(len(forms))
        for start in range(0, len(forms), _FORMS_AT_ONCE):
            block = slice(start, start + _FORMS_AT_ONCE)
            trees[block] = spanning_trees(self.adjacency(forms[block]))
            report()
        return trees

    def adjacency(self, patterns: Patterns) -> Bits:
        return patterns if self.plain else _adjacency(patterns, self.k)

    def matrices(self, patterns: Patterns) -> Patterns:
        """A k×k matrix of labels for each, also where classes are plain."""
        if self.plain:
            return np.asarray(patterns[:, :, None] >> _MEMBERS[: self.k] & _MEMBERS[1])
        return patterns.reshape(-1, self.k, self.k)

    def patterns(self, matrices: Patterns) -> Patterns:
        """The reverse of `matrices`."""
        flat = np.ascontiguousarray(matrices.reshape(-1, self.k**2))
        return _adjacency(flat, self.k) if self.plain else flat

    def canonical(self, patterns: Patterns) -> tuple[Patterns, NDArray[np.uint8]]:
        """Each pattern's form, and the order of its vertices that gives it."""
        return canonical(patterns, self.k)

    def is_connected(self, patterns: Patterns) -> Flags:
        return are_connected(self.adjacency(patterns))


def trees_of(motif: Motif) -> float:
    shape = label_matrix(Sketch(motif.k, False, motif.edges), (), ())
    return float(spanning_trees(_adjacency(shape, motif.k))[0])


def _adjacency(matrices: Patterns, k: int) -> Bits:
    joined = (matrices.reshape(-1, k, k) > 0) & ~np.eye(k, dtype=bool)
    powers = (1 << np.arange(k)).astype(np.uint16)
    return np.ascontiguousarray((joined | joined.transpose(0, 2, 1)) @ powers, np.uint16)
