"""These samplers draw a random tree in the graph, and so need no chain."""
