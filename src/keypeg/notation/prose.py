"""Tells lines that can be passed over from lines that may hold a row, or part of one."""

import re
from contextlib import suppress
from itertools import pairwise

from keypeg.game.errors import InputError, quoted
from keypeg.notation.clue_text import looks_like_clue
from keypeg.notation.color_names import NAMED_COLORS
from keypeg.notation.dressing import lead_in, undressed
from keypeg.notation.guess_text import Span
from keypeg.notation.legend import definitions, order_in
from keypeg.notation.mark_text import SQUARES, has_marks
from keypeg.notation.row_table import Header
from keypeg.notation.row_text import RowReader
from keypeg.notation.symbols import fold, glyphs
from keypeg.notation.tokens import LABELS, VERDICTS, is_hole, kind_of, words_in
from keypeg.notation.vocabulary import Kind

# Numbers that tell of the game, as in "a 3-digit code" and "you have 10 tries".
_SIZE = re.compile(
    r"\b\d\d?[- ](?:digit|letter|pegs?|colou?rs|tries|guesses|attempts|turns"
    r"|clues|hints|minutes|seconds)\b",
    re.IGNORECASE,
)
_LONGEST_LABEL = 100
_LABEL_ENDING = re.compile(r"[\w\s#:.,;/)\]*-]*")
_YEAR = re.compile(r"(?:19|20)\d\d")
_NO_REPEATS = re.compile(
    r"\b(?:distinct|unique|(?:all|are) different"
    r"|(?:no|not|without|never)\b.{0,30}\b(?:repe|duplic))",
    re.IGNORECASE,
)


def is_label(text: str, reader: RowReader) -> bool:
    """`Turn 2:` or `Guess #3`, above the lines that it numbers."""
    if len(text) > _LONGEST_LABEL:
        return False
    text = undressed(text, reader.game.pegs, reader.finder.own)
    lead = lead_in(text)
    words = words_in(text)
    short = all(len(token.text) < max(reader.game.pegs, 2) for token in words if token.is_digits)
    counts_rows = any(token.kind in LABELS - {Kind.TITLE} for token in words)
    if lead is None or lead.unknown or not short or not counts_rows:
        return False
    # `Guess, Number, Position` and `guess - +` may name columns.
    several_fields = len(words) > 1 or re.search(r"[,;|]|\w\s+\S+\s+\S", text)
    if several_fields and not re.search(r"\d|:\s*$", text):
        return False
    # Where any word can be a guess, so can `round`.
    looks_it = text.rstrip().endswith(":") or "#" in text
    if reader.notation.spelled and any(
        not _LABEL_ENDING.fullmatch(text, span.end) for span in reader.finder.spans(text)
    ):
        return False
    if looks_it and reader.notation.spelled:
        looks_it = not any(row.answer or not row.rest for row in reader.readings(text))
    if looks_it or not reader.readings(text):
        return True
    if text.istitle() and words[-1].is_digits:
        raise InputError(
            f"{quoted(text.strip())} may be a row or a label: write a guess in capitals, "
            "or end a label with a colon"
        )
    return False


def is_header(header: Header, text: str, following: str, reader: RowReader) -> bool:
    """`A,B,C,D,black,white` is a row, unless there are numbers under its last words."""
    readings = []
    with suppress(InputError):
        readings = reader.readings(text)
    if readings and readings[0].answer and not readings[0].answer.drawn:
        return False
    if reader.notation.spelled:
        # A title such as `total` may also be a guess, with a slip in its answer.
        doubtful = not header.has_usual_titles
    else:
        doubtful = bool(readings) or has_code(text, reader, set())
    return not doubtful or header.heads(following, reader.notation)


def without_secret(text: str, reader: RowReader) -> str:
    """A line without its `secret: 1234`, which is no guess."""
    words = words_in(text) if _has_word(text) else []
    labels = [token for token in words if token.kind is Kind.SECRET][:1]
    # "Answer: 042", alone on its line, is a puzzle's solution.
    if len(words) == 2 and words[0].text == "answer" and reader.game.pegs > 2:
        labels = words[:1]
    for label in labels:
        after = text[label.end :]
        for span in reader.finder.spans(after):
            if re.fullmatch(r"\W*(?:(?:is|was)\W+)?", after[: span.start]):
                before = re.sub(r"(?i)\b(?:the|my)\s+$", "", text[: label.start])
                return f"{before} {after[span.end :]}"
    return text


def why_not_idle(text: str, reader: RowReader, used: set[str], above: bool) -> str | None:
    """Why a line that is no row cannot be passed over. `used` holds the symbols of the rows.

    A title, `above` the first row, may have numbers and the names of key pegs. Later lines may not.
    """
    text = undressed(text, reader.game.pegs, reader.finder.own)
    if above and re.fullmatch(r"[^\d]*\b1A2B\b[^\d]*", text) and not reader.readings(text):
        return None  # a name of the game
    rest = _SIZE.sub(" ", text)
    words = words_in(rest)
    if looks_like_clue(text) and words and words[0].kind is Kind.UNKNOWN:
        return "if this is a clue, --peg-names gives the pegs their names"
    if has_code(rest, reader, used) or _may_be_spelled_row(rest, reader):
        return reader.fault(text)
    if any(definitions(text)) or (order_in(text) and not re.search(r"\d", rest)):
        return None
    kinds = {token.kind for token in words}
    if reader.answer(rest) and (Kind.NUMBER in kinds or not above or not _has_word(rest)):
        return "this answer has no guess before it"
    if Kind.RULE in kinds or _tells_of_a_color(rest, used):
        return "only rows, and clues such as '3 is not red', can be used: put # before other text"
    if reader.game.repeats and _NO_REPEATS.search(rest):
        return (
            f"this says that colours do not repeat, but in {reader.game} they may: play ab or abb"
        )
    counts = any(a.kind is Kind.NUMBER and b.kind in VERDICTS for a, b in pairwise(words))
    if counts or _ends_with_answer(rest, reader) or _resembles_row(rest, reader, used):
        return reader.fault(text)
    if not above and (kinds & VERDICTS or _has_stray_number(rest)):
        return reader.fault(text)
    if not above and words and words[0].kind is Kind.TITLE and words[-1].is_digits:
        return "another game seems to start here: give one game at a time"
    return None


def _may_be_spelled_row(text: str, reader: RowReader) -> bool:
    """Such answers have no telling words, so a guess where rows have theirs is sign enough."""
    if not reader.notation.spelled:
        return False
    for span in reader.finder.spans(text):
        before = words_in(text[: span.start])
        labelled = not before or before[-1].kind in (Kind.GUESS, Kind.TURN) or before[-1].is_digits
        set_off = text[: span.start].rstrip().endswith((":", ",", "]"))
        is_prose = len(span.pegs[0]) > 1 or text[span.end :].startswith("'")
        if (labelled or set_off) and not is_prose:
            return True
    if has_marks(reader.game) and any(map(_is_mostly_marks, re.findall(r"[^\W\d]{3,}", text))):
        return True
    last = text.split()[-1:]
    ends_with_answer = any(reader.notation.scan(word) and not word.isdecimal() for word in last)
    return ends_with_answer or not set(SQUARES).isdisjoint(text)


def _is_mostly_marks(word: str) -> bool:
    return 3 * sum(letter in "byg" for letter in word.lower()) >= 2 * len(word)


def _ends_with_answer(text: str, reader: RowReader) -> bool:
    words = text.split()
    for length in 1, 2:
        ending = " ".join(words[-length:])
        written = reader.notation.scan(ending) if re.search(r"\d\D+\d", ending) else None
        if written and sum(written.numbers) <= reader.game.pegs:
            return True
    return False


def _has_word(text: str) -> bool:
    return bool(re.search(r"[^\W\d]{2}", text))


def _has_stray_number(text: str) -> bool:
    """A number other than that of `Turn 4`."""
    if not re.search(r"\d", text):
        return False
    lead = lead_in(text)
    return lead is None or bool(lead.unknown)


def has_code(text: str, reader: RowReader, used: set[str]) -> bool:
    """Whether a line has what could be a guess, written as the rows write theirs."""
    return any(_is_code(span, text, used) for span in reader.finder.spans(text))


def _is_code(span: Span, text: str, used: set[str]) -> bool:
    pegs = [fold(peg) for peg in span.pegs if not is_hole(peg)]
    typed = text[span.start : span.end]
    before = words_in(text[: span.start])
    if not pegs:
        return False
    if span.numeric:
        # "Puzzle 1234" and "June 2024" are titles.
        last = before[-1].kind if before else None
        is_title = last is Kind.TITLE or (last is Kind.UNKNOWN and _YEAR.fullmatch(typed))
        is_last = not words_in(text[span.end :])
        return (len(span.pegs) > 2 or used.issuperset(pegs)) and not (is_title and is_last)
    if used and all(map(str.isdecimal, used)):
        return False
    if any(len(glyphs(peg)) > 1 for peg in pegs):
        if not span.spaced and len(span.pegs) > 2:
            return True  # names joined by hyphens
        if any(len(glyphs(name)) > 1 for name in used):
            is_list = typed.istitle() or typed.split() != span.pegs
            return is_list or not used.isdisjoint(pegs)
        return 2 * sum(peg in NAMED_COLORS for peg in pegs) > len(pegs)
    if used.issuperset(pegs) or not typed.isalpha() or typed == typed.upper():
        return True
    starts_line = all(token.kind not in (Kind.UNKNOWN, Kind.TITLE) for token in before)
    return bool(used) and typed.islower() and starts_line and len(words_in(text[span.end :])) < 3


def _tells_of_a_color(text: str, used: set[str]) -> bool:
    """`There is no 7` and `red is not used` say something of the secret."""
    words = words_in(text)
    denies = any(token.kind is Kind.NOT or token.text == "no" for token in words)
    named = any(t.text in used and (len(t.text) > 1 or t.is_digits) for t in words)
    numbered = bool(re.search(r"(?i)\bno\. ?\d", text))
    return denies and named and not numbered


def _resembles_row(text: str, reader: RowReader, used: set[str]) -> bool:
    """Whether a line may be a row with a slip in it."""
    pegs = reader.game.pegs
    if used & NAMED_COLORS.keys():
        used = used | NAMED_COLORS.keys()
    words = [fold(word.text) for word in reader.finder.words(text)]
    if not words:
        return False
    if not _has_word(text) or re.fullmatch(r"[\d_*]+", words[0]):
        return True
    if 2 * sum(word in used for word in words[:pegs]) >= pegs > 2:
        return True
    if sum(word in used for word in words) >= max(pegs - 1, 2):
        return True
    for at, word in enumerate(words):
        letters = glyphs(word)
        if abs(len(letters) - pegs) > 1 or (word.isalpha() and kind_of(word) is not Kind.UNKNOWN):
            continue
        if word.isdecimal() and at and kind_of(words[at - 1]) is Kind.GUESS and len(word) > 1:
            return True
        rest = " ".join(words[at + 1 :])
        spelled = 2 * sum(letter in used for letter in letters) >= pegs
        judged = any(t.is_digits or t.kind in VERDICTS for t in words_in(rest))
        answered = bool(rest) and reader.answer(rest) is not None
        if (word.isdecimal() or spelled) and (judged or answered):
            return True
        if not at and answered and not (used and all(map(str.isdecimal, used))):
            return True
    return False
