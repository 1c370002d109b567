"""Finds a guess and its answer in a line, among labels, numbering and punctuation.

Each stretch that could be the guess is tried. A reading stands only if the rest of the line is
an answer and words that say nothing: a number or a verdict that is left over rules it out. Of the
readings that stand, the one whose guess is most clearly set apart is taken, and a tie is refused.
"""

import re
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import NamedTuple

from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Game
from keypeg.notation.answer_scan import Written
from keypeg.notation.answer_text import Notation
from keypeg.notation.dressing import LeadIn, lead_in, undressed, without_row_number
from keypeg.notation.guess_text import MOST_COLORS_WITHOUT_WORDS, GuessFinder, Span
from keypeg.notation.mark_text import has_marks
from keypeg.notation.symbols import Symbols
from keypeg.notation.text import plain, whole_numbers
from keypeg.notation.tokens import LABELS, words_in
from keypeg.notation.vocabulary import MARKS, Kind

LONGEST_BESIDE_GUESS = 400
_MOST_GUESSES_TRIED = 200


class TypedRow(NamedTuple):
    guess: list[str]
    answer: Written


class Reading(NamedTuple):
    """A guess, and the text that holds its answer. `answer` is None if the line has none.

    `number` is a row's number that nothing but the other rows can tell from one peg too many.
    `lead` is the text before the guess.
    """

    guess: list[str]
    rest: str
    answer: Written | None
    number: int | None = None
    lead: str = ""


class _Rank(NamedTuple):
    """What speaks against a reading, the weightiest first."""

    unanswered: bool = False
    broken_answer: bool = False
    unsure_number: bool = False
    odd_pegs: bool = False
    key_pegs: bool = False
    mixed_pegs: bool = False
    name_like: bool = False
    joined_right: bool = False
    numbered: bool = False


class RowReader:
    """Cuts lines into words. What the words stand for is settled once all lines are read."""

    def __init__(self, game: Game, symbols: Symbols | None, notation: Notation) -> None:
        self.game, self.symbols, self.notation = game, symbols, notation
        self.finder = GuessFinder(game, symbols, notation.spelled.own if notation.spelled else ())

    def row(self, text: str) -> TypedRow:
        """The one row that `text` is."""
        reading = self.reading(text)
        if reading is None or reading.answer is None or reading.number is not None:
            raise InputError(self.fault(text))
        return TypedRow(reading.guess, reading.answer)

    def code(self, text: str) -> list[str]:
        """A guess or a secret with nothing beside it."""
        text = plain(text)
        words = self.finder.words(text)
        for span in self.finder.spans(text):
            if (span.start, span.end) == (words[0].start, words[-1].end):
                return span.pegs
        raise InputError(self.finder.wrong_length([word.text for word in words]))

    def readings(self, text: str) -> list[Reading]:
        """The rows in a line, or its one guess without an answer; none if it cannot be read."""
        reading = self.reading(text)
        if reading and reading.answer:
            return [reading]
        return self._several(self._undressed(text)) or ([reading] if reading else [])

    def reading(self, text: str) -> Reading | None:
        text = self._undressed(text)
        ranked = sorted(self._ranked(text), key=lambda item: item[0])
        if not ranked:
            return None
        best_rank, best = ranked[0]
        for rank, other in ranked[1:]:
            if rank == best_rank and other.guess != best.guess:
                if best.answer is None:
                    return None
                first, second = (quoted(" ".join(one.guess)) for one in (best, other))
                raise InputError(f"the guess may be {first} or {second}: put it in brackets")
        return best

    def answer(self, text: str, lead_in_words: bool = False) -> Written | None:
        text = whole_numbers(text)
        scanner = self.notation.scanner
        if written := scanner.scan(text):
            return written
        if any(self.finder.names_a_color(t.text) for t in words_in(text) if t.kind is Kind.UNKNOWN):
            return None
        return scanner.scan_among_words(text, lead_in_words)

    def fault(self, text: str) -> str:
        """Why a line is no row."""
        text = without_row_number(self._undressed(text))
        words = self.finder.words(text)
        spans = sorted(self.finder.spans(text), key=lambda span: (not span.numeric, span.start))
        spans = [span for span in spans if self._lead_in(text, span)]
        while len(words) > 1 and all(token.kind in LABELS for token in words_in(words[0].text)):
            del words[0]
        names = [word.text for word in words]
        # An answer that starts too early or too late shows a guess of the wrong length.
        whole = bool(spans) and not spans[0].spaced
        if not (whole and (spans[0].numeric or spans[0].start == words[0].start)):
            for at in range(1, min(len(words), self.game.pegs + 3)):
                if at != self.game.pegs and self.answer(text[words[at - 1].end :]):
                    return self.finder.wrong_length(names[:at])
        if spans:
            return self.notation.complaint(text[spans[0].end :].lstrip(")]`'"))
        if not any(span.numeric for span in self.finder.spans(text)):
            runs = [name for name in names if self.finder.is_run(name)]
            return self.finder.wrong_length(runs[:1] or names)
        return f"{quoted(text.strip())} has more than a guess and its answer"

    def _undressed(self, text: str) -> str:
        return undressed(plain(text), self.game.pegs, self.finder.own)

    def _ranked(self, text: str) -> Iterator[tuple[_Rank, Reading]]:
        spans = list(islice(self.finder.spans(text), _MOST_GUESSES_TRIED))
        for span in spans:
            before, after = text[: span.start], text[span.end :]
            if max(len(before), len(after) - 2 * self.game.pegs) > LONGEST_BESIDE_GUESS:
                continue
            name_like = not span.spaced and text[span.start : span.end].istitle()
            followed = any(other.start > span.start and not other.mixed for other in spans)
            if followed and has_marks(self.game) and self.game.colors > MOST_COLORS_WITHOUT_WORDS:
                followed = self.answer(after) is None  # `BYGBB` is spelled like a guess
            if name_like and after.startswith(":") and followed:
                continue  # a speaker, as in `Sam: 5 1 2`
            odd_pegs = not span.numeric and not all(map(self.finder.is_symbol, span.pegs))
            lead = self._lead_in(text, span)
            if lead is None:
                if _says_nothing(after) and (written := self._answer_in_front(before, span)):
                    yield (
                        _Rank(odd_pegs=odd_pegs, numbered=True),
                        Reading(span.pegs, before, written),
                    )
                continue
            answer = self.answer(after, lead_in_words=span.numeric)
            if answer is None and not _says_nothing(after):
                continue
            if answer and answer.unmatched is not None and span.joined_right and span.numeric:
                continue  # the first of three counts may be a peg, after a row's number
            broken = answer is not None and self._is_broken(answer)
            if broken and name_like and not re.search(r"\d", after):
                continue  # a title, as in `Best of three`
            digits_are_pegs = span.numeric or span.mixed or self.game.colors > 10
            unsure = lead.bare_number if span.joined_left and digits_are_pegs else None
            rank = _Rank(
                unanswered=answer is None,
                broken_answer=broken,
                unsure_number=unsure is not None,
                odd_pegs=odd_pegs,
                key_pegs=all(peg in MARKS and not peg.isalpha() for peg in span.pegs),
                mixed_pegs=span.mixed and self.game.colors <= 10,
                name_like=name_like,
                joined_right=span.joined_right,
                numbered=lead.has_number and not span.joined_left,
            )
            yield rank, Reading(span.pegs, after, answer, unsure, before)

    def _is_broken(self, answer: Written) -> bool:
        wrong_length = answer.numbers and len(answer.numbers) != 1 + self.game.whites
        return bool(wrong_length) or len(dict(answer.counts)) < len(answer.counts)

    def _lead_in(self, text: str, span: Span) -> LeadIn | None:
        """What stands before the guess, if it can be passed over."""
        before = text[: span.start]
        lead = lead_in(before)
        if lead is None or any(map(self.finder.names_a_color, lead.unknown)):
            return None
        # In `682, 614: one is misplaced`, the first guess is no row's number.
        if self.game.pegs > 2 and re.match(rf"\W*\d{{{self.game.pegs}}}(?![\d.)])", before):
            return None
        if not lead.ends_unknown:
            return lead
        # An unknown word next to the guess may be one of its pegs.
        if span.spaced:
            touches = span.joined_left or before.rstrip()[-1].isalpha()
            lettered = not span.joined_left and all(len(peg) == 1 for peg in span.pegs)
            apart = not touches or ((span.numeric or lettered) and len(lead.unknown[-1]) > 1)
        else:
            word = text[span.start : span.end]
            neighbour = before.split()[-1]
            in_words = (
                neighbour.islower()
                and word.islower()
                and self.game.colors > MOST_COLORS_WITHOUT_WORDS
            )
            alike = neighbour.isupper() or (in_words and not neighbour.endswith(":"))
            length = len(neighbour.rstrip(",;"))
            if not span.numeric and alike and length == len(word):
                return None
            spelled = all(map(self.finder.is_symbol, span.pegs)) or word == word.upper()
            apart = spelled or before.rstrip()[-1:] in (":", ">", "]", "=", '"')
        return lead if apart else None

    def _answer_in_front(self, before: str, span: Span) -> Written | None:
        """`1A2B for 1234`. Bare numbers there could be anything, unless they have a label."""
        written = self.notation.scan(_without_last_labels(without_row_number(before)))
        if written is None or span.joined_left or written.drawn or written.spelled:
            return None
        labelled = any(token.kind is Kind.ANSWER for token in words_in(before))
        in_words = written.counts or any(map(str.isalpha, written.text))
        return written if (labelled if written.numbers else in_words) else None

    def _several(self, text: str) -> list[Reading]:
        """Rows that follow one another in a line, each from its guess to the next."""
        spans = [span for span in self.finder.spans(text) if not span.joined_left]
        if has_marks(self.game):
            spans = [span for span in spans if not self.notation.scan(text[span.start : span.end])]
        kind = [span for span in spans if span.numeric] or spans
        starts = sorted({span.start for span in kind if not span.spaced} or {s.start for s in kind})
        if len(starts) < 2 or self.game.pegs < 3:
            return []
        found = []
        for start, end in pairwise([0, *starts[1:], len(text)]):
            reading = self.reading(_without_last_labels(text[start:end]))
            if reading is None or reading.answer is None or reading.number is not None:
                return []
            found.append(reading)
        return found


def _says_nothing(text: str) -> bool:
    idle = LABELS | {Kind.FILLER, Kind.VERB}
    return all(token.kind in idle for token in words_in(text)) and not re.search(r"[-+]\S|\?", text)


def _without_last_labels(text: str) -> str:
    """A row without the words that lead in to the next, as in `1,0, then I tried`."""
    words = words_in(text)
    while words and words[-1].kind in (Kind.GUESS, Kind.FILLER):
        text = text[: words.pop().start]
    return text
