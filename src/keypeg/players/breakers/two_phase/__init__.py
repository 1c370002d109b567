"""A scan of the colours, and then the end-game of a small model game: many colours, few pegs."""
