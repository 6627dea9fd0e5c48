"""The sampling algorithms, the state graph that they walk, and their step counts."""
