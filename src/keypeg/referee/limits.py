"""The sizes up to which players and the referee list codes, and when a game is called off."""

from keypeg.game.rules import Game, has_more_codes

MAX_LISTED = 2**22


def can_list(game: Game) -> bool:
    return not has_more_codes(game, MAX_LISTED)


def default_guess_limit(game: Game) -> int:
    """Far more than trying every colour at every peg takes, so only a lost game reaches it."""
    return max(100_000, 20 * game.pegs * game.colors)
