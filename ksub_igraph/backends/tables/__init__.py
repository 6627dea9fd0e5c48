"""Find the columns of a table that hold the two ends of each edge."""
