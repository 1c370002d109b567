"""What a row says of the secret, in the few terms that the diagram and the solver know.

Those are the colours left for each peg, sums of blacks, sums of key pegs in all, and sets of cells
of which the secret has at least one. A *probe* is a guess with holes, which sums over part of it.
"""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from keypeg.assist.evidence import Evidence
from keypeg.assist.row_checks import why_impossible
from keypeg.game import answers
from keypeg.game.answers import GREEN, GREY, YELLOW
from keypeg.game.clues import Row
from keypeg.game.rules import Answer, Code, Game, as_answer, kind_of, winning_answer

Cells = NDArray[np.bool_]  # by peg and colour


class Sum(NamedTuple):
    probe: Code
    value: int


class Probes(NamedTuple):
    """The sums that settle a guess's answer."""

    blacks: Sequence[Code] = ()
    totals: Sequence[Code] = ()


@dataclass
class Constraints:
    game: Game
    allowed: Cells
    blacks: list[Sum] = field(default_factory=list)
    totals: list[Sum] = field(default_factory=list)
    any_of: list[Cells] = field(default_factory=list)

    def cells(self, guess: Code) -> Cells:
        cells: Cells = np.array(guess)[:, None] == np.arange(self.game.colors)
        return cells


class _Terms(ABC):
    """One kind of answer in those terms."""

    @abstractmethod
    def add(self, found: Constraints, row: Row) -> None: ...

    def probes(self, game: Game, guess: Code) -> Probes:
        return Probes([guess], [guess])

    @abstractmethod
    def answer(self, game: Game, guess: Code, sums: Sequence[int]) -> Answer:
        """`sums` are the values of the `probes`, blacks first."""


class _Blacks(_Terms):
    def add(self, found: Constraints, row: Row) -> None:
        found.blacks.append(Sum(row.guess, row.answer.black))

    def probes(self, game: Game, guess: Code) -> Probes:
        return Probes([guess])

    def answer(self, game: Game, guess: Code, sums: Sequence[int]) -> Answer:
        return Answer(sums[0])


class _BlacksAndWhites(_Terms):
    def add(self, found: Constraints, row: Row) -> None:
        guess, answer = row
        found.blacks.append(Sum(guess, answer.black))
        found.totals.append(Sum(guess, answer.black + (answer.white or 0)))

    def answer(self, game: Game, guess: Code, sums: Sequence[int]) -> Answer:
        black, total = sums
        return Answer(black, total - black)


class _Marks(_Terms):
    """The secret has all that is green or yellow, and shares no more than that with the guess."""

    def add(self, found: Constraints, row: Row) -> None:
        game = found.game
        marks = np.array(list(str(row.answer)))
        cells = found.cells(row.guess)
        found.allowed &= np.where((marks == GREEN)[:, None], cells, ~cells)
        shown = np.where(marks == GREY, game.colors, row.guess)
        count = int(np.count_nonzero(marks != GREY))
        found.totals += [Sum(row.guess, count), Sum(tuple(shown.tolist()), count)]
        if why_impossible(game, row):
            found.allowed[:] = False  # the sums do not see which of two copies is yellow

    def probes(self, game: Game, guess: Code) -> Probes:
        hole = game.colors
        pegs = range(game.pegs)
        return Probes(
            [tuple(guess[peg] if peg == only else hole for peg in pegs) for only in pegs],
            [tuple(color if color == only else hole for color in guess) for only in _colors(guess)],
        )

    def answer(self, game: Game, guess: Code, sums: Sequence[int]) -> Answer:
        greens = sums[: game.pegs]
        yellows = Counter(dict(zip(_colors(guess), sums[game.pegs :], strict=True)))
        yellows.subtract(color for color, green in zip(guess, greens, strict=True) if green)
        marks = []
        for color, green in zip(guess, greens, strict=True):
            marks.append(GREEN if green else YELLOW if yellows[color] > 0 else GREY)
            yellows[color] -= not green
        return as_answer(game, "".join(marks))


class _OneNumber(_Terms):
    """Any answer but the win also says that the secret differs from the guess somewhere."""

    def add(self, found: Constraints, row: Row) -> None:
        if row.answer == winning_answer(found.game):
            found.allowed &= found.cells(row.guess)
        else:
            self.add_number(found, row.guess, row.answer.white or 0)

    @abstractmethod
    def add_number(self, found: Constraints, guess: Code, number: int) -> None: ...


class _InCommon(_OneNumber):
    def add_number(self, found: Constraints, guess: Code, number: int) -> None:
        found.totals.append(Sum(guess, number))
        if number == found.game.pegs:
            found.any_of.append(~found.cells(guess))

    def answer(self, game: Game, guess: Code, sums: Sequence[int]) -> Answer:
        black, total = sums
        return winning_answer(game) if black == game.pegs else as_answer(game, total)


class _YesOrNo(_OneNumber):
    def add_number(self, found: Constraints, guess: Code, number: int) -> None:
        cells = found.cells(guess)
        if number:
            found.any_of += [cells, ~cells]
        else:
            found.allowed &= ~cells

    def probes(self, game: Game, guess: Code) -> Probes:
        return Probes([guess])

    def answer(self, game: Game, guess: Code, sums: Sequence[int]) -> Answer:
        (black,) = sums
        return winning_answer(game) if black == game.pegs else as_answer(game, min(black, 1))


_TERMS = {
    answers.BLACKS: _Blacks(),
    answers.BLACKS_AND_WHITES: _BlacksAndWhites(),
    answers.WHITES_PER_PEG: _BlacksAndWhites(),
    answers.MARK_PER_PEG: _Marks(),
    answers.IN_COMMON: _InCommon(),
    answers.YES_OR_NO: _YesOrNo(),
}


def terms_of(game: Game) -> _Terms:
    return _TERMS[kind_of(game)]


def constraints_of(evidence: Evidence) -> Constraints:
    found = Constraints(evidence.game, evidence.allowed.copy())
    for row in evidence.rows:
        terms_of(evidence.game).add(found, row)
    return found


def _colors(guess: Code) -> list[int]:
    return sorted(set(guess))
