"""Answers as people write them: `1,2`, `1A2B`, `+1-2`, `1 bull, 2 cows`, `BWW`, `none`."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Answer, Game
from keypeg.notation.text import plain, whole_number

BLACK, WHITE = 0, 1

_BLACK_WORDS = "black bull exact correct right hit strike red likeness beam match"
_WHITE_WORDS = "white cow misplaced blow ball near close partial"
_SIDES = {
    **dict.fromkeys([*_BLACK_WORDS.split(), *"ashkr+\u25cf\u26ab\u25a0\u2b1b\u2022"], BLACK),
    **dict.fromkeys([*_WHITE_WORDS.split(), *"wc\u25cb\u26aa\u25ef\u25a1\u2b1c\u25e6"], WHITE),
}
_PLURALS = {f"{word}s": word for word in _SIDES if len(word) > 1} | {"matches": "match"}
# What B stands for in the notation that each of these marks belongs to.
_B_BESIDE = {
    **dict.fromkeys(["w", "c", "black", "white", "bull", "cow"], BLACK),
    **dict.fromkeys(["a", "s", "h", "strike", "ball", "blow"], WHITE),
}
_EITHER = ("b", "x", "o", "-")
_FILLERS = "-._\u00b7"
_NOTHING = re.compile(r"none|nothing|nil|miss|no pegs?|[-._\u00b7\u2205 ]+")
_NUMBER_WORDS = {"no": 0, "zero": 0, "one": 1, "two": 2, "three": 3, "four": 4, "five": 5, "six": 6}
_PUNCTUATION = re.compile(r"""->|=>|[\s,;:=|()\[\]{}"'\u2192&]+|\b(?:and|pegs?)\b""")


@dataclass(frozen=True)
class Written:
    """An answer before its marks are given a meaning: bare numbers, or a count for each mark."""

    text: str
    numbers: tuple[int, ...] = ()
    counts: tuple[tuple[str, int], ...] = ()
    drawn: bool = False


class Notation:
    """Reads answers. A mark that tools use both ways takes its meaning from the other answers.

    `marks` fixes the meaning of two characters: exact, then misplaced.
    """

    def __init__(self, game: Game, marks: str | None = None) -> None:
        self._game = game
        fixed = plain(marks or "").lower()
        if marks is not None and not re.fullmatch(r"([^\s\d,;])(?!\1)[^\s\d,;]", fixed):
            raise InputError(
                f"--marks takes two characters, exact then misplaced (as XO), not {quoted(marks)}"
            )
        self._fixed = {mark: side for side, mark in enumerate(fixed)}
        self._sides = _SIDES | self._fixed
        self._seen: dict[str, set[int]] = {mark: set() for mark in _EITHER}

    def scan(self, text: str) -> Written | None:
        """The parts of an answer, or None if `text` is in no known notation."""
        words = _PUNCTUATION.sub(" ", plain(text).lower()).split()
        tidy = " ".join(str(_NUMBER_WORDS.get(word, whole_number(word))) for word in words)
        shown = text.strip(' \t,;:|"')
        if not tidy or re.search(r"\d{8}", tidy):
            return None
        if _NOTHING.fullmatch(tidy) and not self._fixed.keys() & set(tidy):
            return Written(shown)
        tidy = re.sub(r"^- (?=[^-])", "", tidy) if "-" not in self._fixed else tidy
        if re.fullmatch(r"\d+(( | ?[-/] ?)\d+)?", tidy, re.ASCII):
            return Written(shown, self._numbers(tidy))
        if re.search(r"\d", tidy):
            counts = self._counted(tidy)
            return Written(shown, counts=counts) if counts else None
        counts = self._drawn(tidy)
        return Written(shown, counts=counts, drawn=True) if counts else None

    def learn(self, answers: Iterable[Written]) -> None:
        """Note what these answers show about the marks that can mean either."""
        for written in answers:
            for mark, _ in written.counts:
                if mark in _B_BESIDE:
                    self._seen["b"].add(_B_BESIDE[mark])
                if mark == "+":
                    self._seen["-"].add(WHITE)
                if mark in _EITHER and (side := self._side_by_partner(mark, written)) is not None:
                    self._seen[mark].add(side)

    def read(self, written: Written) -> Answer:
        """The answer meant. Whether the game can give it is left to the caller."""
        game, text = self._game, quoted(written.text)
        found = dict(enumerate(written.numbers))
        for mark, count in written.counts:
            side = self._side(mark, written)
            if side in found:
                raise InputError(f"{text} counts the {('blacks', 'whites')[side]} twice")
            found[side] = count
        if not game.whites:
            if WHITE in found:
                raise InputError(f"{text} has whites, but {game} answers with blacks only")
            return Answer(found.get(BLACK, 0))
        if len(written.numbers) == 1:
            raise InputError(f"{text} is one number, but {game} answers with two: black,white")
        return Answer(found.get(BLACK, 0), found.get(WHITE, 0))

    def parse(self, text: str) -> Answer:
        """Read one answer, and remember its notation for the next."""
        if (written := self.scan(text)) is None:
            raise InputError(self.complaint(text))
        answer = self.read(written)
        self.learn([written])
        return answer

    def complaint(self, text: str) -> str:
        forms = "1,2 or 1B2W or BWW" if self._game.whites else "the number of blacks"
        text = text.strip(' \t,;:|"')
        cause = f"{quoted(text)} is not an answer" if text else "the answer is missing"
        return f"{cause}: write {forms}, or - for nothing"

    def _numbers(self, tidy: str) -> tuple[int, ...]:
        game = self._game
        if game.whites and game.pegs < 10 and re.fullmatch(r"\d\d", tidy):
            return int(tidy[0]), int(tidy[1])
        numbers = tuple(map(int, re.findall(r"\d+", tidy)))
        out_of_pegs = not game.whites and "/" in tidy and numbers[1] == game.pegs
        return numbers[:1] if out_of_pegs else numbers

    def _counted(self, tidy: str) -> tuple[tuple[str, int], ...]:
        """`1b 2w` or `b1 w2`."""
        tidy = re.sub(rf"(?<=\d) ?/ ?{self._game.pegs}\b", "", tidy)
        parts = re.findall(r"[0-9]+|[a-z]+|[^\s/]", re.sub(r"(?<=[a-z]) ?- ?(?=\d)", " ", tidy))
        numbers, marks = parts[::2], parts[1::2]
        if not parts[0].isdecimal():
            numbers, marks = marks, numbers
        marks = [_PLURALS.get(mark, mark) for mark in marks]
        known = all(mark in self._sides or mark in _EITHER for mark in marks)
        if not (known and len(numbers) == len(marks) <= 2 and "".join(numbers).isdecimal()):
            return ()
        return tuple(zip(marks, map(int, numbers), strict=True))

    def _drawn(self, tidy: str) -> tuple[tuple[str, int], ...]:
        """`bww-` or `black white white`."""
        marks = tidy.split()
        if not set(marks) <= {"black", "white"}:
            # Beside a plus, a minus may be a white peg or an empty hole.
            fillers = set(_FILLERS) - self._fixed.keys() - ({"-"} if "+" in tidy else set())
            marks = [mark for mark in "".join(marks) if mark not in fillers]
        if len(set(marks)) > 3 or not set(marks) <= {*self._sides, *_EITHER}:
            return ()
        return tuple((mark, marks.count(mark)) for mark in dict.fromkeys(marks))

    def _side_by_partner(self, mark: str, written: Written) -> int | None:
        # Drawn out, an X, an O or a minus may also stand for an empty hole.
        if written.drawn and mark != "b":
            return None
        sides = {self._sides[other] for other, _ in written.counts if other in self._sides}
        return 1 - sides.pop() if len(sides) == 1 else None

    def _side(self, mark: str, written: Written) -> int:
        if mark in self._sides:
            return self._sides[mark]
        if (side := self._side_by_partner(mark, written)) is not None:
            return side
        seen = self._seen[mark]
        if mark == "b" and WHITE not in seen and (written.drawn or not self._game.whites):
            return BLACK
        if len(seen) == 1 and (mark == "b" or not written.drawn):
            return min(seen)
        reason = (
            "B means misplaced in 1A2B but exact in 1B2W, and no other row settles which"
            if mark == "b"
            else f"tools differ on what {mark.upper()} means"
        )
        raise InputError(
            f"{quoted(written.text)} is ambiguous: {reason}; write black,white as two numbers, "
            "or give --marks with the exact and the misplaced mark"
        )


def side_named(word: str) -> int | None:
    """BLACK or WHITE for a word such as `bulls` or `misplaced`."""
    return _SIDES.get(_PLURALS.get(word, word)) if len(word) > 2 else None
