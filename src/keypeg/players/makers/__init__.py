"""Codemakers, one algorithm a file."""
