"""Games, codes and answers."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import permutations, product
from operator import eq, index
from typing import Any, NamedTuple

from keypeg.game.errors import InputError, quoted

Code = tuple[int, ...]

MAX_PEGS = MAX_COLORS = 1_000_000
FAMILIES = ("mm", "mmb", "ab", "abb", "mmp")

_NAMED = {"mastermind": "mm:4x6", "bulls-and-cows": "ab:4x10"}
_SIZED = re.compile(r"([a-z]+)(?::(\d{1,18})[x\u00d7](\d{1,18})|\((\d{1,18}),(\d{1,18})\))", re.A)
_ONE_NUMBER = re.compile(r"(perm|onemax):(\d{1,18})", re.A)


class Answer(NamedTuple):
    """The key pegs for one guess. `white` is None in a black-peg game."""

    black: int
    white: int | None = None

    def __str__(self) -> str:
        return str(self.black) if self.white is None else f"{self.black},{self.white}"


@dataclass(frozen=True)
class Game:
    """The rules of one game: its family, and how many pegs and colours it has."""

    family: str
    pegs: int
    colors: int

    def __post_init__(self) -> None:
        if self.family not in FAMILIES:
            raise InputError(f"unknown family {quoted(self.family)}: use {', '.join(FAMILIES)}")
        for count, noun, most in (
            (self.pegs, "pegs", MAX_PEGS),
            (self.colors, "colours", MAX_COLORS),
        ):
            if type(count) is not int or not 1 <= count <= most:
                raise InputError(f"a game has 1 to {most:,} {noun}, not {quoted(count)}")
        if not self.repeats and self.pegs > self.colors:
            raise InputError(f"{self} has more pegs than colours, but its colours may not repeat")

    @classmethod
    def parse(cls, text: str) -> "Game":
        """Read `mm:4x6`, `MM(4,6)`, `perm:7`, `onemax:20`, `mastermind` or `bulls-and-cows`."""
        if not isinstance(text, str):
            raise InputError(f"{quoted(text)} is not the name of a game, such as 'mm:4x6'")
        name = re.sub(r"\s*([:(),x])\s*", r"\1", text.strip().lower()[:200])
        name = _NAMED.get(name, name)
        if match := _SIZED.fullmatch(name):
            pegs, colors = (int(number) for number in match.groups()[1:] if number)
            return cls(match[1], pegs, colors)
        if match := _ONE_NUMBER.fullmatch(name):
            pegs = int(match[2])
            return cls("abb", pegs, pegs) if match[1] == "perm" else cls("mmb", pegs, 2)
        raise InputError(
            f"{quoted(text)} is not a game: write FAMILY:PEGSxCOLOURS (such as mm:4x6 or ab:4x10), "
            "perm:N, onemax:N, mastermind or bulls-and-cows"
        )

    def __str__(self) -> str:
        return f"{self.family}:{self.pegs}x{self.colors}"

    @property
    def repeats(self) -> bool:
        """Whether a colour may occur twice in a code."""
        return self.family.startswith("mm")

    @property
    def whites(self) -> bool:
        """Whether answers have white pegs."""
        return self.family not in ("mmb", "abb")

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
        """The answer that `guess` gets when the secret is `secret`."""
        if not len(guess) == len(secret) == self.pegs:
            raise InputError(f"a code of {self} has {self.pegs} pegs")
        black = sum(map(eq, guess, secret))
        if not self.whites:
            return Answer(black)
        if self.family == "mmp":
            common = sum(map(set(secret).__contains__, guess))
        elif self.pegs < 32:
            unmatched = list(secret)
            for color in guess:
                if color in unmatched:
                    unmatched.remove(color)
            common = self.pegs - len(unmatched)
        else:
            common = (Counter(guess) & Counter(secret)).total()
        return Answer(black, common - black)


def has_more_codes(game: Game, limit: int) -> bool:
    """Whether `game.size > limit`, without working out a number of a million digits."""
    size = 1
    for peg in range(game.pegs):
        size *= game.colors if game.repeats else game.colors - peg
        if size > limit:
            return True
    return False


def winning_answer(game: Game) -> Answer:
    return Answer(game.pegs, 0 if game.whites else None)


def as_game(game: Game | str) -> Game:
    """A caller's game, which may be given by its name."""
    return game if isinstance(game, Game) else Game.parse(game)


def as_answer(game: Game, value: Any) -> Answer:
    """Turn a caller's count or counts into an answer, or say what is wrong with their form."""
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


def as_code(values: object, pegs: int, colors: int, repeats: bool = True) -> Code:
    """Turn a caller's sequence into a code, or say what is wrong with it."""
    try:
        code = tuple(map(index, values))  # type: ignore[call-overload]
    except TypeError:
        raise InputError(f"{quoted(values)} is not a code: colours are integers") from None
    if len(code) != pegs:
        raise InputError(f"{quoted(code)} has {len(code)} pegs, not {pegs}")
    if min(code) < 0 or max(code) >= colors:
        raise InputError(f"{quoted(code)} has a colour outside 0 to {colors - 1}")
    if not repeats and len(set(code)) < pegs:
        raise InputError(f"{quoted(code)} repeats a colour")
    return code
