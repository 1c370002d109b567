"""What the lines of a file or a paste hold, and the checks that need all of them."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from keypeg.game.errors import InputError, quoted
from keypeg.game.rules import Game
from keypeg.notation.answer_scan import Written
from keypeg.notation.answer_text import Order
from keypeg.notation.clue_text import TypedClue
from keypeg.notation.one_player import Origin
from keypeg.notation.prose import has_code, why_not_idle
from keypeg.notation.row_text import RowReader
from keypeg.notation.symbols import fold
from keypeg.notation.text import Line

MAX_ROWS = 500
MAX_UNREAD = 1_000
MAX_LINES = 10_000
MAX_LINE_LENGTH = 2_000
MORE_FOR_A_PEG = 20


@dataclass
class Entry:
    """A row as it was typed. `order` is what its header says that bare numbers are."""

    where: str
    guess: list[str]
    answer: Written
    order: Order | None = None
    number: int | None = None
    text: str = ""
    origin: Origin = field(default_factory=Origin)


class Unread(NamedTuple):
    """A line that gave no row, its guess if it has one, and whether it is above the first row."""

    line: Line
    guess: list[str] | None
    above: bool


@dataclass
class Paste:
    """`asides` are the titles, comments and headers that may say what bare numbers are."""

    rows: list[Entry] = field(default_factory=list)
    clues: list[tuple[str, TypedClue]] = field(default_factory=list)
    asides: list[Line] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    commented_out: list[str] = field(default_factory=list)
    peg_names: tuple[str, ...] = ()
    notes: list[str] = field(default_factory=list)

    def add_unread(self, line: Line, guess: list[str] | None) -> None:
        self.unread.append(Unread(line, guess, above=not self.rows))

    def require_room(self, one_more_row: bool) -> None:
        if len(self.rows) + one_more_row > MAX_ROWS:
            raise InputError(f"hints take up to {MAX_ROWS} rows")
        if len(self.unread) > MAX_UNREAD:
            raise InputError(f"the limit is {MAX_UNREAD:,} lines that are no rows")


@contextmanager
def at(where: str) -> Iterator[None]:
    """Put the place in front of any complaint."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{where}: {error}") from None


def require_small(lines: Sequence[Line], game: Game) -> None:
    if len(lines) > MAX_LINES:
        raise InputError(f"the file is past the limit of {MAX_LINES:,} lines")
    longest = MAX_LINE_LENGTH + MORE_FOR_A_PEG * game.pegs
    for where, text in lines:
        if len(text) > longest:
            raise InputError(f"{where} is past the limit of {longest:,} characters for a line")


def used_symbols(paste: Paste, reader: RowReader) -> set[str]:
    symbols = reader.symbols
    used = {fold(word) for row in paste.rows for word in row.guess}
    return used | set(map(fold, symbols.names if symbols else ()))


def check_row_numbers(paste: Paste, reader: RowReader) -> None:
    """A number that looks like one more peg is the row's only if all the rows count up."""
    rows = paste.rows
    unsure = [row for row in rows if row.number is not None]
    numbers = [row.number for row in rows]
    in_turn = any(numbers == list(range(first, first + len(rows))) for first in (0, 1))
    if unsure and not (in_turn and len(rows) > 1):
        raise InputError(f"{unsure[0].where}: {reader.fault(unsure[0].text)}")


def account_for_unread(paste: Paste, reader: RowReader) -> None:
    """Pass over each line that gave no row, with a note, or refuse it."""
    used = used_symbols(paste, reader)
    for row in paste.rows:
        if has_code(row.answer.remark, reader, used):
            raise InputError(f"{row.where}: {quoted(row.answer.remark)} has no answer")
    answered = {tuple(map(fold, row.guess)) for row in paste.rows}
    for line, guess, above in paste.unread:
        if guess and tuple(map(fold, guess)) in answered:
            paste.notes.append(f"{line.where} repeats a guess that is answered elsewhere")
            continue
        if reason := why_not_idle(line.text, reader, used, above):
            raise InputError(f"{line.where}: {reason}")
        paste.asides.append(line)
        role = "is taken as a title" if above else "is not used"
        paste.notes.append(f"{line.where}, {quoted(line.text.strip(',; '))}, {role}")
    if paste.rows or paste.clues:
        return
    if paste.commented_out:
        raise InputError(f"{paste.commented_out[0]}: every row is a comment: take the # away")
    if paste.unread:
        where, text = paste.unread[-1].line
        raise InputError(f"{where}: {reader.fault(text)}")
