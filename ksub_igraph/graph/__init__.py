"""The prepared graph: labels, degree order and components, each of them made once."""
