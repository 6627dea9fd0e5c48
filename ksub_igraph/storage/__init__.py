"""How results, samplers and backends are pickled, in every format that a release has written."""
