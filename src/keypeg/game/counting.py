"""The counting bound: how many guesses it takes just to tell so many secrets apart."""

from keypeg.game.rules import Game, kind_of


def losing_answers(game: Game) -> int:
    """No guess can get more different answers than this, besides the winning one."""
    return kind_of(game).losing_answers(game.pegs)


def guesses_by_counting(secrets: int, branching: int) -> int:
    """A guess finds one secret, and each of `branching` answers what one guess fewer can find."""
    guesses = capacity = 0
    while capacity < secrets:
        guesses, capacity = guesses + 1, 1 + branching * capacity
    return guesses
