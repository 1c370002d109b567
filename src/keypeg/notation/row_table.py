"""A header row, and the columns that it names."""

import csv
import re
from dataclasses import dataclass

from keypeg.game.errors import InputError
from keypeg.notation.answer_text import BLACK, WHITE, side_named

_GUESS = re.compile(r"(guess|code|word|attempt|try|peg|pos|position|slot|colou?r|p|c)(e?s)?\d*")
_ANSWER = re.compile(r"(answer|feedback|result|score|response|reply|clue|hint|key)s?")
_COUNTER = re.compile(r"row|turn|round|week|no|nr|number|move")
_LETTER_PAIRS = (("a", "b"), ("b", "w"), ("b", "c"))


@dataclass(frozen=True)
class Header:
    """Which columns hold the guess and which the answer, blacks first."""

    delimiter: str | None
    titles: list[str]
    guess: list[int]
    answer: list[int]

    @property
    def unused(self) -> list[str]:
        used = {*self.guess, *self.answer}
        return [title for at, title in enumerate(self.titles) if title and at not in used]

    def reordered(self, text: str) -> str:
        """A line of the table as a guess and then its answer."""
        cells = _cells(text, self.delimiter)
        columns = [*self.guess, *self.answer]
        width = len(self.titles)
        if columns == list(range(width)) and len(cells) != width:
            return text
        if self.delimiter is None and self.guess == [0] and width == 3 and len(cells) > 3:
            cells = [" ".join(cells[:-2]), *cells[-2:]]
        if len(cells) > width:
            raise InputError(f"the row has {len(cells)} cells, but the header has {width}")
        for at in columns:
            if at >= len(cells) or not cells[at]:
                raise InputError(f"the cell under {self.titles[at] or at + 1!r} is empty")
        return " ".join(cells[at] for at in columns)


def read_header(text: str) -> Header | None:
    """The header that `text` is, if it names the answer's columns and leaves some for the guess."""
    delimiter = max("\t;,|", key=text.count) if re.search(r"[\t;,|]", text) else None
    titles = _cells(text, delimiter)
    if delimiter is None and len(titles) > 1 and not all(map(_is_known, titles)):
        return None
    names = [re.findall(r"[^\W_]+", title.lower()) for title in titles]
    answer = _answer_columns(names)
    others = [at for at, words in enumerate(names) if at not in answer and words]
    others = [at for at in others if not any(map(_COUNTER.fullmatch, names[at]))]
    guess = [at for at in others if any(map(_GUESS.fullmatch, names[at]))]
    # Beside a column called guess, one called attempt or try counts the rows.
    guess = [at for at in guess if names[at][0] not in ("attempt", "try")] or guess
    guess = guess or (others if len(others) == 1 else [])
    return Header(delimiter, titles, guess, answer) if guess and answer else None


def _is_known(title: str) -> bool:
    word = title.lower().strip("#.:")
    patterns = _GUESS, _ANSWER, _COUNTER
    return len(word) < 2 or side_named(word) is not None or any(p.fullmatch(word) for p in patterns)


def _answer_columns(names: list[list[str]]) -> list[int]:
    sides = [{side_named(word) for word in words} - {None} for words in names]
    columns = [sides.index({side}) for side in (BLACK, WHITE) if {side} in sides]
    if columns and {BLACK} in sides and len(columns) == sum(map(bool, sides)):
        return columns
    for black, white in _LETTER_PAIRS:
        if [black] in names and [white] in names and ["d"] not in names:
            return [names.index([black]), names.index([white])]
    return [at for at, words in enumerate(names) if any(map(_ANSWER.fullmatch, words))][:1]


def _cells(text: str, delimiter: str | None) -> list[str]:
    if delimiter is None:
        return re.findall(r"[^\s,;]+", text)
    try:
        cells = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error as error:
        raise InputError(f"the row is not valid CSV: {error}") from None
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells
