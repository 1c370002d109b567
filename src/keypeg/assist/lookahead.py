"""The native search, put to the questions that advice asks, against a clock."""

import struct
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from keypeg.assist.evidence import as_codes
from keypeg.game.arrays import Pegs, answer_key, answer_keys
from keypeg.game.position import Position
from keypeg.game.rules import Code, winning_answer
from keypeg.notation.mark_text import has_marks
from keypeg.search.engine import Engine, Secrets
from keypeg.search.limits import GREEDY_RULES
from keypeg.search.monitor import Monitor, OutOfTime

_TABLE_MB = 64
_GREEDY_IS_QUICKER = 100  # secrets


@dataclass
class WorstCaseBounds:
    """The best worst case lies from `lower` to `upper`, which `guess` reaches."""

    lower: int
    upper: int
    guess: Code


class Lookahead:
    """`table` holds the position's secrets, smallest first. Methods may raise OutOfTime."""

    def __init__(self, position: Position, table: Pegs, seconds: float) -> None:
        self._monitor = Monitor(seconds, None)
        self._game = position.game
        self._is_hard = position.guesses == "hard"
        self._table = table
        self._engine = Engine(position, table_mb=_TABLE_MB, poll=self._monitor.poll)
        self._secrets = np.array(self._engine.secrets)

    def extend(self, seconds: float) -> None:
        """Leave at least this long for the questions that follow."""
        self._monitor.time_limit = max(
            self._monitor.time_limit or 0, self._monitor.seconds + seconds
        )

    def best(self, within: int | None) -> WorstCaseBounds:
        """As close as the time allows; `within` is settled first."""
        bounds = self._greedy(self._engine.secrets)
        with suppress(OutOfTime):
            if has_marks(self._game):
                # With so many answers this rule is often a guess surer, and sooner than a search.
                other = self._greedy(self._engine.secrets, "expected-size")
                bounds = other if other.upper <= bounds.upper else bounds
            if within is not None and bounds.lower <= within < bounds.upper:
                self._decide(self._engine.secrets, bounds, within)
            while bounds.lower < bounds.upper:
                self._decide(self._engine.secrets, bounds, bounds.upper - 1)
        return bounds

    def after(self, guess: Code) -> WorstCaseBounds:
        """The bounds when `guess` is played next."""
        parts = [(part, self._greedy(part)) for part in self._parts(guess)]
        with suppress(OutOfTime):
            while parts:
                part, worst = max(parts, key=lambda item: (item[1].upper, item[1].lower))
                if worst.lower == worst.upper:
                    break
                self._decide(part, worst, worst.upper - 1)
        lower = max((bounds.lower for _, bounds in parts), default=0)
        return WorstCaseBounds(
            1 + lower, 1 + max((bounds.upper for _, bounds in parts), default=0), guess
        )

    def first_to_win(self, guesses: Sequence[Code], within: int) -> Code | None:
        """The first of `guesses` that is sure to win within so many; None if none is."""
        for guess in guesses:
            self._monitor.poll()
            if all(self._can_win(part, within - 1) for part in self._parts(guess)):
                return guess
        return None

    def most_parts(self) -> Code:
        return self._engine.code(self._engine.greedy_guess(self._engine.secrets, "most-parts"))

    def wins_after(self, guess: Code, within: int) -> int:
        """The secrets found within so many, by `guess` and then the guesses with most answers."""
        parts = self._parts(guess)
        hit = len(self._secrets) - sum(map(len, parts))
        return hit + sum(self._wins(part, within - 1) for part in parts)

    def secrets(self) -> list[Code]:
        return as_codes(self._table)

    def _wins(self, secrets: Secrets, within: int) -> int:
        if within < 2 or len(secrets) == 1:
            return min(within, 1)
        self._monitor.poll()
        guess = self._engine.greedy_guess(secrets, "most-parts")
        parts = self._engine.split(guess, secrets).values()
        return (guess in secrets) + sum(self._wins(part, within - 1) for part in parts)

    def _parts(self, guess: Code) -> list[Secrets]:
        """Largest first. A player's guess need not be in the pool, except in hard mode."""
        if self._is_hard:
            # Only the engine's own parts know which guesses stay legal.
            (index,) = self._engine.indices([guess])
            return list(self._engine.split(index, self._engine.secrets).values())
        keys = answer_keys(self._game, np.array(guess, self._table.dtype), self._table)
        others = set(keys.tolist()) - {answer_key(self._game, winning_answer(self._game))}
        parts = [self._secrets[keys == key].tolist() for key in sorted(others)]
        return sorted(parts, key=len, reverse=True)

    def _greedy(self, secrets: Secrets, rule: str = "minimax") -> WorstCaseBounds:
        """First bounds, from the strategy that always guesses by the rule."""
        engine = self._engine
        tree, found = engine.core.greedy_tree(secrets, GREEDY_RULES.index(rule), engine.poll)
        worst = max(length for length, count in enumerate(found, 1) if count)
        (first,) = struct.unpack_from("I", tree)
        return WorstCaseBounds(min(len(secrets), 2), worst, engine.code(first))

    def _can_win(self, secrets: Secrets, within: int) -> bool:
        if len(secrets) > _GREEDY_IS_QUICKER and self._greedy(secrets).upper <= within:
            return True
        return self._engine.winning_guess(secrets, within) is not None

    def _decide(self, secrets: Secrets, bounds: WorstCaseBounds, within: int) -> None:
        if (guess := self._engine.winning_guess(secrets, within)) is None:
            bounds.lower = within + 1
        else:
            bounds.upper = within
            bounds.guess = self._engine.code(guess)
