"""What answers mean, as people write them: `1,2`, `1A2B`, `1 bull, 2 cows`, `BWW`, `none`."""

import re
from collections.abc import Callable, Iterable

from keypeg.game.answers import IN_COMMON, MARK_PER_PEG, YES_OR_NO
from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Answer, Game, kind_of
from keypeg.notation.answer_counts import Label
from keypeg.notation.answer_scan import Scanner, Written
from keypeg.notation.mark_text import MarkReader
from keypeg.notation.spelled_text import InCommonReader, SpelledReader, YesOrNoReader
from keypeg.notation.text import plain
from keypeg.notation.tokens import SIDES
from keypeg.notation.vocabulary import EITHER, Kind

Order = tuple[Kind, Kind]

# What the two numbers of an answer are, under each name that --answers takes.
ORDERS: dict[str, Order] = {
    "black-first": (Kind.EXACT, Kind.MISPLACED),
    "swapped": (Kind.MISPLACED, Kind.EXACT),
    "total": (Kind.EXACT, Kind.TOTAL),
    "total-first": (Kind.TOTAL, Kind.EXACT),
}

_READERS: dict[object, Callable[[Game, str | None], SpelledReader]] = {
    MARK_PER_PEG: MarkReader,
    IN_COMMON: InCommonReader,
    YES_OR_NO: YesOrNoReader,
}
_OPPOSITE = {Kind.EXACT: Kind.MISPLACED, Kind.MISPLACED: Kind.EXACT}
_PARTNERS = ("black", "white"), ("red", "white"), ("bull", "cow"), ("\u25cf", "\u25cb")
_IN_DOUBT = Kind.HEDGE  # which no answer may have
_NOUNS = {Kind.EXACT: "blacks", Kind.MISPLACED: "whites"}
# B and K may be bull and Kuh, and B and R bien and regular.
_B_MAY_BE_EXACT = re.compile(r"(?i)[\W\d]*(?:b[\W\d]*[kr]|k[\W\d]*b)[\W\d]*")
_THREE_COUNTS = re.compile(r"\W*(\d\d?)\W+(\d\d?)\W+(\d\d?)\W*")
_AS_NUMBERS = "write black,white as two numbers"


class Notation:
    """Reads answers. A mark that tools use both ways takes its meaning from the other answers.

    `marks` fixes the meaning of two characters: exact, then misplaced. `answers` is a name in
    `ORDERS`, and overrules any order that the text gives. Answers that count no key pegs are left
    to the reader `spelled`, and so are their `marks`.
    """

    def __init__(self, game: Game, marks: str | None = None, answers: str | None = None) -> None:
        reader = _READERS.get(kind_of(game))
        self.spelled = reader(game, marks) if reader else None
        marks = None if self.spelled else marks
        fixed = plain(str(marks or "")).lower()
        if marks is not None and not re.fullmatch(r"([^\s\d,;])(?!\1)[^\s\d,;]", fixed):
            raise InputError(
                f"--marks takes two characters, exact then misplaced (as XO), not {quoted(marks)}"
            )
        if answers is not None and answers not in tuple(ORDERS):
            raise InputError(f"answers is one of {', '.join(ORDERS)}, not {quoted(answers)}")
        if answers is not None and not game.whites:
            raise InputError(f"--answers is for games with two numbers, but {game} has not")
        self._game = game
        self.answers = answers
        self._defined = dict(zip(fixed, ORDERS["black-first"], strict=False))
        self._seen: dict[Label, set[Kind]] = {mark: set() for mark in (*EITHER, Kind.RIGHT)}
        self._forms: set[str] = set()
        self.scanner = self.spelled or Scanner(game, self._defined)

    def scan(self, text: str) -> Written | None:
        return self.scanner.scan(text)

    def define(self, name: str, side: Kind) -> None:
        """Give a mark or a word the meaning that a legend states, unless it is fixed already."""
        if self._defined.get(name, _IN_DOUBT) is _IN_DOUBT:
            self._defined[name] = side
        # Where white is exact, black cannot be taken to mean what it usually does.
        for pair in _PARTNERS:
            if name in pair and side is not ORDERS["black-first"][pair.index(name)]:
                self._defined.setdefault(pair[1 - pair.index(name)], _IN_DOUBT)

    def learn(self, answers: Iterable[Written]) -> None:
        """Note what these answers show about the marks that can mean either."""
        if self.spelled:
            self.spelled.learn(answers)
            return
        for written in answers:
            self._seen["b"] |= written.b_means
            labels = dict(written.counts)
            if "+" in written.text and Kind.EXACT in labels and "-" not in self._defined:
                self._seen["-"].add(Kind.MISPLACED)
                self._forms.add("drawn plus" if written.drawn else "labels")
            if labels or len(written.numbers) == 2:
                self._forms.add("labels" if labels else "pairs")
            # Where another row says `2 misplaced`, `1 correct` is its counterpart.
            if labels.keys() == {Kind.MISPLACED} and not written.sentence:
                self._seen[Kind.RIGHT].add(Kind.EXACT)
            for label in labels.keys() & self._seen.keys():
                if not written.sentence and (side := _side_by_partner(label, written)):
                    self._seen[label].add(side)

    def read(self, written: Written, order: Order | None = None) -> Answer:
        """The answer meant. `order` is what a header says that bare numbers are.

        Whether the game can give the answer is left to the caller.
        """
        if self.spelled:
            return self.spelled.read(written)
        found = self._bare(written, order) if written.numbers else self._labelled(written)
        text = quoted(written.text)
        black = found.get(Kind.EXACT, 0)
        if not self._game.whites and found.keys() & {Kind.MISPLACED, Kind.TOTAL}:
            raise InputError(f"{text} has whites, but {self._game} answers with blacks only")
        white = found.get(Kind.MISPLACED, 0)
        if Kind.TOTAL in found:
            black, white = _split_total(found, text)
        if Kind.WRONG in found and black + white + found[Kind.WRONG] != self._game.pegs:
            raise InputError(f"{text} does not account for {self._game.pegs} pegs; {_AS_NUMBERS}")
        answer = Answer(black, white if self._game.whites else None)
        if written.picture and self.read(written.picture) != answer:
            raise InputError(f"in {text} the key pegs and the words disagree")
        return answer

    def parse(self, text: str) -> Answer:
        """Read one answer, and remember its notation for the next."""
        if (written := self.scan(text)) is None:
            raise InputError(self.complaint(text))
        answer = self.read(written)
        self.learn([written])
        return answer

    def typed(self, answer: Answer) -> str:
        """A text that is read as `answer`."""
        return self.spelled.typed(answer) if self.spelled else str(answer)

    def in_words(self, answer: Answer) -> str:
        if self.spelled:
            return self.spelled.in_words(answer)
        blacks = f"{answer.black} black"
        return blacks if answer.white is None else f"{blacks} and {answer.white} white"

    def complaint(self, text: str) -> str:
        if self.spelled:
            return self.spelled.complaint(text)
        if self._game.whites and (three := _THREE_COUNTS.fullmatch(text)):
            pegs = self._game.pegs
            if sum(map(int, three.groups())) != pegs:
                counts = quoted(" ".join(three.groups()))
                return f"{counts} is not an answer: three counts must add up to the {pegs} pegs"
        forms = "1,2 or 1B2W or BWW" if self._game.whites else "the number of blacks"
        text = text.strip(' \t,;:|"')
        cause = f"{quoted(text)} is not an answer" if text else "the answer is missing"
        return f"{cause}: write {forms}, or - for nothing"

    def _bare(self, written: Written, order: Order | None) -> dict[Kind, int]:
        if self._game.whites and len(written.numbers) == 1:
            # Among pairs of numbers, a lone 0 may be half of one.
            if written.numbers == (0,) and "labels" in self._forms and "pairs" not in self._forms:
                return {}
            raise InputError(
                f"{quoted(written.text)} is one number, but {self._game} answers with two: "
                "black,white"
            )
        if self.answers or not order:
            order = ORDERS[self.answers or "black-first"]
        found = dict(zip(order, written.numbers, strict=False))
        return found if written.unmatched is None else found | {Kind.WRONG: written.unmatched}

    def _labelled(self, written: Written) -> dict[Kind, int]:
        text = quoted(written.text)
        if "drawn plus" in self._forms and set(written.text) == {"-"}:
            raise InputError(self._ambiguity("-", written))
        found: dict[Kind, int] = {}
        for label, count in written.counts:
            kind = self._side(label, written) if isinstance(label, str) else label
            if kind in found:
                raise InputError(f"{text} counts the {_NOUNS.get(kind, 'same pegs')} twice")
            found[kind] = count
        if Kind.RIGHT in found:
            meaning = self._meaning_of_right(found, written)
            if meaning in found:
                raise InputError(f"{text} counts the same pegs twice")
            found[meaning] = found.pop(Kind.RIGHT)
        elif written.sentence and self._game.whites and found == {Kind.EXACT: 0}:
            raise InputError(f"{text} does not say how many are misplaced; {_AS_NUMBERS}")
        if self.answers in ("swapped", "total") and found.keys() <= SIDES:
            counts = found.get(Kind.EXACT, 0), found.get(Kind.MISPLACED, 0)
            return dict(zip(ORDERS[self.answers], counts, strict=True))
        return found

    def _meaning_of_right(self, found: dict[Kind, int], written: Written) -> Kind:
        """`2 correct` may count the exact pegs, the misplaced ones, or both."""
        right = found[Kind.RIGHT]
        exact, misplaced = found.get(Kind.EXACT), found.get(Kind.MISPLACED)
        if not self._game.whites:
            return Kind.EXACT
        if exact is not None:
            contains = right > exact and (written.sentence or written.among)
            told = self.answers in ("total", "total-first")
            if misplaced is not None or not exact or contains or told:
                return Kind.TOTAL
        elif misplaced is not None:
            if not misplaced or misplaced > right or not (written.sentence or written.among):
                return Kind.EXACT
            if written.sentence and written.among and misplaced < right:
                return Kind.TOTAL
        else:
            settled = self._seen[Kind.RIGHT] == {Kind.EXACT} and not written.sentence
            if not right or settled or self.answers == "black-first":
                return Kind.EXACT
        remedy = ""
        if exact is not None:
            remedy = ", or give --answers total if they are"
        elif misplaced is None:
            remedy = ", or give --answers black-first if it counts only those"
        raise InputError(
            f"{quoted(written.text)} is ambiguous: it does not say whether pegs in place are "
            f"among the {right} right; {_AS_NUMBERS}{remedy}"
        )

    def _side(self, mark: str, written: Written) -> Kind:
        if mark in "xo" and len(written.counts) == 3 and not written.drawn:
            return Kind.WRONG  # the outs of `1S 0B 2O`
        if side := _side_by_partner(mark, written):
            return side
        seen = self._seen[mark]
        if mark == "b" and Kind.MISPLACED not in seen and (written.drawn or not self._game.whites):
            return Kind.EXACT
        if len(seen) == 1 and (mark == "b" or not written.drawn):
            return next(iter(seen))
        raise InputError(self._ambiguity(mark, written))

    def _ambiguity(self, mark: str, written: Written) -> str:
        reason = (
            "B means misplaced in 1A2B but exact in 1B2W, and no other row settles which"
            if mark == "b"
            else f"tools differ on what {mark.upper()} means"
        )
        return (
            f"{quoted(written.text)} is ambiguous: {reason}; {_AS_NUMBERS}, "
            "or give --marks with the exact and the misplaced mark"
        )


def _side_by_partner(label: Label, written: Written) -> Kind | None:
    # Drawn out, an X, an O or a minus may also stand for an empty hole.
    if (written.drawn and label != "b") or _B_MAY_BE_EXACT.fullmatch(written.text):
        return None
    sides = [side for side in SIDES if side in dict(written.counts)]
    return _OPPOSITE[sides[0]] if len(sides) == 1 else None


def _split_total(found: dict[Kind, int], text: str) -> tuple[int, int]:
    total = found[Kind.TOTAL]
    if total and not found.keys() & SIDES:
        raise InputError(f"{text} does not say how many are in place; {_AS_NUMBERS}")
    black = found.get(Kind.EXACT, total - found.get(Kind.MISPLACED, 0))
    white = found.get(Kind.MISPLACED, total - black)
    if white < 0:
        raise InputError(f"in {text} the total is below the blacks")
    if black < 0 or black + white != total:
        raise InputError(f"in {text} the counts do not add up to {total}")
    return black, white
