"""Finds the stretches of a line that could be a guess: one word, or a word for each peg."""

import itertools
import re
from collections.abc import Iterable, Iterator, Sequence
from string import ascii_lowercase
from typing import NamedTuple

from keypeg.game.errors import quoted
from keypeg.game.rules import Game
from keypeg.notation.color_names import NAMED_COLORS
from keypeg.notation.mark_text import SQUARES, has_marks
from keypeg.notation.symbols import Symbols, fold, glyphs
from keypeg.notation.text import whole_number
from keypeg.notation.tokens import LABELS, UNSPACED, is_hole, kind_of
from keypeg.notation.vocabulary import Kind

# With more colours than this, a guess may be any word of the language.
MOST_COLORS_WITHOUT_WORDS = 20

_SEPARATORS = ",;:=|()[]{}\"'`<>!\u2192\u21d2\u2502\u2503\u2551\u00ab\u00bb"
_ROUNDED = re.compile(r"[\d.]+e\+\d+", re.IGNORECASE)
# The words that sentences are made of. Outside a plain row, only --symbols makes one a colour.
_NEVER_PEGS = LABELS | {
    *(Kind.SECRET, Kind.PEG, Kind.NUMBER, Kind.ALL, Kind.OTHER),
    *(Kind.VERB, Kind.NOT, Kind.AMONG, Kind.HEDGE, Kind.FILLER),
}
_RARELY_PEGS = {Kind.UNKNOWN, Kind.TITLE, Kind.NUMBER, Kind.FILLER}
_PLAIN_ANSWER = re.compile(r"[\s,;:]+(?:\d+(?:[\s,;]+\d+)?|[BW]+|-)\s*")
# A guess starts within so many words of the start of its line.
_MOST_WORDS_BEFORE = 60


class Word(NamedTuple):
    text: str
    start: int
    end: int


class Span(NamedTuple):
    """A possible guess. It is `joined` to a neighbouring word that might be one more peg."""

    pegs: list[str]
    start: int
    end: int
    spaced: bool = False
    joined_left: bool = False
    joined_right: bool = False

    @property
    def numeric(self) -> bool:
        return all(peg.isdecimal() or is_hole(peg) for peg in self.pegs)

    @property
    def mixed(self) -> bool:
        """Whether the pegs are of several kinds: numbers, characters and names."""
        named = [peg for peg in self.pegs if not is_hole(peg)]
        kinds = {"number" if peg.isdecimal() else len(glyphs(peg)) > 1 for peg in named}
        return len(kinds) > 1


class GuessFinder:
    def __init__(self, game: Game, symbols: Symbols | None, marks: Iterable[str] = ()) -> None:
        self._game, self._symbols = game, symbols
        # A character in one of the user's symbols or marks is never punctuation.
        self.own = set("".join(symbols.names)) if symbols else set()
        self.own.update(marks)
        self._squares = SQUARES if has_marks(game) else ""
        stops = re.escape("".join(sorted(set(_SEPARATORS + self._squares) - self.own)))
        letter = rf"(?:(?!-+>)[^\s{stops}{UNSPACED}])"
        if re.search(f"[{UNSPACED}]", "".join(self.own)):
            self._word = re.compile(rf"(?:(?!-+>)[^\s{stops}])+")
        else:
            signed = rf"[0-9]{{{max(game.pegs, 3)}}}(?=[-+])"
            self._word = re.compile(rf"{signed}|{letter}+|[{UNSPACED}]+")

    def words(self, text: str) -> list[Word]:
        words = []
        for match in self._word.finditer(text):
            word = match[0] if self.is_symbol(match[0]) else whole_number(match[0])
            if "." not in self.own:
                word = word.rstrip(".") or word
            words.append(Word(word, match.start(), match.end()))
        return words

    def spans(self, text: str) -> Iterator[Span]:
        """Pieces are never joined: `123 1 1` is no `1231 1`."""
        words = self.words(text)
        listed = [word for word in words if word.text != "and" or self.is_symbol("and")]
        for word in words:
            if pegs := self._together(word.text):
                yield Span(pegs, word.start, word.end)
        if self._game.pegs > 1:
            for at in range(min(len(listed) - self._game.pegs + 1, _MOST_WORDS_BEFORE)):
                if span := self._apart(text, listed, at):
                    yield span

    def is_symbol(self, word: str) -> bool:
        return self._symbols is not None and word in self._symbols

    def names_a_color(self, word: str) -> bool:
        return len(word) > 1 and (self.is_symbol(word) or fold(word) in NAMED_COLORS)

    def is_run(self, word: str) -> bool:
        """Whether these are digits that must be several pegs, being too many for one colour."""
        too_long = word.isdecimal() and len(word) > len(str(self._game.colors))
        return too_long and not self.is_symbol(word) and self._game.pegs > 1

    def pegs_in(self, word: str) -> list[str]:
        if self._game.pegs == 1 or _ROUNDED.fullmatch(word):
            return [word]
        for joiner in "-/":
            if joiner not in self.own and joiner in word.strip(joiner):
                return word.strip(joiner).split(joiner)
        return glyphs(word)

    def wrong_length(self, words: Sequence[str]) -> str:
        pegs, shown = self._game.pegs, quoted(" ".join(words))
        if len(words) == 1 and not self.is_symbol(words[0]):
            word = words[0]
            if _ROUNDED.fullmatch(word):
                return f"a spreadsheet has rounded the guess to {shown}: format its column as text"
            words = self.pegs_in(word)
            zero = self._symbols is None or "0" in self._symbols
            if zero and word.isdecimal() and len(word) < pegs:
                return (
                    f"{shown} has {len(word)} of {pegs} pegs: if it lost a leading zero, "
                    f"write {word.zfill(pegs)}"
                )
        if len(words) == pegs:
            return f"{shown} is not a guess: write _ for an empty hole, or give --symbols"
        return f"{shown} has {len(words)} peg{'s' * (len(words) != 1)}, not {pegs}"

    def _together(self, word: str) -> list[str] | None:
        pegs = self.pegs_in(word)
        if len(pegs) != self._game.pegs or not all(map(self._can_be_peg, pegs)):
            return None
        if all(map(self.is_symbol, pegs)) or self._game.pegs == 1:
            return pegs
        if self._game.colors > MOST_COLORS_WITHOUT_WORDS or not word.isalpha():
            return pegs
        if set(word.lower()) <= set(ascii_lowercase[: self._game.colors]):
            return pegs
        is_plain_word = self.names_a_color(word) or kind_of(word) is not Kind.UNKNOWN
        return None if is_plain_word and not (word.isupper() and len(word) < 4) else pegs

    def _can_be_peg(self, word: str) -> bool:
        if word.isdecimal() or self.is_symbol(word) or is_hole(word):
            return True
        is_character = len(word) == 1 and word < "\u3000"
        if word.startswith("#") or (not is_character and kind_of(word) in _NEVER_PEGS):
            return False
        return bool(word) and (not word.isascii() or any(map(str.isalnum, word)))

    def _apart(self, text: str, words: list[Word], at: int) -> Span | None:
        end = at + self._game.pegs
        run = words[at:end]
        pegs = [word.text for word in run]
        allowed = all(map(self._can_be_peg, pegs)) or (not at and self._is_plain_row(text, run))
        if not allowed or not self._alike(pegs):
            return None
        gaps = [_gap(text, *pair) for pair in itertools.pairwise(run)]
        if not _evenly_parted(gaps, pegs):
            return None
        before = _gap(text, words[at - 1], run[0]) if at else None
        after = _gap(text, run[-1], words[end]) if end < len(words) else None
        if self._leaves_out_a_hole(words, at):
            return None
        # In `1 2 3 1,0` the last two numbers belong together.
        half_answer = self._game.whites and [word.text for word in words[end:]] == ["0"]
        if half_answer and after in (",", ";") and after not in gaps:
            return None
        return Span(
            pegs,
            run[0].start,
            run[-1].end,
            spaced=True,
            joined_left=before in gaps,
            joined_right=after in gaps,
        )

    def _is_plain_row(self, text: str, run: list[Word]) -> bool:
        """In `on off on off 1,0`, words that sentences are made of can be nothing but pegs."""
        names = [word.text for word in run]
        if self._symbols or len(names) < 3 or not _PLAIN_ANSWER.fullmatch(text, run[-1].end):
            return False
        if not all(name.isalpha() and name.islower() and len(name) > 1 for name in names):
            return False
        kinds = set(map(kind_of, names))
        return kinds <= _RARELY_PEGS and not any(map(self.names_a_color, names))

    def _leaves_out_a_hole(self, words: list[Word], at: int) -> bool:
        """A hole beside a guess is one peg more, unless it is a bullet or an empty key peg."""
        before = [word.text for word in words[:at]]
        after = [word.text for word in words[at + self._game.pegs :]]
        if before and before != ["*"] and is_hole(before[-1]):
            return True
        # `None of the digits` starts an answer.
        if not after or not is_hole(after[0]) or kind_of(after[0]) is Kind.NUMBER:
            return False
        return any(map(str.isalnum, "".join(after[1:])))

    def _alike(self, pegs: list[str]) -> bool:
        """Whether these words are all numbers, all characters or all names."""
        named = [peg for peg in pegs if not is_hole(peg)]
        if all(map(self.is_symbol, named)) or all(len(glyphs(peg)) == 1 for peg in named):
            return True
        if not any(peg[0].isdecimal() for peg in named):
            return not any(peg.count("-") + 1 == len(pegs) > 2 for peg in named)
        return all(peg.isdecimal() and not self.is_run(peg) for peg in named)


def _gap(text: str, left: Word, right: Word) -> str:
    full_stop = "." if text[left.end - 1] == "." and not left.text.endswith(".") else ""
    return full_stop + text[left.end : right.start]


def _evenly_parted(gaps: list[str], pegs: list[str]) -> bool:
    """Whether nothing sets one of these words off from the others, as it would a row's number."""
    marks = {gap.replace(" ", "") for gap in gaps}
    if not any(map(str.isdecimal, pegs)):
        marks = {mark for mark in marks if "and" not in mark}
    if len(marks) > 1 or "" in gaps:
        return False
    aligned = len(set(map(len, pegs))) > 1 or len(gaps) < 2
    return aligned or not pegs[0].isdecimal() or len(gaps[0]) <= max(map(len, gaps[1:]))
