"""Help with a game in progress."""
