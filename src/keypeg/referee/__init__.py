"""Plays two players against each other, and trusts neither."""
