"""Codebreakers and codemakers, and the means to line them up."""
