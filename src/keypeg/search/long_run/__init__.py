"""Checkpoints and clusters."""
