"""Checkers for strategies and proofs. They share no code with the search."""
