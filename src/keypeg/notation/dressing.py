"""What stands around a row and says nothing of it: bullets, numbering, time stamps and labels."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from keypeg.notation.text import Line
from keypeg.notation.tokens import LABELS, SIDES, VERDICTS, Token, kind_of, tokenize, words_in
from keypeg.notation.vocabulary import MARKS, Kind

_DAY = r"(?:\d{4}[-/.]\d\d[-/.]\d\d|\d\d?[/.]\d\d?[/.]\d{4})"
_TIME = r"\d\d?:\d\d(?::\d\d(?:[.,]\d{3,6})?)?(?: ?[AaPp][Mm]\b)?Z?"
_STAMP = re.compile(rf"(?<![\w:])(?:{_DAY}(?:[T ]{_TIME})?|(?=\d\d:\d\d:\d\d){_TIME})(?![\w])")
_FIRST_TIME = re.compile(rf"^(\D*?){_TIME}(?=[\s\]]+\S)")
_COUNTED = "secrets?|codes?|candidates?|possibilities|options|guess(?:es)?|tries|turns?|attempts?"
_REMAINING = re.compile(
    rf"(?<![\w,])\d+(?:,\d{{3}})* (?:(?:possible )?(?:{_COUNTED}) )?"
    r"(?:left|remain(?:ing|s)?)\b(?![:=])"
    rf"|\b(?:(?:{_COUNTED}) )?(?:left|remaining|candidates|possibilities) ?[:=] ?\d+"
    r"|\(\d+ (?:possibilities|candidates)\)"
    r"|[还還]?剩[余餘下]?\d+次(?:机会|機會)?|残り\d+回|남은 (?:기회|횟수) ?:? ?\d+[번회]?"
    r"|\bосталось(?: попыток)?:? \d+(?: попыт\w+)?|\bnoch \d+ Versuche?",  # noqa: RUF001
    re.IGNORECASE,
)
_SPREADSHEET_ERROR = re.compile(r"#(?:DIV/0!|N/A|NAME\?|[A-Z]+!)")
_BULLET = re.compile(r"^\s*(?:[-+\u2022\u25e6\u25aa\u2023\u00b7]\s+(?:\[[ xX]\]\s+)?)+(?=\S)")
_EMPHASIS = re.compile(r"(?<![\w*])(\*\*|__|\*|_)(?=[^\s*_])([^*_]*[^\s*_])\1(?![\w*])")
_TAG = re.compile(r"</?(?:b|i|p|br|li|ul|ol|td|tr|code|pre|strong|em) ?/?>|\[/?(?:code|quote|b)\]")
_ROW_NUMBER = re.compile(r"\s*(?:[^\W\d]+ ?#?\d{1,2} ?[.):]|#?\d{1,2}[.)]|#\d{1,2})\s+")
_BOARD_ROW = re.compile(r"(?:  \d| \d\d)(?:  |$)")
_ORDINAL = ("st", "nd", "rd", "th", "er", "e")
_LARGEST_ROW_NUMBER = 999
_NEVER_BEFORE = VERDICTS | {Kind.NOT, Kind.HEDGE, Kind.SECRET, Kind.HOLE}


class LeadIn(NamedTuple):
    """The words before a guess. `bare_number` is a number right before it that has no label."""

    unknown: list[str]
    ends_unknown: bool
    has_number: bool
    bare_number: int | None


def undressed(text: str, pegs: int, own: set[str]) -> str:
    """A line without markup, time stamps and counts of what is left. `own` is never markup."""

    def emphasised(match: re.Match[str]) -> str:
        is_guess_with_holes = len(match[0]) == pegs or len(re.split(r"[ ,]+", match[0])) == pegs
        is_guess_with_holes = is_guess_with_holes and len(match[2]) < pegs
        return match[0] if is_guess_with_holes or match[1][0] in own else match[2]

    for pattern in _STAMP, _REMAINING, _SPREADSHEET_ERROR, _TAG:
        text = pattern.sub(" ", text)
    if pegs > 2:
        text = _FIRST_TIME.sub(r"\1 ", text)
    if own.isdisjoint("-+\u2022\u25e6\u25aa\u2023\u00b7"):
        text = _BULLET.sub("", text)
    return _EMPHASIS.sub(emphasised, text)


def unwrapped(lines: Sequence[Line], is_row: Callable[[str], bool]) -> Iterator[Line]:
    """Join the rows that a narrow board has wrapped: a number, then lines that hang below it."""
    at = 0
    while at < len(lines):
        where, text = lines[at]
        end = at + 1
        if _BOARD_ROW.match(text):
            hang = _indent(text) + 2
            while end < len(lines) and _indent(lines[end].text) == hang:
                end += 1
        first = text if text.split()[1:] else f"{text.rstrip()} "
        joined = "  ".join([first, *(line.text.strip() for line in lines[at + 1 : end])])
        if end > at + 1 and is_row(joined):
            yield Line(where, joined)
        else:
            yield from lines[at:end]
        at = end


def _indent(text: str) -> int:
    return len(text) - len(text.lstrip(" "))


def starts_with_spreadsheet_error(text: str) -> bool:
    return bool(_SPREADSHEET_ERROR.match(text.lstrip(' "')))


def without_row_number(text: str) -> str:
    numbered = _ROW_NUMBER.match(text)
    is_count = numbered and any(token.kind in VERDICTS for token in tokenize(numbered[0]))
    return text[numbered.end() :] if numbered and not is_count else text


def without_speaker(text: str) -> str:
    """`Bob: 1 bull`. Before bare numbers, a word that is not known may name them."""
    name, colon, said = text.partition(":")
    is_name = colon and name.strip().istitle() and kind_of(name.strip()) is Kind.UNKNOWN
    words = words_in(said)
    is_count = len(words) == 2 and words[0].kind is Kind.NUMBER and words[1].kind in SIDES
    return said if is_name and name.strip().isalpha() and len(name) > 2 and is_count else text


def lead_in(text: str) -> LeadIn | None:
    """None if the text has a verdict, or a number that does not count rows, games or players."""
    words = words_in(text)
    bare_number = None
    for at, token in enumerate(words):
        if token.kind in _NEVER_BEFORE or _is_key_peg(token):
            return None
        if not token.is_digits:
            continue
        if _is_labelled_number(text, words, at):
            continue
        if at or token.kind is not Kind.NUMBER or token.value > _LARGEST_ROW_NUMBER:
            return None
        if len(words) > 1 and words[1].text in MARKS and words[1].start == token.end:
            return None
        bare_number = token.value if len(words) == 1 else None
    unknown = [t.text for t in words if t.kind is Kind.UNKNOWN and not t.is_digits]
    return LeadIn(
        unknown=unknown,
        ends_unknown=bool(words) and words[-1].kind is Kind.UNKNOWN,
        has_number=any(token.is_digits for token in words),
        bare_number=bare_number,
    )


def _is_key_peg(token: Token) -> bool:
    return token.text in MARKS and not token.text.isalpha()


def _is_labelled_number(text: str, words: list[Token], at: int) -> bool:
    """`Guess 3`, `3rd`, `No. 3`, the 10 of `3/10`, or the 42 of `user42`."""
    number = words[at]
    after = words[at + 1] if at + 1 < len(words) else None
    if after and after.start == number.end and (after.text in _ORDINAL or after.kind is Kind.TURN):
        return True
    if text[: number.start].endswith("#") and len(number.text) < 3:
        return True
    if not at:
        return False
    before = words[at - 1]
    gap = text[before.end : number.start].strip()
    if before.kind is Kind.UNKNOWN and before.end == number.start:
        return len(before.text) > 2
    if number.kind is not Kind.NUMBER or len(number.text) > 2:
        return before.kind is Kind.TITLE or before.kind is Kind.TURN
    if before.is_digits:
        return gap == "/"
    if before.kind is Kind.GUESS:
        # After `Guess:` comes the guess itself.
        return gap in ("", "#", "[", "(")
    return before.kind in LABELS - {Kind.ANSWER} or before.text in ("no", "number", "of")
