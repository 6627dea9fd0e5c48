"""An isomorphism class of connected subgraphs, and the names that it goes by."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import igraph as ig

from ..display.color_scheme import ColorScheme, color_scheme
from ..display.diagram import Colors, Diagram, Edges
from ..display.notebook import Markup
from ..display.svg import as_svg
from ..errors import KsubError
from ..storage.stored import Fields, Stored
from .colors import as_text, palette_of
from .numberings import graphlet_number, mfinder_id, vertex_orbits
from .sketch import Sketch, as_sketch, canonical_sketch, require_class
from .usual_names import names_by_shape, titles_by_shape

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_ISOCLASS_COUNTS = {False: {3: 4, 4: 11, 5: 34, 6: 156}, True: {3: 16, 4: 218}}  # by direction, k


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
    >>> motif.graphlet, motif.orbits
    (6, (11, 10, 10, 9))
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
        """Its label in DataFrames, CSV and JSON, which never changes.

        It is the `title`, but for a triad, which has its code, and for most classes of five
        vertices and some directed ones, which have their `id`.
        """
        usual = names_by_shape(self.k, self.directed).get(self.edges)
        return (usual or self._shape_id()) + self._color_suffix()

    @property
    def title(self) -> str:
        """The usual name of its shape, followed by any colours, or else its `id`."""
        usual = titles_by_shape(self.k, self.directed).get(self.edges)
        return (usual or self._shape_id()) + self._color_suffix()

    @property
    def graphlet(self) -> int | None:
        """Its number from G0 to G29, or None with directions, colours or over five vertices."""
        return graphlet_number(sketch_of(self))

    @property
    def mfinder_id(self) -> int | None:
        """Its id in mfinder, where an edge is two arcs, or None with colours or k above 8."""
        return mfinder_id(sketch_of(self))

    @property
    def orbits(self) -> tuple[int, ...]:
        """A number for each vertex, the same for two vertices that a symmetry exchanges.

        For a `graphlet` these are the columns of `orbits()`. For other classes they count from 0.
        """
        return vertex_orbits(sketch_of(self))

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
        return f"<Motif {caption_of(self)}>"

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


def caption_of(motif: Motif) -> str:
    """What tables and charts show: the title, after a triad's code."""
    code, (title, colon, colors) = motif.name.partition(":")[0], motif.title.partition(":")
    return f"{code} ({title}){colon}{colors}" if motif.k == 3 and code != title else motif.title


def diagram_of(motif: Motif) -> Diagram:
    caption = caption_of(motif)
    return Diagram(*sketch_of(motif), caption, caption.partition(":")[0])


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
