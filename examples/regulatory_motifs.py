"""Which wiring patterns does a gene regulatory network have more of than chance would give it?

    python examples/regulatory_motifs.py coliInterNoAutoRegVec.txt

The file is the Alon lab's E. coli network (Shen-Orr et al. 2002): target, regulator, type.
"""

import argparse

import ksub_igraph as ks

parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
parser.add_argument("file")
graph = ks.read_graph(parser.parse_args().file, directed=True, columns=(1, 0))

for k in (3, 4):
    result = ks.significance(graph, k, rng=1)
    print(f"Over-represented among {len(result)} classes of {k} vertices, at q < 0.05:")
    for row in result:
        if row.q_value < 0.05:
            print(
                f"  {row.motif}: {row.count:,} against {row.null_mean:.1f} ± {row.null_std:.1f} "
                f"by chance, z = {row.z:.1f}"
            )
