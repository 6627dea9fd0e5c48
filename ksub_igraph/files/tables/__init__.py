"""Delimited text: its dialect, its header, its endpoint columns and its rows."""
