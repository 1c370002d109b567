"""With black pegs alone, the first phase asks cyclic shifts (the paper's §3.2).

The shifts hold each colour once at each peg, so all but a few of them tell where to look. A hit's
colour can be at no other peg. That saves guesses in the end-game, but only if the shifts that have
it at other pegs are among those left unasked. docs/papers/formulas.md has the argument.
"""

from collections import deque
from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from keypeg.game.rules import Code, Game
from keypeg.players.breakers.two_phase.end_games import EndGame, renamed, whole_game
from keypeg.players.breakers.two_phase.formulas import bound
from keypeg.referee.roles import Asking, Contradiction, Turns


class Plan(NamedTuple):
    least_colors: int  # a smaller game is searched directly
    unasked: int  # shifts that are left for the end-game
    model_colors: int  # enough for any end-game


PLANS = {2: Plan(5, 2, 5), 3: Plan(9, 2, 9), 4: Plan(8, 4, 16)}


class Shift(NamedTuple):
    guess: Code
    hits: int | None = None  # None if it was not asked


def play_shifts(game: Game) -> Turns:
    live = yield from first_phase(game)
    model, model_shifts, colors = reduced(game, live)
    yield from renamed(end_game(model, model_shifts).play(), colors)


def first_phase(game: Game) -> Asking[list[Shift]]:
    """Returns the shifts that may hold a peg of the secret.

    They are asked from one end of the cycle until the first hit, and then from the other.
    """
    p, c = game.pegs, game.colors
    left = PLANS[p].unasked if c >= PLANS[p].least_colors else c
    unasked = deque(shifts(range(c), p))
    unasked.rotate(-1)
    hit: list[Shift] = []
    missing = p
    while len(unasked) > left and missing > 0:
        guess = unasked.popleft() if hit else unasked.pop()
        answer = yield guess
        if not answer.black:
            continue
        hit.append(Shift(guess, answer.black))
        missing -= answer.black
        if p == 4 and len(hit) == 2:
            if len(unasked) < left + p:  # too few colours for a cycle of their own
                break
            unasked = _middle_first(unasked, left)
    if missing < 0:
        raise Contradiction
    return hit + [Shift(guess) for guess in unasked if missing]


def _middle_first(unasked: Sequence[Code], left: int) -> deque[Code]:
    """Other guesses with the same colours at each peg, of which the last `left` touch both hits.

    The colours in the middle are still open at every peg, and make a cycle of their own.
    """
    p = len(unasked[0])
    colors = [guess[0] for guess in unasked] + list(unasked[-1][1:])
    middle = slice(p - 1, p - 1 + len(unasked) - left)
    cycle = colors[middle]
    del colors[middle]
    return deque(shifts(cycle, p) + shifts(colors, p)[:left])


def shifts(colors: Sequence[int], pegs: int) -> list[Code]:
    around = [*colors, *colors[: pegs - 1]]
    return [tuple(around[first : first + pegs]) for first in range(len(colors))]


def reduced(game: Game, live: list[Shift]) -> tuple[Game, tuple[Shift, ...], list[int]]:
    """The model, the live shifts in its colours, and the game's name for each of those."""
    model = Game("abb", game.pegs, min(game.colors, PLANS[game.pegs].model_colors))
    used = [color for shift in live for color in shift.guess]
    colors = list(dict.fromkeys([*used, *range(model.colors)]))[: model.colors]
    in_model = tuple(Shift(tuple(map(colors.index, guess)), hits) for guess, hits in live)
    return model, in_model, colors


def end_game(model: Game, live: tuple[Shift, ...]) -> EndGame:
    # Each shift that was asked took one guess of the bound, which rises by one with each colour.
    unasked = max(PLANS[model.pegs].unasked, sum(shift.hits is None for shift in live))
    within = unasked + bound(model) - model.colors
    return whole_game(model, bound(model)).among(_secrets_in(live, model.pegs), within)


@lru_cache(maxsize=1024)
def _secrets_in(live: tuple[Shift, ...], pegs: int) -> tuple[Code, ...]:
    secrets = []
    for sources in product(live, repeat=pegs):
        secret = tuple(shift.guess[peg] for peg, shift in enumerate(sources))
        fits = all(shift.hits in (None, sources.count(shift)) for shift in live)
        if fits and len(set(secret)) == pegs:
            secrets.append(secret)
    if not secrets:
        raise Contradiction
    return tuple(sorted(secrets))
