"""Exact and greedy search: the only importer of the native core."""
