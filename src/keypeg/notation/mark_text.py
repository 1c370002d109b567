"""A mark for each peg, as people write it: `BYGBB`, `01200`, coloured squares, or in words."""

import re
from collections.abc import Iterable, Iterator

from keypeg.game.answers import GREEN, GREY, MARK_PER_PEG, MARKS, YELLOW
from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Answer, Game, as_answer, kind_of
from keypeg.notation.answer_scan import Written
from keypeg.notation.spelled_text import SpelledReader
from keypeg.notation.symbols import glyphs
from keypeg.notation.text import plain

NAMES = {GREY: "grey", YELLOW: "yellow", GREEN: "green"}

# By the names that chat programs give them.
_SQUARES = {
    "black_large_square": "\u2b1b",
    "white_large_square": "\u2b1c",
    "yellow_square": "\U0001f7e8",
    "green_square": "\U0001f7e9",
    "blue_square": "\U0001f7e6",
    "orange_square": "\U0001f7e7",
}
SQUARES = "".join(_SQUARES.values())
_GREYS, _USUAL, _HIGH_CONTRAST = SQUARES[:2], SQUARES[2:4], SQUARES[4:]
_OTHER_GREYS = "-._"
# Each is grey, yellow and green. One answer keeps to one of them.
_ALPHABETS = [
    *(grey + "yg" for grey in "b" + _OTHER_GREYS),
    "012",
    *(grey + colors for grey in _GREYS for colors in (_USUAL, _HIGH_CONTRAST)),
    *((grey, "yellow", "green") for grey in ("grey", "gray", "black")),
    ("absent", "present", "correct"),
]
_SHORTCODE = re.compile(rf":(?:large_)?({'|'.join(_SQUARES)}):")
_GIVE_MARKS = "give --marks with your three characters for grey, yellow and green"


def has_marks(game: Game) -> bool:
    return kind_of(game) is MARK_PER_PEG


def with_squares(text: str) -> str:
    """`:green_square:` becomes the square."""
    return _SHORTCODE.sub(lambda match: _SQUARES[match[1]], text)


class MarkReader(SpelledReader):
    """`marks` are the user's own characters for grey, yellow and green."""

    def __init__(self, game: Game, marks: str | None) -> None:
        super().__init__(game, None)
        own = glyphs(plain(str(marks))) if marks is not None else []
        are_three = len(own) == len(set(own)) == 3 and not re.search(r'[\s,;"]', "".join(own))
        if marks is not None and not are_three:
            raise InputError(
                f"in {game} --marks takes three characters, for grey, yellow and green (as xyg), "
                f"not {quoted(marks)}"
            )
        self._own = own
        self.own = frozenset("".join(own))
        self._keeps_case = len({sign.lower() for sign in own}) < len(own)
        mine = dict(zip(map(self._folded, own), MARKS, strict=False))
        self._alphabets = [mine] if mine else []
        for alphabet in _ALPHABETS:
            meanings = dict(zip(alphabet, MARKS, strict=True))
            if all(meanings.get(sign.lower(), mark) == mark for sign, mark in mine.items()):
                self._alphabets.append(meanings)
        self._seen: set[str] = set()

    def learn(self, answers: Iterable[Written]) -> None:
        for written in answers:
            self._seen.update(written.signs)

    def read(self, written: Written) -> Answer:
        signs = set(written.signs) - set(self._own)
        seen = (self._seen - set(self._own)) | signs
        text = quoted(written.text)
        # A capital that only starts the answer is the keyboard's doing.
        two_in_one = {"g", "G"} <= signs and not "".join(written.signs).istitle()
        has_grey = not seen.isdisjoint("bB" + _OTHER_GREYS)
        if signs & {"g", "G"} and (two_in_one or ({"g", "G"} <= seen and not has_grey)):
            raise InputError(
                f"{text} is ambiguous: of g and G, one may be grey and the other green; "
                f"write B for grey, or {_GIVE_MARKS}"
            )
        two_palettes = not seen.isdisjoint(_USUAL) and not seen.isdisjoint(_HIGH_CONTRAST)
        if two_palettes and not signs.isdisjoint(_HIGH_CONTRAST):
            raise InputError(
                f"{text} is ambiguous: orange and blue stand for green and yellow only where "
                f"those do not occur; {_GIVE_MARKS}"
            )
        return as_answer(self.game, written.spelled)

    def in_words(self, answer: Answer) -> str:
        return ", ".join(NAMES[mark] for mark in str(answer))

    def typed(self, answer: Answer) -> str:
        signs = dict(zip(MARKS, self._own or MARKS, strict=True))
        return "".join(signs[mark] for mark in str(answer))

    def remedy(self, text: str) -> str:
        pegs = self.game.pegs
        signs = glyphs(text)
        if signs and self._spelled(signs):
            lost = text.isdecimal() and len(signs) < pegs
            zeros = f"; if it lost a leading zero, write {text.zfill(pegs)}" if lost else ""
            return f"it has {len(signs)} of {pegs} marks{zeros}"
        if self._own:
            return f"write {pegs} marks, with {' '.join(self._own)} for grey, yellow and green"
        return (
            f"write {pegs} marks, with B Y G or 0 1 2 for grey, yellow and green, "
            "or give --marks with your own three"
        )

    def meaning(self, word: str) -> str | None:
        return self._spelled([word]) or _VERDICTS.get(word.lower())

    def _written(self, text: str) -> Written | None:
        for signs in self._splits(with_squares(text)):
            if len(signs) == self.game.pegs and (spelled := self._spelled(signs)):
                return Written(text, spelled=spelled, signs=tuple(signs))
        return None

    def _splits(self, text: str) -> Iterator[list[str]]:
        """All together, or all apart."""
        yield glyphs(text)
        yield [word.strip("'\"") for word in re.split(r"[\s,;|]+", text)]

    def _spelled(self, signs: list[str]) -> str | None:
        for alphabet in self._alphabets:
            is_own = bool(self._own) and alphabet is self._alphabets[0]
            folded = [self._folded(sign) if is_own else sign.lower() for sign in signs]
            if all(sign in alphabet for sign in folded):
                return "".join(alphabet[sign] for sign in folded)
        return None

    def _folded(self, sign: str) -> str:
        return sign if self._keeps_case else sign.lower()


# What else a legend may call the marks.
_VERDICTS = {
    **dict.fromkeys(["miss", "wrong", "white"], GREY),
    **dict.fromkeys(["misplaced", "elsewhere", "blue"], YELLOW),
    **dict.fromkeys(["exact", "hit", "right"], GREEN),
}
