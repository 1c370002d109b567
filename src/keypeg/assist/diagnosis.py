"""When nothing fits: the rows in conflict, the changes that mend them, and rules that would fit."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from keypeg.assist.evidence import Evidence, as_codes
from keypeg.assist.row_checks import other_answers, slip_size, why_impossible
from keypeg.assist.solutions import LISTED, SolutionCounter, with_row
from keypeg.game.clues import Row
from keypeg.game.rules import Answer, Code, Game, winning_answer

# The ways to misread a game's two numbers, each with what turns them into black and white.
READINGS: dict[str, Callable[[int, int], Answer]] = {
    "swapped": lambda first, second: Answer(second, first),
    "total": lambda first, second: Answer(first, second - first),
    "total-first": lambda first, second: Answer(second, first - second),
}
_RULES_BESIDE = {
    "mm": {"per-peg": "mmp"},
    "mmp": {"standard": "mm"},
    "ab": {"per-peg": "mmp"},
}
# Rows are left out a quarter at a time. With fewer left, the codes that fit get costly to count.
_PARTS = 4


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
    rows = range(1, len(evidence.rows) + 1)
    clues = range(1, len(evidence.clues) + 1)
    found = Diagnosis(rows=list(rows), clues=list(clues))
    with suppress(TimeoutError):
        # The mends come first: among many rows they are far easier to find than a least conflict.
        for number in _suspects(evidence, counter, rows):
            for repair in _repairs(evidence, counter, number):
                if not _ends_game_early(evidence, number, repair.answer):
                    found.repairs.append(repair)
        _narrow_conflict(evidence, counter, found)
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


def with_repeats(game: Game) -> Game:
    """The game with the same answers whose codes may repeat colours."""
    return replace(game, family="mm" + game.family[2:])


def possible_secrets(game: Game, words: Sequence[Code]) -> tuple[Code, ...]:
    """An allowed word may repeat a letter where no secret can."""
    return tuple(word for word in words if game.repeats or len(set(word)) == game.pegs)


def _neighbours(evidence: Evidence) -> Iterator[tuple[str, Evidence]]:
    game = evidence.game
    repeated = any(len(set(row.guess)) < game.pegs for row in evidence.rows)
    if not game.repeats:
        yield "repeats", replace(evidence, game=with_repeats(game))
    # The two scorings differ only on a guess that repeats a colour.
    for name, family in _RULES_BESIDE.get(game.family, {}).items() if repeated else ():
        yield name, replace(evidence, game=replace(game, family=family))
    if evidence.pool not in (None, evidence.words):
        yield "allowed", replace(evidence, words=possible_secrets(game, evidence.pool or ()))
    for name in READINGS if game.whites else ():
        other = reread(evidence, name)
        changed = (
            (number, row.answer)
            for number, row in enumerate(other.rows, 1)
            if row != evidence.rows[number - 1]
        )
        if not any(_ends_game_early(evidence, number, answer) for number, answer in changed):
            yield name, other


def _ends_game_early(evidence: Evidence, number: int, answer: Answer) -> bool:
    """Whether this answer in that row would have won a game that went on."""
    return answer == winning_answer(evidence.game) and number < len(evidence.rows)


def _suspects(evidence: Evidence, counter: SolutionCounter, numbers: range) -> Iterator[int]:
    """Those of the rows without which some code fits. One test clears a whole block of them."""
    size = max(len(numbers) // _PARTS, 1)
    for start in range(0, len(numbers), size):
        block = numbers[start : start + size]
        if not counter.any_fit(_without_rows(evidence, block)):
            continue
        yield from block if len(block) == 1 else _suspects(evidence, counter, block)


def _without_rows(evidence: Evidence, numbers: Sequence[int]) -> Evidence:
    rows = (row for number, row in enumerate(evidence.rows, 1) if number not in numbers)
    return replace(evidence, rows=tuple(rows))


def _narrow_conflict(evidence: Evidence, counter: SolutionCounter, found: Diagnosis) -> None:
    """Drop each row or clue that the conflict does not need."""

    def in_conflict(rows: list[int], clues: list[int]) -> bool:
        rest = replace(
            evidence,
            rows=tuple(evidence.rows[number - 1] for number in rows),
            clues=tuple(evidence.clues[number - 1] for number in clues),
        )
        return not counter.any_fit(rest)

    _thin_out(found.clues, lambda clues: in_conflict(found.rows, clues))
    _thin_out(found.rows, lambda rows: in_conflict(rows, found.clues))


def _thin_out(numbers: list[int], suffice: Callable[[list[int]], bool]) -> None:
    """Remove from `numbers`, last first, each that the rest `suffice` without.

    They are tried in blocks, which grow after a success and shrink after a failure.
    """
    undecided = len(numbers)
    size = len(numbers)
    while undecided:
        size = max(min(size, undecided, len(numbers) // _PARTS), 1)
        start = undecided - size
        if suffice(numbers[:start] + numbers[undecided:]):
            del numbers[start:undecided]
            undecided = start
            size *= 2
        elif size == 1:
            undecided = start
        else:
            size //= 2


def _repairs(evidence: Evidence, counter: SolutionCounter, number: int) -> Iterator[Repair]:
    game = evidence.game
    guess, typed = evidence.rows[number - 1]
    rest = _without_rows(evidence, [number])
    if (tally := counter.answers(rest, guess)) is not None:
        yield from (Repair(number, answer, count) for answer, count in tally.items())
        return
    for answer in other_answers(game, typed):
        legal = not why_impossible(game, Row(guess, answer))
        if legal and counter.any_fit(with_row(rest, guess, answer)):
            yield Repair(number, answer)
