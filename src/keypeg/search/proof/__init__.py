"""Writes the proof of a lower bound."""
