"""The auxiliary games of the AB paper's §2, and the bounds that follow from them."""

from collections.abc import Mapping
from math import factorial

from keypeg.game.counting import guesses_by_counting
from keypeg.game.position import Position
from keypeg.game.rules import Game
from keypeg.players.breakers.two_phase.blocks import blocks


def with_spare(pegs: int, colors: int) -> Position:
    """AB_*(p, c): guesses may use, and repeat, one more colour."""
    return Position(Game("ab", pegs, colors), spare=True)


def with_blocks(pegs: int, colors: int, count: int) -> Position:
    """AB^*(p, c, x): the first x guesses are 0 to p - 1, then p to 2p - 1, and so on."""
    return Position(Game("ab", pegs, colors), opening=blocks(pegs, count))


def lower_bound(pegs: int, colors: int, *, base_colors: int, spare_value: int) -> int:
    """Inequality (10), from ab_*(pegs, base_colors): an empty answer costs at most p colours."""
    if colors < base_colors:
        raise ValueError("the game must have at least the colours of its base")
    return (colors - base_colors) // pegs + spare_value


def upper_bound(pegs: int, colors: int, block_values: Mapping[int, int]) -> int:
    """Inequality (11), from ab^*(pegs, c, pegs) by c: each further block costs one guess."""
    return min(
        (colors - base) // pegs + guesses
        for base, guesses in block_values.items()
        if base <= colors and (colors - base) % pegs == 0
    )


def counting_minimum(pegs: int) -> int:
    """q_min of §2.5. A permutation cannot have exactly p - 1 blacks, so p - 1 answers go on."""
    return guesses_by_counting(factorial(pegs), pegs - 1)
