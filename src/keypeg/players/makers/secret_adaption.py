"""Algorithms 5 and 6 of El Ouali et al. (2018): the steps that prove the lower bound of k guesses.

Each changes a secret so that the last guess scores less and no earlier guess scores more. They
are not codemakers: an earlier score may drop too, unless it was already the least possible.
"""

from collections.abc import Collection, Sequence

from keypeg.game.rules import Code


def adapt_permutation(secret: Code, guesses: Sequence[Code]) -> Code:
    """Algorithm 5. The last guess must have more blacks than there are guesses."""
    black = [peg for peg, color in enumerate(secret) if guesses[-1][peg] == color]
    if len(black) <= len(guesses):
        raise ValueError("the last guess must have more blacks than there are guesses")
    return _recolor_along_walk(secret, guesses, black[0], [secret[peg] for peg in black])


def adapt_with_more_colors(secret: Code, guesses: Sequence[Code], colors: int) -> Code:
    """Algorithm 6. The last guess must be the secret, with fewer guesses made than colours."""
    if guesses[-1] != secret or len(guesses) >= colors:
        raise ValueError("the last guess must be the secret, with fewer guesses than colours")
    return _recolor_along_walk(secret, guesses, 0, range(colors))


def _recolor_along_walk(
    secret: Code, guesses: Sequence[Code], peg: int, colors: Collection[int]
) -> Code:
    """Give a peg a colour never guessed there, then go on at the peg that held that colour.

    The walk ends at an unused colour, and all of it is applied, or closes a cycle, and only the
    cycle is. Either way no colour occurs twice.
    """
    peg_of = {color: at for at, color in enumerate(secret)}
    walk: dict[int, int] = {}
    at: int | None = peg
    while at is not None and at not in walk:
        tried = {guess[at] for guess in guesses}
        walk[at] = next(color for color in colors if color not in tried)
        at = peg_of.get(walk[at])
    cycle_start = 0 if at is None else list(walk).index(at)
    changes = dict(list(walk.items())[cycle_start:])
    return tuple(changes.get(at, color) for at, color in enumerate(secret))
