"""A graph together with the directions and colours that its classes take into account."""

import copy
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arguments import as_switch
from ..arrays import Bits, Flags, Ids, Patterns
from ..backends.attributes import is_directed, with_member
from ..backends.index import NeighborIndex
from ..backends.indexed import index_of
from ..backends.protocol import GraphBackend
from ..errors import BadValueError, GraphChangedError
from ..messages import Message, Phrase, VertexPair
from ._patterns import label_matrices
from .color_sources import read_colors, settle_series
from .colors import Codes, encode
from .family import MotifFamily


class LabelOptions(NamedTuple):
    """The user's arguments that say what tells classes apart."""

    directed: bool | None = None
    vertex_color: Any = None
    edge_color: Any = None

    def settled(self, backend: GraphBackend) -> "LabelOptions":
        """With each pandas Series replaced by what it means for this graph."""
        return self._replace(
            vertex_color=settle_series(backend, "vertex", self.vertex_color),
            edge_color=settle_series(backend, "edge", self.edge_color),
        )


class Arcs(NamedTuple):
    sources: Ids
    targets: Ids
    labels: Codes


class LabelledGraph:
    """Reads the pattern of any subgraph. It holds no reference to the user's graph."""

    def __init__(
        self,
        index: NeighborIndex,
        family: MotifFamily,
        vertex_labels: Codes | None,
        arcs: Arcs | None,
    ) -> None:
        self.index, self.family = index, family
        if family.plain:
            return
        if vertex_labels is None:
            vertex_labels = np.zeros(index.vertex_count, np.uint16)
        self.vertex_labels = vertex_labels
        # For each slot: the label of the arc out of its list's vertex, then of the arc back.
        if arcs is None:
            self.slot_labels = np.ones((len(index.neighbors), 2), np.uint16)
        else:
            self.slot_labels = np.column_stack(self._label_slots(arcs))

    def _label_slots(self, arcs: Arcs) -> tuple[Codes, Codes]:
        ends = arcs.sources, arcs.targets
        if not self.family.directed:
            ends = np.minimum(*ends), np.maximum(*ends)
        slots, outward = self.index.slots(*ends), np.zeros(len(self.index.neighbors), np.uint16)
        all_found = slots.min(initial=0) >= 0
        if all_found:
            outward[slots] = arcs.labels
        inward = self.index.mirrored(outward)
        either = outward | inward
        if not (all_found and either.all()):
            raise GraphChangedError(
                "the backend's edges() do not match its neighbours",
                advice="if the graph has changed, make a new backend",
            )
        if self.family.edge_palette:
            self._require_agreement(arcs, outward[slots])
        return (outward, inward) if self.family.directed else (either, either)

    def _require_agreement(self, arcs: Arcs, written: Codes) -> None:
        """Of parallel edges, the last has overwritten the others' labels."""
        clashes = np.flatnonzero(written != arcs.labels)
        if not clashes.size:
            return
        at, palette = clashes[0], self.family.edge_palette or ()
        ends = VertexPair(int(arcs.sources[at]), int(arcs.targets[at]))
        colors = f"{palette[arcs.labels[at] - 1]!r} and {palette[written[at] - 1]!r}"
        raise BadValueError(
            Message("edges between ", ends, f" have conflicting colours, {colors}"),
            argument="edge_color",
            advice=Message(Phrase.MERGE_EDGES),
        )

    def relabelled(self, vertex_labels: Codes, slot_labels: Codes) -> "LabelledGraph":
        other = copy.copy(self)
        other.vertex_labels, other.slot_labels = vertex_labels, slot_labels
        return other

    def restricted(self, kept: Flags) -> "LabelledGraph":
        """The subgraph on the kept vertices, numbered in their order."""
        other = copy.copy(self)
        other.index, slots = self.index.restricted(kept)
        if self.family.plain:
            return other
        return other.relabelled(self.vertex_labels[kept], self.slot_labels[slots])

    def patterns(self, rows: Ids, bits: Bits) -> Patterns:
        if self.family.plain:
            return bits
        index = self.index
        return label_matrices(
            index.offsets, index.neighbors, self.vertex_labels, self.slot_labels, rows, bits
        )

    def directions(self) -> NDArray[np.uint8] | None:
        """Two bits for each slot, where classes are directed."""
        if not self.family.directed:
            return None
        present = (self.slot_labels > 0).view(np.uint8)
        return np.asarray(present[:, 0] | present[:, 1] << 1, np.uint8)


class GraphLabels(NamedTuple):
    """What a `LabelledGraph` is made from, before each arc is looked up."""

    index: NeighborIndex  # type: ignore[assignment]
    family: MotifFamily
    vertex_labels: Codes | None
    arcs: Arcs | None

    def labelled(self) -> LabelledGraph:
        return LabelledGraph(*self)

    def among(self, vertices: Ids) -> "GraphLabels":
        """The subgraph on a few ascending vertices, numbered in their order."""
        numbers = np.full(self.index.vertex_count, -1, np.int32)
        numbers[vertices] = np.arange(len(vertices))
        offsets, neighbors = self.index.lists(vertices)
        kept = np.flatnonzero(numbers[neighbors] >= 0)
        lists = {"offsets": kept.searchsorted(offsets), "neighbors": numbers[neighbors[kept]]}
        vertex_labels = None if self.vertex_labels is None else self.vertex_labels[vertices]
        if arcs := self.arcs:
            is_member = numbers >= 0
            kept = np.flatnonzero(is_member.take(arcs.sources) & is_member.take(arcs.targets))
            arcs = Arcs(numbers[arcs.sources[kept]], numbers[arcs.targets[kept]], arcs.labels[kept])
        return GraphLabels(NeighborIndex.from_fields(lists), self.family, vertex_labels, arcs)


def require_valid(backend: GraphBackend, k: int, options: LabelOptions) -> None:
    """Check options that have no effect on a call, since a mistake in them is one all the same."""
    _wants_directions(backend, options.directed)
    if options.vertex_color is not None or options.edge_color is not None:
        label_graph(backend, k, options)


def label_graph(
    backend: GraphBackend, k: int, options: LabelOptions, like: MotifFamily | None = None
) -> LabelledGraph:
    """Apply the user's options to a backend. With `like`, use that family's palettes."""
    return read_labels(backend, k, options, like).labelled()


def read_labels(
    backend: GraphBackend, k: int, options: LabelOptions, like: MotifFamily | None = None
) -> GraphLabels:
    index, options = index_of(backend), options.settled(backend)
    directed = _wants_directions(backend, options.directed)
    vertex_labels = vertex_palette = edge_palette = arcs = None
    if options.vertex_color is not None:
        values = read_colors(backend, "vertex", options.vertex_color, index.vertex_count)
        vertex_labels, vertex_palette = encode(
            "vertex", values, range(len(values)), like.vertex_palette if like else None
        )
    if directed or options.edge_color is not None:
        purpose = "a directed class" if directed else "edge_color"
        sources, targets = index.as_edges(*with_member(backend, "edges", purpose).edges())
        kept = sources != targets
        labels = np.ones(np.count_nonzero(kept), np.uint16)
        if options.edge_color is not None:
            values = read_colors(backend, "edge", options.edge_color, len(sources))
            ids = np.flatnonzero(kept).tolist()
            labels, edge_palette = encode(
                "edge", [values[edge] for edge in ids], ids, like.edge_palette if like else None
            )
        arcs = Arcs(sources[kept], targets[kept], labels)
    colors = options.vertex_color, options.edge_color
    attributes = (color if isinstance(color, str) else None for color in colors)
    family = MotifFamily(k, directed, vertex_palette, edge_palette, *attributes)
    return GraphLabels(index, family, vertex_labels, arcs)


def _wants_directions(backend: GraphBackend, directed: Any) -> bool:
    if as_switch("directed", directed) is None:
        return is_directed(backend)
    if directed and not is_directed(backend):
        raise BadValueError(
            f"directed=True needs a directed graph, and this {type(backend).__name__} has no "
            "directions",
            argument="directed",
            advice="leave the option out, or pass a directed graph (a custom backend sets "
            "directed = True and defines edges())",
        )
    return bool(directed)
