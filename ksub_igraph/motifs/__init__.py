"""What a subgraph is an instance of: classes, their counts, and what follows from those."""
