"""Answers that are no counts of key pegs: what their readers share, and those of one number.

They have few spellings, so an answer is one of those with a label at most, or it is refused.
"""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import replace

from keypeg.game.answers import WIN
from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Answer, Game, as_answer, winning_answer
from keypeg.notation.answer_scan import Written
from keypeg.notation.text import plain

_EDGES = " \t,;:|=\"'`()[]\u2192"
_LABEL = re.compile(
    r"(?:[-=]+>|-+(?=\s)|(?:answer|feedback|result|scored?|response|reply|got|gives|gave|marks"
    r"|pattern|colou?rs)\b)",
    re.IGNORECASE,
)
_WIN = re.compile(r"(?:(?:you|i) )?(?:win|won)|solved|(?:you )?got it", re.IGNORECASE)
_ASIDE = re.compile(r"(.*\S)\s+\(([^\W\d]+(?:[ ,']+[^\W\d]+)*)\)\W*")
# An aside with one of these may change the answer.
_DOUBT = re.compile(
    r"\b(?:or|not|maybe|should|actually|wrong|typo|lie|least|most|win|won|yes|no|one|two|three"
    r"|four|five|gr[ae]y|green|yellow)\b",
    re.IGNORECASE,
)


class SpelledReader(ABC):
    """Finds and reads the answers of one kind. `own` holds characters that are no punctuation."""

    own: frozenset[str] = frozenset()

    def __init__(self, game: Game, marks: str | None) -> None:
        if marks is not None:
            raise InputError(f"--marks is for key pegs and marks, but {game} has neither")
        self.game = game

    def scan(self, text: str) -> Written | None:
        """The answer that `text` is, or None if it is in no known notation."""
        for bare in self._undressed(plain(text)):
            if written := self._written(bare):
                return written
            if _WIN.fullmatch(bare):
                return Written(bare, spelled=str(winning_answer(self.game)))
        return None

    def scan_among_words(self, text: str, lead_in: bool) -> Written | None:
        """An answer with a remark in brackets after it."""
        match = _ASIDE.fullmatch(text)
        if match is None or _DOUBT.search(match[2]):
            return None
        written = self.scan(match[1])
        return written and replace(written, remark=match[2])

    def learn(self, answers: Iterable[Written]) -> None:  # noqa: B027
        """Note what these answers show about the others."""

    def read(self, written: Written) -> Answer:
        try:
            return as_answer(self.game, written.spelled)
        except InputError:
            raise InputError(self.complaint(written.text)) from None

    def complaint(self, text: str) -> str:
        text = text.strip(' \t,;:|"')
        cause = f"{quoted(text)} is not an answer" if text else "the answer is missing"
        return f"{cause}: {self.remedy(text)}"

    def typed(self, answer: Answer) -> str:
        """A text that is read as `answer`."""
        return str(answer)

    def meaning(self, word: str) -> str | None:
        """What a sign or a word of a legend stands for."""
        return None

    @abstractmethod
    def in_words(self, answer: Answer) -> str: ...

    @abstractmethod
    def remedy(self, text: str) -> str:
        """What to write instead of `text`."""

    @abstractmethod
    def _written(self, text: str) -> Written | None: ...

    def _undressed(self, text: str) -> Iterator[str]:
        """The text, then with one label or arrow less each time."""
        edges = "".join(set(_EDGES) - self.own)
        while True:
            label = _LABEL.match(text.lstrip(edges.replace("=", "")))
            if not (label and label[0].endswith(">")):
                text = text.strip(edges)
                yield text
                if text[-1:] in (".", "!") and text[-1] not in text[:-1]:
                    yield text[:-1].rstrip(edges)
                label = _LABEL.match(text)
            if label is None:
                return
            text = label.string[label.end() :]


class _OneNumberReader(SpelledReader):
    def _number(self, text: str, number: int) -> Written:
        # A number in digits may also be a peg or a row's number, and the rows allow for that.
        numbers = (number,) if text.isdecimal() else ()
        return Written(text, numbers=numbers, spelled=str(number))


class InCommonReader(_OneNumberReader):
    _COUNTS = ("zero", "one", "two", "three", "four", "five", "six")
    _COUNT = re.compile(
        r"(?:(?:in )?common|total|jots|matches)? ?[:=]? ?(\d{1,7}|[a-z]+)"
        r"(?:(?: ?/ ?| of | out of )(\d{1,7}))?"
        r"(?: (?:letter|digit|colou?r|peg)s?)?"
        r"(?: (?:in common|common|(?:in )?total|shared|jots?|match(?:es|ing)?|correct|right))?"
    )

    def in_words(self, answer: Answer) -> str:
        return "a win" if str(answer) == WIN else f"{answer} in common"

    def remedy(self, text: str) -> str:
        return f"write the number in common, from 0 to {self.game.pegs}, or {WIN}"

    def _written(self, text: str) -> Written | None:
        lowered = " ".join(text.lower().split())
        if lowered in ("-", "none", "nothing"):
            return self._number(text, 0)
        match = self._COUNT.fullmatch(lowered)
        if match is None or int(match[2] or self.game.pegs) != self.game.pegs:
            return None
        if match[1] in self._COUNTS:
            return self._number(text, self._COUNTS.index(match[1]))
        is_count = match[1].isdecimal() and len(match[1]) <= len(str(self.game.pegs))
        return self._number(text, int(match[1])) if is_count else None


class YesOrNoReader(_OneNumberReader):
    _NUMBERS = (("0", "no", "n", "false", "none", "-"), ("1", "yes", "y", "true"))

    def in_words(self, answer: Answer) -> str:
        return {WIN: "a win", "0": "no peg in place", "1": "some peg in place"}[str(answer)]

    def remedy(self, text: str) -> str:
        return f"write 1 or yes if some peg is in place, 0 or no if none is, or {WIN}"

    def meaning(self, word: str) -> str | None:
        written = self._written(word)
        return written.spelled if written else None

    def _written(self, text: str) -> Written | None:
        for number, spellings in enumerate(self._NUMBERS):
            if text.lower() in spellings:
                return self._number(text, number)
        # Refused when it is read, so that the digit is never taken for a peg instead.
        return self._number(text, int(text)) if re.fullmatch("[2-9]", text) else None
