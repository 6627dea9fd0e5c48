"""Graph files: from bytes and archives to text, and from text in each format to a graph."""
