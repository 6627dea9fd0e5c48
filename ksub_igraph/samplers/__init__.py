"""The random algorithms, one to a file, and the samples that they give."""
