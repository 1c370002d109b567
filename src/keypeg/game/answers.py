"""The kinds of answer: what each is, how it is scored and how it is written.

Every answer is an `Answer`, and it wins if its `black` is the number of pegs. Files, the search and
the proofs know an answer by its *number*, which is smallest for the answer that tells of no match.
"""

import re
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from operator import eq, index
from typing import NamedTuple

from keypeg.game.errors import InputError, quoted

GREY, YELLOW, GREEN = MARKS = "BYG"
WIN = "win"  # where the kind's own numbers cannot tell it


class _KeyPegs(NamedTuple):
    black: int
    white: int | None = None


class Answer(_KeyPegs):
    """The key pegs for one guess. `white` is None in a black-peg game."""

    __slots__ = ()

    def __new__(cls, black: int, white: int | None = None) -> "Answer":
        try:
            return tuple.__new__(cls, (index(black), None if white is None else index(white)))
        except TypeError:
            given = quoted(black if white is None else (black, white))
            raise InputError(f"{given} is not an answer: its counts are whole numbers") from None

    def __str__(self) -> str:
        return str(self.black) if self.white is None else f"{self.black},{self.white}"


class Spelled(Answer):
    """An answer that is not a count of key pegs. Its text is a third item, and says all of it."""

    __slots__ = ()

    def __new__(cls, black: int, white: int | None, text: str) -> "Spelled":
        return tuple.__new__(cls, (black, white, text))

    def __str__(self) -> str:
        *_, text = self
        return str(text)

    def __repr__(self) -> str:
        return f"<answer {self}>"


class Kind(ABC):
    """One rule for answers."""

    counts_blacks = True  # whether an answer's `black` is the number of pegs in their place

    @abstractmethod
    def score(self, guess: Sequence[int], secret: Sequence[int]) -> Answer: ...

    @abstractmethod
    def losing_answers(self, pegs: int) -> int:
        """No guess can get more different answers than this, besides the winning one."""

    @abstractmethod
    def number(self, answer: Answer, pegs: int) -> int: ...

    @abstractmethod
    def of_number(self, number: int, pegs: int) -> Answer: ...

    @abstractmethod
    def read(self, text: str, pegs: int) -> Answer | None:
        """The answer that `str` writes so, or None."""

    def win(self, pegs: int) -> Answer:
        return self.score(range(pegs), range(pegs))


class _Blacks(Kind):
    def score(self, guess: Sequence[int], secret: Sequence[int]) -> Answer:
        return _answer(_blacks(guess, secret), None)

    def losing_answers(self, pegs: int) -> int:
        return pegs

    def number(self, answer: Answer, pegs: int) -> int:
        return answer.black

    def of_number(self, number: int, pegs: int) -> Answer:
        return Answer(number)

    def read(self, text: str, pegs: int) -> Answer | None:
        return Answer(int(text)) if re.fullmatch(_COUNT, text) else None

    def win(self, pegs: int) -> Answer:
        return Answer(pegs)


class _BlacksAndWhites(Kind):
    def score(self, guess: Sequence[int], secret: Sequence[int]) -> Answer:
        black = _blacks(guess, secret)
        return _answer(black, _common(guess, secret) - black)

    def losing_answers(self, pegs: int) -> int:
        return pegs * (pegs + 3) // 2

    def number(self, answer: Answer, pegs: int) -> int:
        return answer.black * (pegs + 1) + (answer.white or 0)

    def of_number(self, number: int, pegs: int) -> Answer:
        return Answer(*divmod(number, pegs + 1))

    def read(self, text: str, pegs: int) -> Answer | None:
        counts = re.fullmatch(f"({_COUNT}),({_COUNT})", text)
        return Answer(int(counts[1]), int(counts[2])) if counts else None

    def win(self, pegs: int) -> Answer:
        return Answer(pegs, 0)


class _WhitesPerPeg(_BlacksAndWhites):
    """Every misplaced peg of the guess whose colour the secret has gets a white."""

    def score(self, guess: Sequence[int], secret: Sequence[int]) -> Answer:
        black = _blacks(guess, secret)
        return _answer(black, sum(map(set(secret).__contains__, guess)) - black)


class _Marks(Kind):
    """`black` counts the greens and `white` the yellows. The number reads the marks in base 3."""

    def score(self, guess: Sequence[int], secret: Sequence[int]) -> Answer:
        unmatched = Counter(
            held for asked, held in zip(guess, secret, strict=True) if asked != held
        )
        marks = []
        for asked, held in zip(guess, secret, strict=True):
            if asked == held:
                marks.append(GREEN)
            elif unmatched.get(asked):
                unmatched[asked] -= 1
                marks.append(YELLOW)
            else:
                marks.append(GREY)
        return _marked("".join(marks))

    def losing_answers(self, pegs: int) -> int:
        return int(3**pegs) - 1 - pegs  # one yellow among greens has no other place

    def number(self, answer: Answer, pegs: int) -> int:
        number = 0
        for mark in str(answer):
            number = 3 * number + MARKS.index(mark)
        return number

    def of_number(self, number: int, pegs: int) -> Answer:
        return _marked("".join(MARKS[number // 3**place % 3] for place in reversed(range(pegs))))

    def read(self, text: str, pegs: int) -> Answer | None:
        return _marked(text) if len(text) == pegs and set(text) <= set(MARKS) else None


class _OneNumber(Kind):
    """A number up to `most`, which is kept as `white`; or the win, which is numbered next."""

    counts_blacks = False

    @abstractmethod
    def most(self, pegs: int) -> int: ...

    @abstractmethod
    def count(self, guess: Sequence[int], secret: Sequence[int]) -> int: ...

    def score(self, guess: Sequence[int], secret: Sequence[int]) -> Answer:
        if all(map(eq, guess, secret)):
            return self.win(len(guess))
        return _numbered(self.count(guess, secret))

    def losing_answers(self, pegs: int) -> int:
        return self.most(pegs) + 1

    def number(self, answer: Answer, pegs: int) -> int:
        return self.most(pegs) + 1 if answer.white is None else answer.white

    def of_number(self, number: int, pegs: int) -> Answer:
        return _numbered(number) if number <= self.most(pegs) else self.win(pegs)

    def read(self, text: str, pegs: int) -> Answer | None:
        if text == WIN:
            return self.win(pegs)
        is_count = re.fullmatch(_COUNT, text) and int(text) <= self.most(pegs)
        return _numbered(int(text)) if is_count else None

    def win(self, pegs: int) -> Answer:
        return Spelled(pegs, None, WIN)


class _InCommon(_OneNumber):
    def most(self, pegs: int) -> int:
        return pegs

    def count(self, guess: Sequence[int], secret: Sequence[int]) -> int:
        return _common(guess, secret)


class _YesOrNo(_OneNumber):
    def most(self, pegs: int) -> int:
        return 1

    def count(self, guess: Sequence[int], secret: Sequence[int]) -> int:
        return int(any(map(eq, guess, secret)))


BLACKS = _Blacks()
BLACKS_AND_WHITES = _BlacksAndWhites()
WHITES_PER_PEG = _WhitesPerPeg()
MARK_PER_PEG = _Marks()
IN_COMMON = _InCommon()
YES_OR_NO = _YesOrNo()

_COUNT = "0|[1-9][0-9]{0,17}"


def _blacks(guess: Sequence[int], secret: Sequence[int]) -> int:
    return sum(map(eq, guess, secret))


def _common(guess: Sequence[int], secret: Sequence[int]) -> int:
    """Black + white: the colours that the two codes share, counted with their repeats."""
    if len(guess) >= 32:
        return (Counter(guess) & Counter(secret)).total()
    unmatched = list(secret)
    for color in guess:
        if color in unmatched:
            unmatched.remove(color)
    return len(guess) - len(unmatched)


# Looking an answer up is quicker than making it, and the branches of a tree then share it.
_answer = lru_cache(maxsize=1024)(Answer)


@lru_cache(maxsize=1024)
def _marked(marks: str) -> Answer:
    return Spelled(marks.count(GREEN), marks.count(YELLOW), marks)


@lru_cache(maxsize=1024)
def _numbered(count: int) -> Answer:
    return Spelled(0, count, str(count))
