"""Weighing for many colours: halve every stretch of pegs, keeping count of the colours in each.

A stretch learns how one of its colours divides between its halves from a single change to the
guess. The stretches are disjoint, so all of them ask at once, through a detecting matrix.
"""

from collections.abc import Generator
from dataclasses import dataclass
from itertools import count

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


def find_by_halves(game: Game) -> Asking[Pegs]:
    stretches = [_Stretch(0, game.pegs, (yield from _count_colors(game)))]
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
    counts, left = {}, game.pegs
    for color in range(game.colors):
        guess = np.full(game.pegs, color, color_type(game))
        pegs = left if color == game.colors - 1 else (yield guess).black
        if pegs > left:
            raise Contradiction
        if pegs:
            counts[color] = pegs
        if not (left := left - pegs):
            break
    return counts


def _halve_all(
    game: Game, stretches: list[_Stretch], base: Pegs, score: int
) -> Asking[list[_Stretch]]:
    """`base` scores `score` outside the stretches. Inside, each gets its rarest colour."""
    halves: list[_Stretch] = []
    asking = []
    for stretch in stretches:
        filler = _rarest(stretch.counts, game.colors)
        base[stretch.start : stretch.stop] = filler
        score += stretch.counts.get(filler, 0)
        division = _divide(stretch, filler, halves)
        asking.append((stretch, division, *next(division)))
    while asking:
        matrix = DetectingMatrix(len(effects) for *_, effects in asking)
        least = np.array([effects.start for *_, effects in asking])
        changed, column_of = base.copy(), np.zeros(game.pegs, np.intp)
        for column, (stretch, _, color, _) in enumerate(asking):
            changed[stretch.start : stretch.middle] = color
            column_of[stretch.start : stretch.middle] = column
        change, sums = changed - base, [0]
        for index in range(1, matrix.rows):
            row = matrix.row(index)
            answer = yield base + change * row.take(column_of)
            sums.append(answer.black - score - row @ least)
        answered, asking = zip(asking, (matrix.decode(sums) + least).tolist(), strict=True), []
        for (stretch, division, _, _), effect in answered:
            try:
                asking.append((stretch, division, *division.send(effect)))
            except StopIteration:
                continue
    return halves


def _rarest(counts: ColorCounts, colors: int) -> int:
    if len(counts) == colors:
        return min(counts, key=counts.__getitem__)
    return next(color for color in count() if color not in counts)


def _divide(stretch: _Stretch, filler: int, halves: list[_Stretch]) -> Division:
    """Learn the colour counts of each half of a stretch, and add both to `halves`."""
    counts = stretch.counts
    room, other_room = stretch.middle - stretch.start, stretch.stop - stretch.middle
    left: ColorCounts = {}
    if filler in counts:
        # Each effect is short by the filler's count in the left half, which the total reveals.
        for color, pegs in counts.items():
            effects = range(-counts[filler], pegs + 1)
            left[color] = 0 if color == filler else (yield color, effects)
        short = (room - sum(left.values())) // len(counts)
        left = {color: effect + short for color, effect in left.items()}
    else:
        for color, pegs in sorted(counts.items(), key=lambda item: item[1]):
            effects = range(max(0, pegs - other_room), min(pegs, room) + 1)
            left[color] = (yield color, effects) if len(effects) > 1 else effects.start
            room, other_room = room - left[color], other_room - pegs + left[color]
    right = {color: pegs - left[color] for color, pegs in counts.items()}
    for start, stop, part in (
        (stretch.start, stretch.middle, left),
        (stretch.middle, stretch.stop, right),
    ):
        if min(part.values()) < 0 or sum(part.values()) != stop - start:
            raise Contradiction
        halves.append(_Stretch(start, stop, {color: pegs for color, pegs in part.items() if pegs}))
