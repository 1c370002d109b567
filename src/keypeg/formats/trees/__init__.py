"""Strategy trees in other people's notations."""
