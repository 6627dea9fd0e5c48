"""An isomorphism class of connected subgraphs, and the names that it goes by."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from itertools import combinations, pairwise
from typing import TYPE_CHECKING, Any

import igraph as ig

from ..display.color_scheme import ColorScheme, color_scheme
from ..display.diagram import Colors, Diagram, Edges
from ..display.notebook import Markup
from ..display.svg import as_svg
from ..errors import KsubError
from ..storage import Fields, Stored
from .colors import as_text, palette_of
from .sketch import Sketch, as_sketch, canonical_sketch, require_class

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_ISOCLASS_COUNTS = {False: {3: 4, 4: 11, 5: 34, 6: 156}, True: {3: 16, 4: 218}}  # by direction, k

# Each word is an arc from its first digit to its second.
_DIRECTED_SHAPES = {
    2: {"arc": "01", "mutual": "01 10"},
    3: {
        "021D": "10 12",
        "021U": "01 21",
        "021C": "01 12",
        "111D": "01 10 21",
        "111U": "01 10 12",
        "030T": "01 02 21",
        "030C": "01 12 20",
        "201": "01 10 12 21",
        "120D": "02 20 10 12",
        "120U": "02 20 01 21",
        "120C": "02 20 01 12",
        "210": "02 20 12 21 01",
        "300": "01 10 02 20 12 21",
        "feed-forward loop": "01 02 21",
    },
    4: {"bi-fan": "02 03 12 13"},
}
_UNDIRECTED_SHAPES = {
    2: {"edge": "01"},
    3: {"triangle": "01 02 12"},
    4: {"paw": "01 02 12 03", "diamond": "01 02 12 03 13"},
}


@dataclass(frozen=True)
class Motif(Stored):
    """A class of connected subgraphs that are alike but for their vertices' numbers.

    Results hand these out, as in ``census["star"].motif``. Two are equal exactly when they are
    the same class, whichever graph or call they came from, and each works as a key. One that is
    typed by hand is checked, and renumbered along with its colours.

    Attributes
    ----------
    k : int
    directed : bool
    edges : tuple of (int, int)
        Pairs of vertices below k, in a canonical numbering.
    vertex_colors, edge_colors : tuple or None
        The user's values, in the order of the vertices and of `edges`.

    Examples
    --------
    >>> motif = ks.census(ig.Graph.Famous("Zachary"), 4)["paw"].motif
    >>> motif.name, motif.isoclass, motif.id
    ('paw', 7, 'u4-01.02.03.12')
    >>> motif.to_igraph().degree()
    [3, 2, 2, 1]
    >>> motif == ks.Motif(4, False, [(0, 1), (1, 2), (2, 3), (3, 1)])
    True
    """

    k: int
    directed: bool
    edges: Edges
    vertex_colors: Colors = None
    edge_colors: Colors = None

    _own_attributes = Sketch._fields

    def __post_init__(self) -> None:
        sketch = as_sketch(*sketch_of(self))
        require_class(sketch, "the motif")
        vars(self).update(canonical_sketch(sketch)._asdict())

    def __setstate__(self, state: Any) -> None:
        super().__setstate__(state)
        if isinstance(state, dict):  # format 1 kept a typed motif as it was, even a faulty one
            with suppress(KsubError):
                self.__post_init__()

    @property
    def id(self) -> str:
        """Text that names this class in every release and on every machine.

        It is ``u`` or ``d``, k, each edge as two hexadecimal digits, and then any colours.
        """
        return self._shape_id() + self._color_suffix()

    @property
    def name(self) -> str:
        """The usual name of its shape, followed by any colours, or else its `id`."""
        usual = _shape_names(self.k, self.directed).get(self.edges)
        return (usual or self._shape_id()) + self._color_suffix()

    @property
    def isoclass(self) -> int | None:
        """Its place in the result of `Graph.motifs_randesu`, or None where igraph has none."""
        colored = self.vertex_colors is not None or self.edge_colors is not None
        if colored or not isoclass_count(self.k, self.directed):
            return None
        return int(self.to_igraph().isoclass())

    def to_igraph(self) -> ig.Graph:
        """The motif as a graph, with any colours in the attribute ``"color"``."""
        graph = ig.Graph(n=self.k, edges=self.edges, directed=self.directed)
        for sequence, colors in ((graph.vs, self.vertex_colors), (graph.es, self.edge_colors)):
            if colors is not None:
                sequence["color"] = list(colors)
        return graph

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the motif on `ax`, or on a new figure. It needs the ``plot`` extra."""
        from ..display.charts import plot_diagram

        return plot_diagram(diagram_of(self), scheme_for([self]), ax)

    def __str__(self) -> str:
        name = self.name
        if name.startswith("030T"):
            return "030T (feed-forward loop)" + name.removeprefix("030T")
        return name

    def __repr__(self) -> str:
        return f"<Motif {self}>"

    def _to_fields(self) -> Fields:
        return sketch_of(self)._asdict()

    def _from_fields(self, fields: Fields) -> None:
        vars(self).update(fields)

    def _shape_id(self) -> str:
        edges = ".".join(f"{source:x}{target:x}" for source, target in self.edges)
        return f"{'d' if self.directed else 'u'}{self.k}-{edges}"

    def _color_suffix(self) -> str:
        parts = (("v", self.vertex_colors), ("e", self.edge_colors))
        return "".join(f":{tag}{as_text(colors)}" for tag, colors in parts if colors is not None)


def sketch_of(motif: Motif) -> Sketch:
    return Sketch(motif.k, motif.directed, motif.edges, motif.vertex_colors, motif.edge_colors)


def from_canonical(sketch: Sketch) -> Motif:
    """Without the constructor's work, which a census would repeat for each of its many rows."""
    motif = object.__new__(Motif)
    vars(motif).update(sketch._asdict())
    return motif


def canonical_motif(sketch: Sketch) -> Motif:
    return from_canonical(canonical_sketch(sketch))


def diagram_of(motif: Motif) -> Diagram:
    shape_name = str(motif).partition(":")[0]
    return Diagram(*sketch_of(motif), str(motif), shape_name)


def scheme_for(motifs: Sequence[Motif]) -> ColorScheme:
    vertex_colors = (color for motif in motifs for color in motif.vertex_colors or ())
    edge_colors = (color for motif in motifs for color in motif.edge_colors or ())
    return color_scheme(palette_of(vertex_colors), palette_of(edge_colors))


def svgs_of(motifs: Sequence[Motif]) -> list[Markup]:
    """One drawing each, in one colour scheme."""
    scheme = scheme_for(motifs)
    return [as_svg(diagram_of(motif), scheme) for motif in motifs]


def isoclass_count(k: int, directed: bool) -> int:
    """How many isoclasses igraph has at this size, connected or not."""
    return _ISOCLASS_COUNTS[directed].get(k, 0)


def parse_edges(words: Iterable[str]) -> Edges:
    return tuple((int(word[0], 16), int(word[1], 16)) for word in words)


@cache
def named_motifs(k: int, directed: bool) -> dict[str, Motif]:
    """The classes that have names. Where two names share a class, the first is the usual one."""
    table = (_DIRECTED_SHAPES if directed else _UNDIRECTED_SHAPES).get(k, {})
    shapes = {name: parse_edges(words.split()) for name, words in table.items()}
    if not directed:
        shapes["path"] = tuple(pairwise(range(k)))
        shapes["star"] = tuple((0, leaf) for leaf in range(1, k))
        shapes["cycle"] = (*shapes["path"], (0, k - 1))
        shapes["clique"] = tuple(combinations(range(k), 2))
    return {name: canonical_motif(Sketch(k, directed, edges)) for name, edges in shapes.items()}


@cache
def _shape_names(k: int, directed: bool) -> dict[Edges, str]:
    return {motif.edges: name for name, motif in reversed(named_motifs(k, directed).items())}
