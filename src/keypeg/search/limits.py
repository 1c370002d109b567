"""What the search accepts."""

from collections.abc import Sequence
from itertools import chain, islice
from math import comb, perm
from typing import Literal, get_args

from keypeg.game import answers
from keypeg.game.errors import InputError
from keypeg.game.position import Position
from keypeg.game.rules import Game, has_more_codes, kind_of

Goal = Literal["worst", "average"]
GreedyRule = Literal["minimax", "expected-size", "entropy", "most-parts"]

GOALS: tuple[Goal, ...] = get_args(Goal)
GREEDY_RULES: tuple[GreedyRule, ...] = get_args(GreedyRule)
GREEDY_ALIASES: dict[str, GreedyRule] = {"knuth": "minimax"}

MAX_WITHIN = 100_000
MAX_SECRETS = 2**22
MAX_GUESSES = 2**23
# Up to here the core numbers all of a game's codes, as checkpoints and proofs do. Past it, a
# position with listed secrets gets only the codes that it needs.
MAX_WHOLE_POOL = 2**21
MAX_COLORS = 255
MAX_THREADS = 1024
DEFAULT_TABLE_MB = 256
MAX_TABLE_MB = 2**19

_MOST_PEGS = {  # an answer must fit in a byte, and marks in two
    answers.BLACKS: 32,
    answers.BLACKS_AND_WHITES: 15,
    answers.WHITES_PER_PEG: 15,
    answers.IN_COMMON: 15,
    answers.YES_OR_NO: 32,
    answers.MARK_PER_PEG: 10,
}


def require_searchable(position: Position) -> None:
    game = position.game
    colors = len(needed_colors(position))
    palette = colors + position.spare
    # With two colours whites come in pairs, which leaves more room.
    paired = kind_of(game) is answers.BLACKS_AND_WHITES and palette <= 2
    most_pegs = 21 if paired else _MOST_PEGS[kind_of(game)]
    if _has_more_secrets(position, MAX_SECRETS):
        limit = f"{MAX_SECRETS:,} secrets"
    elif has_more_guesses(position, colors, MAX_GUESSES):
        limit = f"{MAX_GUESSES:,} legal guesses"
    elif palette > MAX_COLORS:
        limit = f"{MAX_COLORS} colours"
    elif game.pegs > most_pegs:
        limit = f"{most_pegs} pegs"
    else:
        return
    raise InputError(f"{game} is too large to search: the limit is {limit}")


def listed_pool(position: Position) -> tuple[tuple[int, ...], ...] | None:
    """The pool, if it is not simply every code that the rules allow."""
    if position.guesses == "consistent" and has_more_codes(position.game, MAX_WHOLE_POOL):
        return position.secrets
    return position.pool


def needed_colors(position: Position) -> Sequence[int]:
    """The colours that the search works with, in order.

    Colours that no secret has all score alike. So a guess needs only as many of them as it has
    pegs, or one if that may repeat. The smallest are kept, which leaves ties as they were.
    """
    game = position.game
    fits = game.colors + position.spare <= MAX_COLORS
    if fits and not has_more_guesses(position, game.colors, MAX_WHOLE_POOL):
        return range(game.colors)
    if position.secrets is None:
        return range(game.colors)
    live = set(chain.from_iterable(position.secrets))
    dead = (color for color in range(game.colors) if color not in live)
    may_repeat = game.repeats or position.guesses == "free"
    needed = live.union(islice(dead, 1 if may_repeat else game.pegs))
    needed.update(*position.opening, *(position.pool or ()))
    return sorted(needed - {game.colors})


def has_more_guesses(position: Position, colors: int, most: int) -> bool:
    """Whether the pool is larger than `most`, with so many of the game's colours."""
    pegs = position.game.pegs
    if (pool := listed_pool(position)) is not None:
        return len(pool) > most
    if position.game.repeats or position.guesses == "free":
        return has_more_codes(Game("mm", pegs, colors + position.spare), most)
    if has_more_codes(Game("ab", pegs, colors), most):
        return True
    with_spare = sum(comb(pegs, used) * perm(colors, used) for used in range(pegs + 1))
    return position.spare and with_spare > most


def _has_more_secrets(position: Position, most: int) -> bool:
    if position.secrets is None:
        return has_more_codes(position.game, most)
    return len(position.secrets) > most
