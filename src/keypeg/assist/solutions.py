"""Which codes fit: by filtering a word list, by the diagram, or failing that by a solver."""

import random
import time
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from typing import Protocol

import numpy as np

from keypeg.assist.diagram import Diagram, TooWide, tally_answers
from keypeg.assist.evidence import Evidence, as_codes, as_table
from keypeg.game.arrays import Pegs, answer_keys, answer_of_key, fitting
from keypeg.game.clues import Row
from keypeg.game.rules import Answer, Code, Game

LISTED = 20

# A short limit is meant for the search. It must not cut off the diagnosis of a small game.
LEAST_SECONDS = 5.0

# Once the solver has shown that a code is not the only one, it looks this long for more.
_SECONDS_FOR_MORE = 0.5


class Fits(Protocol):
    """The codes that fit. If not `exact`, these are some of them, and `count` is a lower bound."""

    @property
    def count(self) -> int: ...

    @property
    def exact(self) -> bool: ...

    def first(self, most: int) -> Pegs:
        """The smallest, as the columns of a table."""

    def sample(self, most: int) -> Pegs:
        """All if they are no more than `most`, else a random choice that is the same each time."""

    def tallies(self) -> list[list[int]]:
        """For each peg, how many of the codes have each colour there."""


@dataclass(frozen=True)
class Listed:
    game: Game
    table: Pegs
    exact: bool = True

    @property
    def count(self) -> int:
        return int(self.table.shape[1])

    def first(self, most: int) -> Pegs:
        return self.table[:, :most]

    def sample(self, most: int) -> Pegs:
        chosen = random.Random(0).sample(range(self.count), min(most, self.count))
        return self.table[:, sorted(chosen)]

    def tallies(self) -> list[list[int]]:
        return [np.bincount(peg, minlength=self.game.colors).tolist() for peg in self.table]


@dataclass(frozen=True)
class Everything:
    """A game of which nothing is known. Its codes need no counting, however many they are."""

    game: Game
    exact = True

    @property
    def count(self) -> int:
        return self.game.size

    def first(self, most: int) -> Pegs:
        return as_table(self.game, list(islice(self.game.codes(), most)))

    def sample(self, most: int) -> Pegs:
        if self.count <= most:
            return self.first(most)
        rng = np.random.default_rng(0)
        pegs = self.game.pegs
        if self.game.repeats:
            drawn = rng.integers(self.game.colors, size=(most, pegs))
        else:
            drawn = rng.random((most, self.game.colors)).argsort(axis=1)[:, :pegs]
        return as_table(self.game, sorted(set(map(tuple, drawn.tolist()))))

    def tallies(self) -> list[list[int]]:
        return [[self.count // self.game.colors] * self.game.colors] * self.game.pegs


class SolutionCounter:
    """Answers questions about one game's evidence and variations of it, within one time limit."""

    def __init__(self, seconds: float) -> None:
        self._deadline = time.monotonic() + seconds
        self._last_call = max(self._deadline, time.monotonic() + LEAST_SECONDS)
        self._too_wide = False
        self._witnesses: dict[Game, list[Code]] = {}
        self._words: tuple[object, Pegs] | None = None

    def fits(self, evidence: Evidence, enough: int = LISTED) -> Fits:
        """What fits. The solver stops when it has `enough` codes, or the time is up."""
        game = evidence.game
        counts = [(answer.black, answer.white or 0) for _, answer in evidence.rows]
        if any(min(pair) < 0 or sum(pair) > game.pegs for pair in counts):
            return Listed(game, as_table(game, []))
        if evidence.words is not None:
            return Listed(game, self._fitting_words(evidence))
        if not evidence.rows and not evidence.clues:
            return Everything(game)
        if not self._too_wide:
            with suppress(TooWide):
                return Diagram(evidence)
            self._too_wide = True
        return self._solved(evidence, enough)

    def any_fit(self, evidence: Evidence) -> bool:
        """Raises TimeoutError if the time is up before that is known."""
        self._require_time()
        # A code that fitted one variation fits many of the others.
        witnesses = self._witnesses.setdefault(evidence.game, [])
        if any(map(evidence.admits, witnesses)):
            return True
        fits = self.fits(evidence, 1)
        if not fits.count and not fits.exact:
            raise TimeoutError
        witnesses += as_codes(fits.first(1))
        return fits.count > 0

    def answers(self, evidence: Evidence, guess: Code) -> Counter[Answer] | None:
        """How many codes that fit give each answer to `guess`; None if they cannot be counted."""
        self._require_time()
        if evidence.words is not None:
            return _tally(evidence.game, guess, self._fitting_words(evidence))
        if not self._too_wide:
            with suppress(TooWide):
                return tally_answers(evidence, guess)
            self._too_wide = True
        found = self._solved(evidence, 2)
        return _tally(evidence.game, guess, found.table) if found.exact else None

    def _require_time(self) -> None:
        if time.monotonic() > self._last_call:
            raise TimeoutError

    def _fitting_words(self, evidence: Evidence) -> Pegs:
        if self._words is None or self._words[0] is not evidence.words:
            self._words = evidence.words, as_table(evidence.game, evidence.words or ())
        table = self._words[1]
        table = table[:, np.take_along_axis(evidence.allowed, table, axis=1).all(axis=0)]
        for guess, answer in evidence.rows:
            table = fitting(evidence.game, table, np.array(guess), answer)
        return table

    def _solved(self, evidence: Evidence, enough: int) -> Listed:
        from keypeg.assist.integer_program import Program

        program = Program(evidence)
        deadline = self._deadline
        codes: list[Code] = []
        exact = False
        with suppress(TimeoutError):
            while len(codes) < enough and not exact:
                if len(codes) == 2:
                    deadline = min(deadline, time.monotonic() + _SECONDS_FOR_MORE)
                code = program.next_code(deadline)
                if code is None:
                    exact = True
                else:
                    codes.append(code)
        return Listed(evidence.game, as_table(evidence.game, sorted(codes)), exact)


def _tally(game: Game, guess: Code, codes: Pegs) -> Counter[Answer]:
    keys = Counter(answer_keys(game, np.array(guess), codes).tolist())
    return Counter({answer_of_key(game, key): count for key, count in keys.items()})


def with_row(evidence: Evidence, guess: Code, answer: Answer) -> Evidence:
    return replace(evidence, rows=(*evidence.rows, Row(guess, answer)))
