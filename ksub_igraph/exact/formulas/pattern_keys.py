"""Packs a directed or coloured pattern of three or four vertices into 64 bits.

From the lowest bit up, each vertex gives its colour and then its link from each earlier vertex. A
link is an edge's label, 0 for none. Where classes are directed, it is the label of the arc from
the earlier vertex and then that of the arc back.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...arrays import Patterns
from ...graph.prepared import PreparedGraph
from ...motifs.family import MotifFamily


class KeyLayout(NamedTuple):
    k: int
    directed: bool
    color_bits: int
    label_bits: int
    first_color: int  # the label that colour 0 stands for

    @classmethod
    def of(cls, family: MotifFamily) -> "KeyLayout":
        colors, labels = len(family.vertex_palette or [None]), len(family.edge_palette or [None])
        first_color = int(family.vertex_palette is not None)
        return cls(
            family.k, family.directed, (colors - 1).bit_length(), labels.bit_length(), first_color
        )

    @property
    def link_bits(self) -> int:
        return self.label_bits * (1 + self.directed)

    def start(self, vertex: int) -> int:
        return vertex * self.color_bits + vertex * (vertex - 1) // 2 * self.link_bits

    @property
    def offsets(self) -> tuple[int, int, int]:
        """These are the bits at which the third vertex begins, the fourth, and their link."""
        return self.start(2), self.start(3), self.start(4) - self.link_bits

    @property
    def fits(self) -> bool:
        """A key must fit in 64 bits, and the kernels hold the third vertex's part in 32."""
        return self.start(self.k) <= 64 and self.start(3) - self.start(2) <= 32

    def colors(self, graph: PreparedGraph) -> NDArray[np.uint32]:
        return graph.vertex_labels.astype(np.uint32) - np.uint32(self.first_color)

    def links(self, slot_labels: NDArray[np.uint16]) -> NDArray[np.uint32]:
        """Pack each slot's two labels into the link that runs the way of the second."""
        out, back = slot_labels.T
        if not self.directed:
            return np.asarray(back, np.uint32, order="C")
        return np.asarray(np.left_shift(out, self.label_bits, dtype=np.uint32) | back)

    def patterns(self, keys: NDArray[np.uint64]) -> Patterns:
        def field(start: int, bits: int) -> NDArray[np.uint64]:
            return keys >> np.uint64(start) & np.uint64(2**bits - 1)

        matrices = np.empty((len(keys), self.k, self.k), np.uint16)
        for vertex in range(self.k):
            start = self.start(vertex)
            matrices[:, vertex, vertex] = field(start, self.color_bits)
            matrices[:, vertex, vertex] += self.first_color
            for earlier in range(vertex):
                link = start + self.color_bits + earlier * self.link_bits
                back = link + self.link_bits - self.label_bits
                matrices[:, earlier, vertex] = field(link, self.label_bits)
                matrices[:, vertex, earlier] = field(back, self.label_bits)
        return matrices.reshape(len(keys), self.k**2)
