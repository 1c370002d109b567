"""What the search accepts."""

from math import comb, perm
from typing import Literal, get_args

from keypeg.game.errors import InputError
from keypeg.game.position import Position
from keypeg.game.rules import Game, has_more_codes

Goal = Literal["worst", "average"]
GreedyRule = Literal["minimax", "expected-size", "entropy", "most-parts"]

GOALS: tuple[Goal, ...] = get_args(Goal)
GREEDY_RULES: tuple[GreedyRule, ...] = get_args(GreedyRule)
GREEDY_ALIASES: dict[str, GreedyRule] = {"knuth": "minimax"}

MAX_WITHIN = 100_000
MAX_CODES = 2**21
MAX_COLORS = 255
MAX_THREADS = 1024
DEFAULT_TABLE_MB = 256
MAX_TABLE_MB = 2**19


def require_searchable(position: Position) -> None:
    game = position.game
    if has_too_many_guesses(position):
        raise InputError(f"{game} is too large to search: the limit is {MAX_CODES:,} codes")
    if game.colors + position.spare > MAX_COLORS:
        raise InputError(f"{game} is too large to search: the limit is {MAX_COLORS} colours")
    # An answer must fit in a byte. With two colours whites come in pairs, which leaves more room.
    paired = game.family == "mm" and game.colors + position.spare <= 2
    most_pegs = 32 if not game.whites else 21 if paired else 15
    if game.pegs > most_pegs:
        raise InputError(f"{game} is too large to search: the limit is {most_pegs} pegs")


def listed_pool(position: Position) -> tuple[tuple[int, ...], ...] | None:
    """The pool, if it is not simply every code that the rules allow."""
    if position.guesses == "consistent" and has_more_codes(position.game, MAX_CODES):
        return position.secrets
    return position.pool


def has_too_many_guesses(position: Position) -> bool:
    game = position.game
    if (pool := listed_pool(position)) is not None:
        return len(pool) > MAX_CODES
    if has_more_codes(game, MAX_CODES):
        return True
    if game.repeats or position.guesses == "free":
        return has_more_codes(Game("mm", game.pegs, game.colors + position.spare), MAX_CODES)
    with_spare = sum(comb(game.pegs, k) * perm(game.colors, k) for k in range(game.pegs + 1))
    return position.spare and with_spare > MAX_CODES
