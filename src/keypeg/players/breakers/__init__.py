"""Codebreakers, one algorithm a file."""
