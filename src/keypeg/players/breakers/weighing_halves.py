"""Weighing for many colours: halve every stretch of pegs, keeping count of the colours in each.

A stretch learns how one of its colours divides between its halves from a single change to the
guess. The stretches are disjoint, so all of them ask at once, through a detecting matrix.
"""

from collections.abc import Generator
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

import numpy as np

from keypeg.game.arrays import Pegs, color_type
from keypeg.game.rules import Game
from keypeg.players.breakers.detecting_matrix import DetectingMatrix
from keypeg.referee.roles import Asking, Contradiction

ColorCounts = dict[int, int]

# Yields a colour for the left half and the effects that it can have; is sent the true effect.
Division = Generator[tuple[int, range], int, None]


def bound(game: Game) -> int:
    """A stretch asks fewer questions than it has pegs or colours, each at most one guess."""
    n, k = game.pegs, game.colors
    return k + sum(min(n - 2**level, (k - 1) * 2**level) for level in range((n - 1).bit_length()))


@dataclass
class _Stretch:
    start: int
    stop: int
    counts: ColorCounts

    @property
    def middle(self) -> int:
        return (self.start + self.stop) // 2


class _Change(NamedTuple):
    """What one stretch wants weighed next: `color` in its left half, with one of `effects`."""

    stretch: _Stretch
    division: Division
    color: int
    effects: range


def find_by_halves(game: Game) -> Asking[Pegs]:
    counts = yield from _count_colors(game)
    stretches = [_Stretch(0, game.pegs, counts)]
    base = np.zeros(game.pegs, color_type(game))
    solved_pegs = 0
    while True:
        for stretch in stretches:
            if len(stretch.counts) == 1:
                base[stretch.start : stretch.stop] = next(iter(stretch.counts))
                solved_pegs += stretch.stop - stretch.start
        stretches = [stretch for stretch in stretches if len(stretch.counts) > 1]
        if not stretches:
            return base
        stretches = yield from _halve_all(game, stretches, base, solved_pegs)


def _count_colors(game: Game) -> Asking[ColorCounts]:
    counts = {}
    left = game.pegs
    for color in range(game.colors):
        if color == game.colors - 1:
            pegs = left
        else:
            answer = yield np.full(game.pegs, color, color_type(game))
            pegs = answer.black
        if pegs > left:
            raise Contradiction
        if pegs:
            counts[color] = pegs
        left -= pegs
        if not left:
            break
    return counts


def _halve_all(
    game: Game, stretches: list[_Stretch], base: Pegs, score: int
) -> Asking[list[_Stretch]]:
    """`base` scores `score` outside the stretches. Inside, each gets its rarest colour."""
    halves: list[_Stretch] = []
    changes = []
    for stretch in stretches:
        filler = _rarest(stretch.counts, game.colors)
        base[stretch.start : stretch.stop] = filler
        score += stretch.counts.get(filler, 0)
        division = _divide(stretch, filler, halves)
        color, effects = next(division)
        changes.append(_Change(stretch, division, color, effects))
    while changes:
        measured = yield from _weigh(changes, base, score)
        next_changes = []
        for change, effect in zip(changes, measured, strict=True):
            try:
                color, effects = change.division.send(effect)
            except StopIteration:
                continue
            next_changes.append(_Change(change.stretch, change.division, color, effects))
        changes = next_changes
    return halves


def _weigh(changes: list[_Change], base: Pegs, score: int) -> Asking[list[int]]:
    """The effect of each change on `base`, which scores `score`."""
    matrix = DetectingMatrix(len(change.effects) for change in changes)
    least = np.array([change.effects.start for change in changes])
    changed = base.copy()
    column_of = np.zeros(len(base), np.intp)
    for column, change in enumerate(changes):
        left_half = slice(change.stretch.start, change.stretch.middle)
        changed[left_half] = change.color
        column_of[left_half] = column
    difference = changed - base
    sums = [0]
    for index in range(1, matrix.rows):
        row = matrix.row(index)
        answer = yield base + difference * row.take(column_of)
        sums.append(answer.black - score - row @ least)
    effects: list[int] = (matrix.decode(sums) + least).tolist()
    return effects


def _rarest(counts: ColorCounts, colors: int) -> int:
    if len(counts) == colors:
        return min(counts, key=counts.__getitem__)
    return next(color for color in count() if color not in counts)


def _divide(stretch: _Stretch, filler: int, halves: list[_Stretch]) -> Division:
    """Learn the colour counts of each half of a stretch, and add both to `halves`."""
    counts = stretch.counts
    left_room = stretch.middle - stretch.start
    right_room = stretch.stop - stretch.middle
    left: ColorCounts = {}
    if filler in counts:
        # Each effect is short by the filler's count in the left half, which the total reveals.
        for color, pegs in counts.items():
            effects = range(-counts[filler], pegs + 1)
            if color == filler:
                left[color] = 0
            else:
                left[color] = yield color, effects
        short = (left_room - sum(left.values())) // len(counts)
        left = {color: effect + short for color, effect in left.items()}
    else:
        for color, pegs in sorted(counts.items(), key=lambda item: item[1]):
            effects = range(max(0, pegs - right_room), min(pegs, left_room) + 1)
            if len(effects) > 1:
                left[color] = yield color, effects
            else:
                left[color] = effects.start
            left_room -= left[color]
            right_room -= pegs - left[color]
    right = {color: pegs - left[color] for color, pegs in counts.items()}
    for start, stop, part in (
        (stretch.start, stretch.middle, left),
        (stretch.middle, stretch.stop, right),
    ):
        if min(part.values()) < 0 or sum(part.values()) != stop - start:
            raise Contradiction
        halves.append(_Stretch(start, stop, {color: pegs for color, pegs in part.items() if pegs}))
