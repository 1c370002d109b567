"""The codemakers that put off choosing a secret: `devil` and `balanced`."""

import numpy as np

from keypeg.game.arrays import (
    Pegs,
    answer_keys,
    answer_of_key,
    color_type,
    every_code,
    score_pegs,
)
from keypeg.game.rules import Answer, Game
from keypeg.referee.limits import can_list
from keypeg.referee.roles import Maker


def devil(game: Game, rng: np.random.Generator) -> Maker:
    return Devil(game, every_code(game)) if can_list(game) else Balanced(game, rng)


class Devil(Maker):
    """Gives the answer that keeps the most secrets alive, and of those the fewest key pegs."""

    def __init__(self, game: Game, secrets: Pegs) -> None:
        self._game, self._secrets = game, secrets

    def answer(self, guess: Pegs) -> Answer:
        keys = answer_keys(self._game, guess, self._secrets)
        values, counts = np.unique(keys, return_counts=True)
        key = int(values[counts.argmax()])
        self._secrets = self._secrets.compress(keys == key, axis=1)
        return answer_of_key(self._game, key)

    def reveal(self) -> Pegs:
        return self._secrets[:, 0]


class Balanced(Maker):
    """A devil for codes with repeats of any size.

    Pegs that every guess has coloured alike form a *class*. Moving colours within a class changes
    no past answer. So when a guess splits a class, its colours are dealt out afresh, as evenly as
    can be, which is the share that leaves the most arrangements open.
    """

    def __init__(self, game: Game, rng: np.random.Generator) -> None:
        self._game = game
        # The peg at place i of `_order` has colour `_colors[i]`, and a class is a run of places.
        self._order = np.arange(game.pegs)
        self._colors = np.resize(rng.permutation(game.colors), game.pegs).astype(color_type(game))
        self._class_start = np.zeros(game.pegs, np.int64)
        self._same_class = np.ones(game.pegs - 1, bool)
        self._secret = self._colors.copy()

    def answer(self, guess: Pegs) -> Answer:
        if self._same_class.any():
            asked = guess.take(self._order)
            splits = np.flatnonzero(self._same_class & (asked[1:] != asked[:-1]))
            if len(splits):
                starts = self._class_start
                stop = starts.searchsorted(starts[splits[-1]], side="right")
                self._deal_again(slice(starts[splits[0]], stop), asked)
        return score_pegs(self._game, guess, self._secret)

    def reveal(self) -> Pegs:
        return self._secret

    def _deal_again(self, places: slice, asked: Pegs) -> None:
        """Sort each class by guessed colour, upwards or downwards: whichever has fewer blacks."""
        asked, colors = asked[places], self._colors[places]
        classes = self._class_start[places] * (2 * self._game.colors + 2)
        orders = [np.argsort(keys, kind="stable") for keys in (classes + asked, classes - asked)]
        order = min(orders, key=lambda order: int(np.count_nonzero(asked[order] == colors)))
        self._order[places] = self._order[places][order]
        self._secret[self._order[places]] = colors
        same = self._same_class[places.start : places.stop - 1]
        same &= np.diff(asked[order]) == 0
        starts = np.arange(places.start, places.stop)
        starts[1:][same] = 0
        self._class_start[places] = np.maximum.accumulate(starts)
