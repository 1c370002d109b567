"""Bounded memory by random sampling of blocks (Doerr and Winzen)."""
