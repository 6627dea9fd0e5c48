"""Prepares a graph once for every engine: its labels, its degree order and its components."""

from collections.abc import Callable, Hashable
from functools import cached_property, partial
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from ..arguments import as_switch
from ..arrays import Bits, Counts, Ids, Patterns
from ..backends.attributes import is_directed, with_member
from ..backends.index import NeighborIndex, spread_ranges
from ..backends.indexed import index_of
from ..backends.names import mention_edge, mention_ends, mention_vertex
from ..backends.protocol import GraphBackend
from ..errors import BadValueError, GraphChangedError
from ..motifs.colors import Codes, encode
from ..motifs.family import MotifFamily, label_matrices
from .color_sources import read_colors, settle
from .parallel_edges import merging_advice
from .ranked import RankedGraph, rank
from .threads import map_on_threads, thread_count

Derived = TypeVar("Derived")


class LabelOptions(NamedTuple):
    """These arguments of the user say what tells classes apart."""

    directed: bool | None = None
    vertex_color: Any = None
    edge_color: Any = None
    given: Any = None  # the graph as the user passed it, so that advice can fit its kind

    def settled(self, backend: GraphBackend) -> "LabelOptions":
        """Read each iterator, and replace each pandas Series by what it means for this graph."""
        if self.vertex_color is self.edge_color is None:
            return self
        vertex_color = settle(backend, "vertex", self.vertex_color)
        edge_color = settle(backend, "edge", self.edge_color)
        return LabelOptions(self.directed, vertex_color, edge_color, self.given)


PLAIN = LabelOptions(directed=False)


class Arcs(NamedTuple):
    sources: Ids
    targets: Ids
    labels: Codes


class Clash(NamedTuple):
    source: int
    target: int
    colors: tuple[Hashable, Hashable]


class PreparedGraph:
    """A prepared graph has the labels that tell classes apart, and all that is derived from them.

    Each derived part is made when it is first asked for. Parts that depend on the edges alone stay
    with the neighbour index, so a backend keeps them for its next call. The labels belong to one
    call. It holds no reference to the user's graph.
    """

    def __init__(
        self,
        index: NeighborIndex,
        family: MotifFamily,
        vertex_labels: Codes | None = None,
        arcs: Arcs | None = None,
        threads: int = 1,
    ) -> None:
        self.index, self.family, self.threads, self._arcs = index, family, threads, arcs
        if vertex_labels is None:
            vertex_labels = np.zeros(0 if family.plain else index.vertex_count, np.uint16)
        self.vertex_labels = vertex_labels

    def __getstate__(self) -> dict[str, Any]:
        """A worker is sent the lists and the labels, and derives whatever else it needs."""
        labels = {} if self.family.plain else {"slot_labels": self.slot_labels}
        own = {name: value for name, value in vars(self).items() if name != "ranked"}
        return own | labels | {"_arcs": None}

    @cached_property
    def slot_labels(self) -> Codes:
        """Each slot has the label of the arc out of its list's vertex, and that of the arc back."""
        if self._arcs is None:
            return np.ones((len(self.index.neighbors), 2), np.uint16)
        return self._label_slots(self._arcs)[0]

    @cached_property
    def ranked(self) -> RankedGraph:
        if self.family.plain:
            return rank(self.index, self.threads)
        ranked = rank(self.index, self.threads, self.slot_labels)
        return ranked._replace(colors=self.vertex_labels[ranked.order])

    @property
    def largest_component(self) -> int:
        return self._kept(_largest_component)

    def unlabelled(self) -> "PreparedGraph":
        """Return the same graph without directions and colours."""
        if self.family.plain:
            return self
        return PreparedGraph(self.index, MotifFamily(self.family.k), threads=self.threads)

    def _kept(self, derive: Callable[[NeighborIndex], Derived]) -> Derived:
        if derive not in self.index.derived:
            self.index.derived[derive] = derive(self.index)
        return cast(Derived, self.index.derived[derive])

    def _label_slots(self, arcs: Arcs) -> tuple[Codes, Counts]:
        """Return the `slot_labels`, and the slot of each arc."""
        ends = arcs.sources, arcs.targets
        if not self.family.directed:
            ends = np.minimum(*ends), np.maximum(*ends)
        slots, outward = self._slots_of(*ends), np.zeros(len(self.index.neighbors), np.uint16)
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
        labels = (outward, inward) if self.family.directed else (either, either)
        return np.column_stack(labels), slots

    def _slots_of(self, sources: Ids, targets: Ids) -> Counts:
        threads = thread_count(len(self.index.neighbors), self.threads)
        if threads == 1:
            return self.index.slots(sources, targets)
        shares = zip(
            np.array_split(sources, threads), np.array_split(targets, threads), strict=True
        )
        return np.concatenate(map_on_threads(lambda ends: self.index.slots(*ends), list(shares)))

    def first_clash(self) -> Clash | None:
        """Label the slots now, and return any parallel edges of two colours."""
        if (arcs := self._arcs) is None or (palette := self.family.edge_palette) is None:
            return None
        self.slot_labels, slots = self._label_slots(arcs)
        written = self.slot_labels[:, 0][slots]  # the last edge has overwritten the others' labels
        clashes = np.flatnonzero(written != arcs.labels)
        if not clashes.size:
            return None
        at = clashes[0]
        colors = palette[arcs.labels[at] - 1], palette[written[at] - 1]
        return Clash(int(arcs.sources[at]), int(arcs.targets[at]), colors)

    def relabelled(self, vertex_labels: Codes, slot_labels: Codes) -> "PreparedGraph":
        other = PreparedGraph(self.index, self.family, vertex_labels, threads=self.threads)
        other.slot_labels = slot_labels
        return other

    def among(self, vertices: Ids) -> "PreparedGraph":
        """Return the subgraph that these ascending vertices induce, numbered in their order."""
        numbers = np.full(self.index.vertex_count, -1, np.int32)
        numbers[vertices] = np.arange(len(vertices))
        starts = self.index.offsets[vertices]
        offsets, slots = spread_ranges(starts, self.index.offsets[1:][vertices] - starts)
        neighbors = numbers[self.index.neighbors[slots]]
        kept = np.flatnonzero(neighbors >= 0)
        lists = {"offsets": kept.searchsorted(offsets), "neighbors": neighbors[kept]}
        other = PreparedGraph(NeighborIndex.from_fields(lists), self.family)
        if self.family.plain:
            return other
        if (arcs := self._arcs) is None or "slot_labels" in vars(self):
            return other.relabelled(self.vertex_labels[vertices], self.slot_labels[slots[kept]])
        # Picking a few arcs costs far less than looking up the slots of all.
        is_member = numbers >= 0
        kept = np.flatnonzero(is_member.take(arcs.sources) & is_member.take(arcs.targets))
        arcs = Arcs(numbers[arcs.sources[kept]], numbers[arcs.targets[kept]], arcs.labels[kept])
        return PreparedGraph(other.index, self.family, self.vertex_labels[vertices], arcs)

    def patterns(self, rows: Ids, bits: Bits) -> Patterns:
        if self.family.plain:
            return bits
        index = self.index
        return label_matrices(
            index.offsets, index.neighbors, self.vertex_labels, self.slot_labels, rows, bits
        )

    def directions(self) -> NDArray[np.uint8] | None:
        """Return two bits for each slot, the arc out and the arc back, if classes are directed."""
        if not self.family.directed:
            return None
        present = (self.slot_labels > 0).view(np.uint8)
        return np.asarray(present[:, 0] | present[:, 1] << 1, np.uint8)


def _largest_component(index: NeighborIndex) -> int:
    return int(np.bincount(index.components).max(initial=0))


def prepare(
    backend: GraphBackend,
    k: int,
    options: LabelOptions,
    threads: int = 1,
    like: MotifFamily | None = None,
) -> PreparedGraph:
    """Read a backend's directions and colours as the options ask. `like` gives the palettes."""
    index, options = index_of(backend), options.settled(backend)
    directed = _wants_directions(backend, options.directed)
    vertex_labels = vertex_palette = edge_palette = arcs = None
    if options.vertex_color is not None:
        values = read_colors(backend, "vertex", options.vertex_color, index.vertex_count)
        vertex_labels, vertex_palette = encode(
            "vertex",
            values,
            partial(mention_vertex, backend),
            like.vertex_palette if like else None,
        )
    if directed or options.edge_color is not None:
        purpose = "a directed class" if directed else "edge_color"
        sources, targets = index.as_edges(*with_member(backend, "edges", purpose).edges())
        kept = sources != targets
        labels = np.ones(np.count_nonzero(kept), np.uint16)
        if options.edge_color is not None:
            values = read_colors(backend, "edge", options.edge_color, len(sources))
            ids = np.flatnonzero(kept).tolist()
            if len(ids) < len(values):
                values = [values[edge] for edge in ids]
            labels, edge_palette = encode(
                "edge",
                values,
                lambda at: mention_edge(backend, ids[at]),
                like.edge_palette if like else None,
            )
        arcs = Arcs(sources[kept], targets[kept], labels)
    sources_of_color = options.vertex_color, options.edge_color
    attributes = [color if isinstance(color, str) else None for color in sources_of_color]
    family = MotifFamily(k, directed, vertex_palette, edge_palette, *attributes)
    graph = PreparedGraph(index, family, vertex_labels, arcs, threads)
    if clash := graph.first_clash():  # now, since it is an error in any call
        ends = mention_ends(backend, clash.source, clash.target, directed)
        raise BadValueError(
            "edges {} have conflicting colours, {!r} and {!r}".format(ends, *clash.colors),
            argument="edge_color",
            advice=merging_advice(options.given, backend, directed),
        )
    return graph


def require_valid(backend: GraphBackend, k: int, options: LabelOptions) -> None:
    """Check options that have no effect on a call, since a mistake in them is one all the same."""
    _wants_directions(backend, options.directed)
    if options.vertex_color is not None or options.edge_color is not None:
        prepare(backend, k, options)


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
