"""What a class is: its canonical form, id, names and colours, and which subgraphs belong to it."""
