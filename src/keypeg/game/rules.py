"""Games and codes."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import permutations, product
from operator import index
from typing import Any

from keypeg.game import answers
from keypeg.game.answers import Answer as Answer
from keypeg.game.answers import Kind, Spelled
from keypeg.game.errors import InputError, quoted
from keypeg.game.integers import as_colors, whole

Code = tuple[int, ...]

MAX_PEGS = MAX_COLORS = 1_000_000
MAX_NAME = 200
_KINDS = {
    "mm": answers.BLACKS_AND_WHITES,
    "mmb": answers.BLACKS,
    "ab": answers.BLACKS_AND_WHITES,
    "abb": answers.BLACKS,
    "mmp": answers.WHITES_PER_PEG,
    "mmw": answers.MARK_PER_PEG,
    "abw": answers.MARK_PER_PEG,
    "mmt": answers.IN_COMMON,
    "abt": answers.IN_COMMON,
    "mmy": answers.YES_OR_NO,
    "aby": answers.YES_OR_NO,
}
FAMILIES = tuple(_KINDS)

_NAMED = {
    "mastermind": "mm:4x6",
    "super-mastermind": "mm:5x8",
    "bulls-and-cows": "ab:4x10",
    "wordle": "mmw:5x26",
    "jotto": "mmt:5x26",
}
_SIZED = re.compile(r"([a-z]+)(?::(\d{1,18})[x\u00d7](\d{1,18})|\((\d{1,18}),(\d{1,18})\))", re.A)
_ONE_NUMBER = re.compile(r"(perm|onemax):(\d{1,18})", re.A)


@dataclass(frozen=True)
class Game:
    """The rules of one game: its family, and how many pegs and colours it has."""

    family: str
    pegs: int
    colors: int

    def __post_init__(self) -> None:
        if self.family not in FAMILIES:
            raise InputError(f"unknown family {quoted(self.family)}: use {', '.join(FAMILIES)}")
        for field, noun, most in ("pegs", "pegs", MAX_PEGS), ("colors", "colours", MAX_COLORS):
            given = getattr(self, field)
            count = whole(given)
            if count is None or not 1 <= count <= most:
                raise InputError(f"a game has 1 to {most:,} {noun}, not {quoted(given)}")
            object.__setattr__(self, field, count)
        if not self.repeats and self.pegs > self.colors:
            raise InputError(f"{self} has more pegs than colours, but its colours may not repeat")

    @classmethod
    def parse(cls, text: str) -> "Game":
        """Read `mm:4x6`, `MM(4,6)`, `perm:7`, `onemax:20`, or a name such as `mastermind`."""
        if not isinstance(text, str):
            raise InputError(f"{quoted(text)} is not the name of a game, such as 'mm:4x6'")
        if len(text.strip()) > MAX_NAME:
            raise InputError(
                f"{quoted(text)} is past the limit of {MAX_NAME} characters for a game"
            )
        name = re.sub(r"\s*([:(),x])\s*", r"\1", text.strip().lower())
        name = _NAMED.get(name, name)
        if match := _SIZED.fullmatch(name):
            pegs, colors = (int(number) for number in match.groups()[1:] if number)
            return cls(match[1], pegs, colors)
        if match := _ONE_NUMBER.fullmatch(name):
            pegs = int(match[2])
            return cls("abb", pegs, pegs) if match[1] == "perm" else cls("mmb", pegs, 2)
        raise InputError(
            f"{quoted(text)} is not a game: write FAMILY:PEGSxCOLOURS (such as mm:4x6 or ab:4x10), "
            "perm:N, onemax:N, mastermind, super-mastermind, bulls-and-cows, wordle or jotto"
        )

    def __str__(self) -> str:
        return f"{self.family}:{self.pegs}x{self.colors}"

    @property
    def repeats(self) -> bool:
        """Whether a colour may occur twice in a code."""
        return self.family.startswith("mm")

    @property
    def whites(self) -> bool:
        """Whether answers count black and white pegs."""
        return kind_of(self) in (answers.BLACKS_AND_WHITES, answers.WHITES_PER_PEG)

    @property
    def size(self) -> int:
        """The number of codes."""
        return int(self.colors**self.pegs) if self.repeats else math.perm(self.colors, self.pegs)

    def codes(self) -> Iterator[Code]:
        """Every code, smallest first."""
        colors = range(self.colors)
        return (
            product(colors, repeat=self.pegs) if self.repeats else permutations(colors, self.pegs)
        )

    def score(self, guess: Sequence[int], secret: Sequence[int]) -> Answer:
        """The answer that `guess` gets when the secret is `secret`.

        A guess may also hold the spare colour, `colors`, which matches nothing.
        """
        guess, secret = as_colors(guess), as_colors(secret)
        if not len(guess) == len(secret) == self.pegs:
            raise InputError(f"a code of {self} has {self.pegs} pegs")
        for code, highest in (guess, self.colors), (secret, self.colors - 1):
            if min(code) < 0 or max(code) > highest:
                raise InputError(f"{quoted(code)} has a colour outside 0 to {self.colors - 1}")
        return score_codes(self, guess, secret)


def kind_of(game: Game) -> Kind:
    return _KINDS[game.family]


def score_codes(game: Game, guess: Sequence[int], secret: Sequence[int]) -> Answer:
    """`game.score` for loops over codes that are already checked."""
    return _KINDS[game.family].score(guess, secret)


def partition(game: Game, guess: Code, secrets: Iterable[Code]) -> dict[Answer, list[Code]]:
    """The secrets by their answer to `guess`, the winning one included, each part in order."""
    parts = defaultdict(list)
    for secret in secrets:
        parts[score_codes(game, guess, secret)].append(secret)
    return dict(parts)


def has_more_codes(game: Game, limit: int) -> bool:
    """Whether `game.size > limit`, without working out a number of a million digits."""
    size = 1
    for peg in range(game.pegs):
        size *= game.colors if game.repeats else game.colors - peg
        if size > limit:
            return True
    return False


def winning_answer(game: Game) -> Answer:
    return kind_of(game).win(game.pegs)


def as_game(game: Game | str) -> Game:
    """A caller's game, which may be given by its name."""
    return game if isinstance(game, Game) else Game.parse(game)


def as_answer(game: Game, value: Any) -> Answer:
    """Turn a caller's count or counts into an answer, or say what is wrong with their form."""
    if isinstance(winning_answer(game), Spelled):
        return _as_spelled(game, value)
    several = isinstance(value, Sequence | Iterator) or getattr(value, "ndim", 0) == 1
    try:
        parts = list(value) if several and not isinstance(value, bytes) else [value]
        if not game.whites and len(parts) == 2 and parts[1] is None:
            parts.pop()
        counts = [index(part) for part in parts]
    except TypeError:
        counts = []
    if len(counts) != 1 + game.whites:
        wanted = "two counts, black and white" if game.whites else "one count, of the blacks"
        raise InputError(f"the answer is {quoted(value)}, but {game} needs {wanted}")
    answer = Answer(*counts)
    if min(counts) < 0:
        raise InputError(f"the answer {answer} cannot occur: a count is never negative")
    return answer


def _as_spelled(game: Game, value: object) -> Answer:
    """Such an answer is given as itself, as its text, or as the number that its text is."""
    is_text = isinstance(value, str | Spelled)
    text = str(value) if is_text else str(whole(value))
    answer = kind_of(game).read(text, game.pegs)
    if answer is None:
        nothing = kind_of(game).of_number(0, game.pegs)
        raise InputError(
            f"the answer is {quoted(value)}, but {game} needs one "
            f"such as {quoted(str(nothing))} or {quoted(str(winning_answer(game)))}"
        )
    return answer


def as_code(values: object, pegs: int, colors: int, repeats: bool = True) -> Code:
    """Turn a caller's sequence into a code, or say what is wrong with it."""
    code = as_colors(values)
    if len(code) != pegs:
        raise InputError(f"{quoted(code)} has {len(code)} pegs, not {pegs}")
    if min(code) < 0 or max(code) >= colors:
        raise InputError(f"{quoted(code)} has a colour outside 0 to {colors - 1}")
    if not repeats and len(set(code)) < pegs:
        raise InputError(f"{quoted(code)} repeats a colour")
    return code
