"""Bounded memory by weighing blocks with a detecting matrix."""
