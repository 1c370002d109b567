"""One line of a game as people type it: a guess with its answer, or a clue about one peg."""

import re
from typing import NamedTuple

from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Game
from keypeg.notation.answer_text import Notation, Written
from keypeg.notation.symbols import Symbols, glyphs
from keypeg.notation.text import plain, whole_number

_SEPARATORS = ",;:=|()[]{}\"'`>\u2192"
_ROW_NUMBER = re.compile(r"\s*(?:(?:row|guess|turn|try|week) ?\d+[.):]?|\d{1,3}[.)])\s+", re.I)
_ROUNDED = re.compile(r"[\d.]+e\+\d+", re.IGNORECASE)
_CLUE = re.compile(
    r"\W*(?:(?:peg|position|pos|slot) ?)?([0-9]{1,7})(?:st|nd|rd|th)?"
    r"(?:\s+is\s+(not\s+)?|\s+(isn'?t|not)\s+|\s*(!=|\u2260)\s*)(.*)",
    re.IGNORECASE,
)


class TypedRow(NamedTuple):
    guess: list[str]
    answer: Written


class TypedClue(NamedTuple):
    peg: int
    word: str
    holds: bool


class RowReader:
    """Cuts lines into words. What the words stand for is settled once all lines are read."""

    def __init__(self, game: Game, symbols: Symbols | None, notation: Notation) -> None:
        self.game, self.symbols, self.notation = game, symbols, notation
        # A character in one of the user's symbols is never punctuation.
        self._own = set("".join(symbols.names)) if symbols else set()
        stops = re.escape("".join(sorted(set(_SEPARATORS) - self._own)))
        self._word = re.compile(rf"(?:(?!->)[^\s{stops}])+")

    def without_comment(self, text: str) -> str:
        starts = [start for start in ("#", "//") if start[0] not in self._own]
        return re.split(rf"(?:^\"?|\s)(?:{'|'.join(starts)})", text)[0] if starts else text

    def has_symbol(self, text: str) -> bool:
        return not self._own.isdisjoint(text)

    def words(self, text: str) -> list[str]:
        return self._word.findall(text)

    def clue(self, text: str) -> TypedClue | None:
        """`3 is not red` or `2 is blue`; None if the line has another form."""
        if not (match := _CLUE.fullmatch(plain(text))):
            return None
        peg, words = int(match[1]), self.words(match[5])
        if not 1 <= peg <= self.game.pegs:
            raise InputError(f"pegs are numbered 1 to {self.game.pegs}, so there is no peg {peg}")
        if len(words) != 1:
            raise InputError(f"a clue names one colour, not {quoted(match[5])}")
        return TypedClue(peg - 1, words[0], not any(match.group(2, 3, 4)))

    def row(self, text: str) -> TypedRow:
        text = plain(text)
        if self.game.pegs > 3 and (numbered := _ROW_NUMBER.match(text)):
            text = text[numbered.end() :]
        readings = self._readings(text)
        for guess, rest in readings:
            if answer := self.notation.scan(rest):
                return TypedRow(guess, answer)
        raise InputError(self._fault(text, readings))

    def code(self, text: str) -> list[str]:
        """A guess or a secret with nothing after it."""
        text = plain(text)
        for guess, rest in self._readings(text):
            if not self.words(rest):
                return guess
        raise InputError(self._wrong_length(self.words(text)))

    def _readings(self, text: str) -> list[tuple[list[str], str]]:
        """The ways to take a guess from the front of a line, likeliest first, each with the rest.

        A guess is one word or a word a peg. Pieces are never joined: `123 1 1` is no `1231 1`.
        """
        pegs, found = self.game.pegs, list(self._word.finditer(text))
        if not found:
            return []
        words = [self._mended(match[0]) for match in found[:pegs]]
        together = self._pegs_in(words[0])
        readings = []
        if len(together) == pegs:
            readings.append((together, text[found[0].end() :]))
        if len(words) == pegs and not (words[0].isdecimal() and self._is_run(words[0])):
            apart = (words, text[found[pegs - 1].end() :])
            readings.insert(0 if words[0].isdecimal() or self._is_symbol(words[0]) else 1, apart)
        return readings

    def _mended(self, word: str) -> str:
        return word if self._is_symbol(word) else whole_number(word)

    def _is_symbol(self, word: str) -> bool:
        return self.symbols is not None and word in self.symbols

    def _is_run(self, number: str) -> bool:
        """Whether these digits must be several pegs, being too many for one colour."""
        too_long = len(number) > len(str(self.game.colors))
        return too_long and not self._is_symbol(number) and self.game.pegs > 1

    def _pegs_in(self, word: str) -> list[str]:
        if self.game.pegs == 1 or _ROUNDED.fullmatch(word):
            return [word]
        joined = "-" not in self._own and "-" in word.strip("-")
        return word.strip("-").split("-") if joined else glyphs(word)

    def _fault(self, text: str, readings: list[tuple[list[str], str]]) -> str:
        found = list(self._word.finditer(text))
        words = [match[0] for match in found]
        run = readings and len(self._pegs_in(self._mended(words[0]))) == self.game.pegs
        # An answer that starts too early or too late shows a guess of the wrong length.
        for at in range(1, min(len(found), self.game.pegs + 3)):
            if at != self.game.pegs and self.notation.scan(text[found[at - 1].end() :]):
                if run and (at < 3 or words[0].isdecimal()):
                    break
                return self._wrong_length(words[:at])
        if readings:
            return self.notation.complaint(readings[0][1])
        return self._wrong_length(words[:1] if words and self._is_run(words[0]) else words)

    def _wrong_length(self, words: list[str]) -> str:
        pegs, shown = self.game.pegs, quoted(" ".join(words))
        if len(words) == 1 and not self._is_symbol(words[0]):
            if _ROUNDED.fullmatch(word := self._mended(words[0])):
                return f"a spreadsheet has rounded the guess to {shown}: format its column as text"
            words = self._pegs_in(word)
            zero = self.symbols is None or "0" in self.symbols
            if zero and word.isdecimal() and len(word) < pegs:
                return (
                    f"{shown} has {len(word)} of {pegs} pegs: if it lost a leading zero, "
                    f"write {word.zfill(pegs)}"
                )
        return f"{shown} has {len(words)} peg{'s' * (len(words) != 1)}, not {pegs}"
