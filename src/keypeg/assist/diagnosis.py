"""When nothing fits: the rows in conflict, the changes that mend them, and rules that would fit."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from keypeg.assist.evidence import Evidence, as_codes, why_impossible
from keypeg.assist.solutions import LISTED, SolutionCounter, with_row
from keypeg.game.clues import Row
from keypeg.game.rules import Answer, Code, Game

# The ways to misread a game's two numbers, each with what turns them into black and white.
READINGS: dict[str, Callable[[int, int], Answer]] = {
    "swapped": lambda first, second: Answer(second, first),
    "total": lambda first, second: Answer(first, second - first),
}
_RULES_BESIDE = {
    "mm": {"per-peg": "mmp"},
    "mmp": {"standard": "mm"},
    "ab": {"repeats": "mm", "per-peg": "mmp"},
    "abb": {"repeats": "mmb"},
}


class Repair(NamedTuple):
    """With `answer` in row number `row` (from 1), `secrets` codes fit; None if not counted."""

    row: int
    answer: Answer
    secrets: int | None = None


class OtherRule(NamedTuple):
    """A neighbouring rule under which the rows fit, and the first codes that do."""

    name: str
    game: Game
    candidates: tuple[Code, ...]
    secrets: int | None


@dataclass
class Diagnosis:
    """Rows and clues are numbered from 1. If not `complete`, time ran out and there may be more."""

    rows: list[int] = field(default_factory=list)
    clues: list[int] = field(default_factory=list)
    repairs: list[Repair] = field(default_factory=list)
    other_rules: list[OtherRule] = field(default_factory=list)
    complete: bool = False


def diagnose(evidence: Evidence, counter: SolutionCounter) -> Diagnosis:
    """Explain evidence that no code fits."""
    rows, clues = len(evidence.rows), len(evidence.clues)
    found = Diagnosis(list(range(1, rows + 1)), list(range(1, clues + 1)))
    with suppress(TimeoutError):
        _narrow_conflict(evidence, counter, found)
        # A change outside the conflict would leave it standing.
        for number in found.rows:
            for repair in _repairs(evidence, counter, number):
                found.repairs.append(repair)
        found.other_rules = other_rules(evidence, counter)
        found.complete = True
    found.repairs.sort(
        key=lambda fix: (
            slip_size(evidence.rows[fix.row - 1].answer, fix.answer),
            -(fix.secrets or 0),
            fix[:2],
        )
    )
    return found


def check_secret(evidence: Evidence, secret: Code) -> Diagnosis:
    """The rows and clues that a revealed secret contradicts, with the right answers."""
    game = evidence.game
    repairs = [
        Repair(number, right)
        for number, (guess, answer) in enumerate(evidence.rows, 1)
        if (right := game.score(guess, secret)) != answer
    ]
    clues = [
        number
        for number, (peg, color, holds) in enumerate(evidence.clues, 1)
        if (secret[peg] == color) != holds
    ]
    rules = [
        OtherRule(name, other.game, (secret,), 1)
        for name, other in _neighbours(evidence)
        if repairs and other.admits(secret)
    ]
    return Diagnosis([repair.row for repair in repairs], clues, repairs, rules, complete=True)


def other_rules(evidence: Evidence, counter: SolutionCounter) -> list[OtherRule]:
    found = []
    for name, other in _neighbours(evidence):
        fits = counter.fits(other)
        if fits.count:
            first = tuple(as_codes(fits.first(LISTED)))
            found.append(OtherRule(name, other.game, first, fits.count if fits.exact else None))
        elif not fits.exact:
            raise TimeoutError
    return found


def reread(evidence: Evidence, reading: str) -> Evidence:
    """The evidence with each answer's two numbers read in one of the `READINGS`."""
    read = READINGS[reading]
    rows = tuple(Row(guess, read(black, white or 0)) for guess, (black, white) in evidence.rows)
    return replace(evidence, rows=rows)


def slip_size(typed: Answer, right: Answer) -> int:
    """The key pegs to add, remove or recolour. Writing the two numbers backwards is one slip."""
    if (typed.white, typed.black) == right:
        return 1
    blacks, whites = right.black - typed.black, (right.white or 0) - (typed.white or 0)
    return max(abs(blacks), abs(whites), abs(blacks + whites))


def _neighbours(evidence: Evidence) -> Iterator[tuple[str, Evidence]]:
    game = evidence.game
    repeated = any(len(set(row.guess)) < game.pegs for row in evidence.rows)
    for name, family in _RULES_BESIDE.get(game.family, {}).items():
        # The two scorings differ only on a guess that repeats a colour.
        if name == "repeats" or repeated:
            yield name, replace(evidence, game=replace(game, family=family))
    for name in READINGS if game.whites else ():
        yield name, reread(evidence, name)


def _narrow_conflict(evidence: Evidence, counter: SolutionCounter, found: Diagnosis) -> None:
    """Drop each row or clue that the conflict does not need."""
    for numbers in found.clues, found.rows:
        for number in numbers[::-1]:
            rows, clues = (
                [kept for kept in group if group is not numbers or kept != number]
                for group in (found.rows, found.clues)
            )
            rest = replace(
                evidence,
                rows=tuple(evidence.rows[kept - 1] for kept in rows),
                clues=tuple(evidence.clues[kept - 1] for kept in clues),
            )
            if not counter.any_fit(rest):
                numbers.remove(number)


def _repairs(evidence: Evidence, counter: SolutionCounter, number: int) -> Iterator[Repair]:
    game, (guess, typed) = evidence.game, evidence.rows[number - 1]
    rest = replace(evidence, rows=evidence.rows[: number - 1] + evidence.rows[number:])
    if (tally := counter.answers(rest, guess)) is not None:
        yield from (Repair(number, answer, count) for answer, count in tally.items())
    elif counter.any_fit(rest):
        for answer in sorted(_all_answers(game), key=lambda other: slip_size(typed, other)):
            legal = answer != typed and not why_impossible(game, Row(guess, answer))
            if legal and counter.any_fit(with_row(rest, guess, answer)):
                yield Repair(number, answer)


def _all_answers(game: Game) -> Iterator[Answer]:
    for black in range(game.pegs + 1):
        for white in range(game.pegs - black + 1) if game.whites else [None]:
            yield Answer(black, white)
