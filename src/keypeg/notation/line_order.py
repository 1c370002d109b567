"""Pastes that put each answer on the line above its guess."""

from keypeg.game.errors import InputError
from keypeg.notation.row_text import RowReader
from keypeg.notation.text import Line

_MOST_OTHER_LINES = 50


def guesses_first(lines: list[Line], reader: RowReader) -> list[Line]:
    """The lines with each such pair turned round, if every guess and answer is in one."""
    turned = []
    others = 0
    at = 0
    while at < len(lines):
        text = lines[at].text
        guesses = _guesses(text, reader)
        answer = reader.answer(text)
        if any(guesses) or (guesses and answer is None) or others > _MOST_OTHER_LINES:
            return lines
        if answer is None:
            turned.append(lines[at])
            others += 1
            at += 1
            continue
        # Bare numbers or a word such as `Bagels` may be a title.
        in_words = answer.counts and not answer.drawn
        if not in_words or at + 1 == len(lines) or _guesses(lines[at + 1].text, reader) != [False]:
            return lines
        turned += [lines[at + 1], lines[at]]
        at += 2
    return turned


def _guesses(text: str, reader: RowReader) -> list[bool]:
    """For each guess in a line, whether the line answers it."""
    try:
        return [reading.answer is not None for reading in reader.readings(text)]
    except InputError:
        return [True]  # in more ways than one
