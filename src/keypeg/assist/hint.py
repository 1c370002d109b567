"""Help with a game in progress."""

import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from numbers import Real

from keypeg.assist.advice import Choice, advise
from keypeg.assist.diagnosis import (
    Diagnosis,
    OtherRule,
    Repair,
    check_secret,
    diagnose,
    other_rules,
    with_repeats,
)
from keypeg.assist.evidence import Evidence, as_codes, gather
from keypeg.assist.row_checks import hard_mode_breaks, why_impossible
from keypeg.assist.solutions import LISTED, SolutionCounter
from keypeg.game.errors import InputError, quoted
from keypeg.game.integers import as_count
from keypeg.game.position import Position
from keypeg.game.rules import Code, Game, as_code
from keypeg.notation.arguments import read_arguments
from keypeg.notation.symbols import Symbols

SEARCH_SECONDS = 0.6
SOLVER_SECONDS = 30.0

Guess = Sequence[int | None] | str
Reply = Sequence[int | None] | int | str


@dataclass(frozen=True, repr=False)
class Hint:
    """What the rows say. docs/playing/hints.md has each field; rows and clues count from 1."""

    count: int
    count_exact: bool
    candidates: tuple[Code, ...]
    best: Choice | None = None
    alternative: Choice | None = None
    in_time: bool | None = None
    wins_in_time: int | None = None
    odds: tuple[tuple[float, ...], ...] | None = None
    conflict: tuple[int, ...] = ()
    conflict_clues: tuple[int, ...] = ()
    repairs: tuple[Repair, ...] = ()
    other_rules: tuple[OtherRule, ...] = ()
    complete: bool = True
    symbols: tuple[str, ...] | None = field(default=None, compare=False)
    notes: tuple[str, ...] = field(default=(), compare=False)

    @property
    def guess(self) -> Code | None:
        """The best next guess; None if nothing fits or the secret was given."""
        return self.best.guess if self.best else None

    def format(self, code: Sequence[int]) -> str:
        """A code in the symbols of the rows, or as numbers from 0 if they were no text."""
        return Symbols(self.symbols).format(code) if self.symbols else " ".join(map(str, code))

    def __repr__(self) -> str:
        parts = [f"count{'=' if self.count_exact else '>='}{_short(self.count)}"]
        if self.best:
            guess = self.format(self.best.guess) if self.symbols else self.best.guess
            parts += [f"guess={quoted(guess)}", f"worst={self.best.worst}"]
        if self.conflict:
            parts += [f"conflict={quoted(self.conflict)}", f"repairs={len(self.repairs)}"]
        if self.conflict_clues:
            parts.append(f"conflict_clues={quoted(self.conflict_clues)}")
        return f"<Hint {' '.join(parts)}>"


class ImpossibleRow(InputError):
    """An answer that the game never gives, and the neighbouring rules under which all rows fit."""

    def __init__(self, row: int, reason: str, rules: list[OtherRule]) -> None:
        super().__init__(f"row {row}: {reason}")
        self.row, self.reason, self.rules = row, reason, rules


def hint(
    game: Game | str,
    rows: Iterable[tuple[Guess, Reply] | str] = (),
    *,
    clues: Iterable[tuple[int, int, bool] | str] = (),
    words: Iterable[Sequence[int] | str] | None = None,
    allowed: Iterable[Sequence[int] | str] | None = None,
    secret: Sequence[int] | str | None = None,
    within: int | None = None,
    guesses: str = "any",
    odds: bool = False,
    time_limit: float | None = None,
    symbols: str | Sequence[str] | None = None,
    marks: str | None = None,
    answers: str | None = None,
    peg_names: str | Sequence[str] | None = None,
) -> Hint:
    """Count the secrets that fit, and give the best next guess or find the row that is wrong.

    A row is a guess and its answer. A clue `(peg, colour, holds)` says that the secret has that
    colour there, or has not. `words` are the only secrets, and with those `allowed` the only
    guesses. With the revealed `secret`, the rows are checked against it. `within` is the number of
    turns left.

    Rows, clues, words and the secret may all be text, as `keypeg hint` reads it; the last four
    arguments are that command's options.
    """
    given = read_arguments(
        game,
        rows=rows,
        clues=clues,
        words=words,
        allowed=allowed,
        secret=secret,
        symbols=symbols,
        marks=marks,
        answers=answers,
        peg_names=peg_names,
    )
    game = Position(given.game, guesses).game
    if within is not None:
        within = as_count("the number of turns left", within, 1)
    require_seconds(time_limit)
    evidence = gather(game, given.rows, given.clues, given.words, given.allowed)
    counter = SolutionCounter(time_limit or SOLVER_SECONDS)
    _refuse_impossible(evidence, counter)
    revealed = None if given.secret is None else _as_secret(evidence, given.secret)

    fits = counter.fits(evidence)
    found = Hint(
        count=fits.count,
        count_exact=fits.exact,
        candidates=tuple(as_codes(fits.first(LISTED))),
        symbols=given.symbols,
        notes=given.notes,
    )
    if guesses == "hard":
        names = Symbols(given.symbols or tuple(map(str, range(game.colors))))
        found = replace(found, notes=(*found.notes, *hard_mode_breaks(evidence.rows, names)))
    if odds and fits.count and fits.exact:
        shares = tuple(tuple(count / fits.count for count in peg) for peg in fits.tallies())
        found = replace(found, odds=shares)
    if revealed:
        return _explained(found, check_secret(evidence, revealed))
    if not fits.count:
        return _explained(found, diagnose(evidence, counter) if fits.exact else Diagnosis())
    advice = advise(evidence, fits, within, guesses, time_limit or SEARCH_SECONDS)
    return replace(found, **advice._asdict())


def require_seconds(time_limit: object) -> None:
    is_seconds = isinstance(time_limit, Real) and 0 < float(time_limit) < math.inf
    if time_limit is not None and not is_seconds:
        raise InputError(f"the time limit is a number of seconds above 0, not {quoted(time_limit)}")


def _short(count: int) -> str:
    return str(count) if count < 10**15 else f"10**{math.log10(count):.1f}"


def _explained(found: Hint, diagnosis: Diagnosis) -> Hint:
    return replace(
        found,
        conflict=tuple(diagnosis.rows),
        conflict_clues=tuple(diagnosis.clues),
        repairs=tuple(diagnosis.repairs),
        other_rules=tuple(diagnosis.other_rules),
        complete=diagnosis.complete,
    )


def _as_secret(evidence: Evidence, secret: Sequence[int]) -> Code:
    game = evidence.game
    code = as_code(secret, game.pegs, game.colors)
    if not game.repeats and len(set(code)) < game.pegs:
        repeating = with_repeats(game)
        raise InputError(f"the secret repeats a colour, so the game is {repeating}, not {game}")
    if evidence.words is not None and code not in evidence.words:
        raise InputError("the secret is not in the list of words")
    return code


def _refuse_impossible(evidence: Evidence, counter: SolutionCounter) -> None:
    for number, row in enumerate(evidence.rows, 1):
        if reason := why_impossible(evidence.game, row):
            rules = []
            with suppress(TimeoutError):
                rules = other_rules(evidence, counter)
            raise ImpossibleRow(number, reason, rules)
