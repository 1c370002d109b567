"""Codebreakers and codemakers, one algorithm a file."""
