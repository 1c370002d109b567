"""Fixed guesses, and then the end-game of a small model game: any number of colours, few pegs."""
