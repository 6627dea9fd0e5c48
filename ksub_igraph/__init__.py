"""Uniform samples of connected k-vertex subgraphs, and motif censuses built on them."""

from .errors import AccuracyWarning, GraphFileError, NoSubgraphError, TooSlowError

__version__ = "0.1.0"

__all__ = ["AccuracyWarning", "GraphFileError", "NoSubgraphError", "TooSlowError"]
