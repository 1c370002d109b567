"""The fewest guesses that always win with up to four pegs: see docs/papers/formulas.md."""

from keypeg.game.rules import Game


def bound(game: Game) -> int:
    p, c = game.pegs, game.colors
    if game.repeats:
        return _mastermind_value(p, c)
    if game.whites:
        return _ab_value(p, c)
    return c if p == 2 else c + 1


def _ab_value(p: int, c: int) -> int:
    if p == 2:
        return (c + 1) // 2 + 1
    if p == 3:
        return c // 3 + 3 if c <= 7 else (c + 1) // 3 + 3
    return (c + 2) // 3 + 3 if c <= 11 else (c + 1) // 4 + 5


def _mastermind_value(p: int, c: int) -> int:
    if c == 1:
        return 1
    if p == 2:
        return c // 2 + 2
    if p == 3:
        return (c + 1) // 2 + 2 if c <= 4 else (c - 1) // 3 + 4
    if c <= 6:
        return 4 if c <= 4 else 5
    return c // 3 + 4 if c <= 14 else (c + 2) // 4 + 5
