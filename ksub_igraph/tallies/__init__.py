"""What is kept of the subgraphs that an engine visits or draws."""
