"""The papers' claims, each recomputed."""
