"""Pickle results, samplers and backends, and open every format that a release has written."""
