"""Comments, after `#` or `//`."""

import re

from keypeg.game.errors import InputError
from keypeg.notation.dressing import starts_with_spreadsheet_error
from keypeg.notation.row_text import Reading, RowReader
from keypeg.notation.tokens import kind_of, words_in
from keypeg.notation.vocabulary import Kind


def split_comment(text: str, own: set[str]) -> tuple[str, str]:
    """A line's text and its comment. `#3`, `#N/A` and the user's `own` symbols start none."""
    starts = "|".join(start for start in ("#+", "//") if start[0] not in own)
    for match in re.finditer(rf'(?:^"?|\s)(?:{starts})', text) if starts else ():
        before, comment = text[: match.start()], text[match.end() :]
        is_number = match[0].endswith("#") and re.match(r"\d{1,2}(?!\d)", comment)
        numbers_a_row = re.match(r" \d{1,2}(?!\d)", comment) and _ends_with_label(before)
        ends_a_title = re.match(r'"?[,;\t]', comment) and re.fullmatch(r"\D*[^\W\d]", before)
        is_error = starts_with_spreadsheet_error(text[match.start() :].lstrip())
        if not (is_number or numbers_a_row or ends_a_title or is_error):
            return before, comment
    return text, ""


def _ends_with_label(text: str) -> bool:
    """`Move # 1` has no comment, but `1122 1,0 first try # 1 black` has."""
    return not re.search(r"\d", text) and kind_of(text.strip()) in (Kind.TURN, Kind.GUESS)


def holds_row(comment: str, reader: RowReader) -> bool:
    try:
        readings = reader.readings(comment)
    except InputError:
        return True  # in more ways than one
    return any(row.answer and _is_no_prose(row, comment) for row in readings)


def is_bare_row(comment: str, reader: RowReader) -> bool:
    """Whether the row in a comment starts it, as when it was put there to be left out."""
    return any(not words_in(comment[: span.start]) for span in reader.finder.spans(comment))


def _is_no_prose(row: Reading, comment: str) -> bool:
    guess = "".join(row.guess)
    return guess == guess.upper() or len(row.guess[0]) > 1 or comment.strip().startswith(guess)
