"""Null models: random graphs that keep something of the user's, and statistics over them."""
