"""Sorts the lines of a file or a paste into rows, clues, headers, legends and idle text.

No line is passed over if it may hold a row, or may change what the rows mean.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from keypeg.game.errors import InputError, quoted
from keypeg.notation import legend, one_player
from keypeg.notation.answer_scan import Written
from keypeg.notation.clue_text import in_peg_order, parse_peg_names, read_clue
from keypeg.notation.comments import holds_row, is_bare_row, split_comment
from keypeg.notation.dressing import undressed, unwrapped, without_row_number, without_speaker
from keypeg.notation.empty_columns import without_empty_columns
from keypeg.notation.line_order import guesses_first
from keypeg.notation.mark_text import has_marks
from keypeg.notation.paste import (
    Entry,
    Paste,
    account_for_unread,
    at,
    check_row_numbers,
    require_small,
    used_symbols,
)
from keypeg.notation.prose import is_header, is_label, why_not_idle, without_secret
from keypeg.notation.row_table import Header, read_header
from keypeg.notation.row_text import LONGEST_BESIDE_GUESS, Reading, RowReader
from keypeg.notation.share_grid import with_grid_joined, without_legends
from keypeg.notation.symbols import fold
from keypeg.notation.text import Line, plain, whole_numbers
from keypeg.notation.tokens import words_in

# A code fence, Excel's `sep=;`, a table's rule, or separators alone.
_DECORATION = re.compile(r"""```\w*|"?sep=.?"?[,;]*|[-=_+*~|:,;"\s\[\]{}>\u2500-\u257f]*""")
_MOST_PADDING = 100
_PEG_NAMES = re.compile(r"\W*(?:pegs|peg names)\s*[:=]\s*(\D.*)", re.IGNORECASE)


class PasteReader:
    def __init__(self, reader: RowReader, peg_names: tuple[str, ...] = ()) -> None:
        self.paste = Paste(peg_names=peg_names)
        self._reader = reader
        self._header: Header | None = None
        self._player: one_player.Player | None = None
        # The last guess, while the next line may still bring its answer or more of it.
        self._open: tuple[Line, Reading] | None = None

    def read_given(self, line: Line) -> None:
        """A row or a clue that was given on its own, and so can be nothing else."""
        require_small([line], self._reader.game)
        with at(line.where):
            text, comment = split_comment(plain(line.text), self._reader.finder.own)
            if not self._took_clue(line.where, text):
                self._take_rows(line.where, text, required=True)
            self._take_comment(line.where, comment, alone=False)

    def read_file(self, lines: Sequence[Line]) -> None:
        lines = [Line(where, _unpadded(plain(text))) for where, text in lines if text.strip()]
        require_small(lines, self._reader.game)
        lines = without_empty_columns(lines, self._reader.game, self._reader.finder.own)
        if spelled := self._reader.notation.spelled:
            lines = without_legends(lines, self._reader, spelled, self.paste.notes)
        if has_marks(self._reader.game):
            lines = with_grid_joined(lines, self._reader, self.paste.notes)
        self._define_marks(lines)
        lines = guesses_first(list(unwrapped(lines, self._is_row)), self._reader)
        filled = [line for line in lines if not self._is_decoration(line.text)]
        following = {line: after.text for line, after in pairwise(filled)}
        for line in lines:
            with at(line.where):
                self._read_line(line, following.get(line, ""))
                self.paste.require_room(self._open is not None)
        self._close()
        one_player.require_one_game([(row.where, row.origin) for row in self.paste.rows])
        one_player.require_one_column([(row.where, row.text) for row in self.paste.rows])
        check_row_numbers(self.paste, self._reader)
        account_for_unread(self.paste, self._reader)

    def _read_line(self, line: Line, following: str) -> None:
        where, whole = line
        text, comment = split_comment(whole, self._reader.finder.own)
        if self._took_peg_names(whole) or self._took_clue(where, text):
            self._close()
        elif is_label(text, self._reader) or self._took_answer(text):
            pass
        elif self._is_decoration(text):
            # A header may start with a column called #.
            if re.match(r'\W*#"?\s*[,;|\t]|\s*# {2}', whole) and self._took_header(line, following):
                return
        elif self._took_table_row(where, text, whole):
            return
        elif not self._took_header(Line(where, text), following):
            self._take_free_line(Line(where, text))
        self._take_comment(where, comment, alone=not text.strip())

    def _is_row(self, text: str) -> bool:
        with suppress(InputError):
            self._reader.row(text)
            return True
        return False

    def _is_decoration(self, text: str) -> bool:
        own = self._reader.finder.own
        return bool(_DECORATION.fullmatch(text.strip())) and (
            own.isdisjoint(text) or any(map(str.isalnum, text))
        )

    def _took_peg_names(self, text: str) -> bool:
        match = _PEG_NAMES.fullmatch(text)
        if match is None or self._reader.answer(match[1]):
            return False
        names = parse_peg_names(match[1], self._reader.game.pegs)
        self._name_pegs(names)
        return True

    def _name_pegs(self, names: tuple[str, ...]) -> None:
        known = self.paste.peg_names
        if known and list(map(fold, known)) != list(map(fold, names)):
            raise InputError(f"the pegs are already named {', '.join(known)}, in that order")
        self.paste.peg_names = known or names

    def _took_clue(self, where: str, text: str) -> bool:
        reader = self._reader
        clue = read_clue(text, reader.game.pegs, self.paste.peg_names, reader.finder)
        if clue:
            self.paste.clues.append((where, clue))
        return clue is not None

    def _took_header(self, line: Line, following: str) -> bool:
        if not self._is_row(line.text):
            one_player.require_one_game_in_titles(line.text)
        header = read_header(line.text, self._reader.game)
        if header is None or not is_header(header, line.text, following, self._reader):
            return False
        self._close()
        self._header = header
        if header.peg_names:
            self._name_pegs(header.peg_names)
        if header.order is None:
            titles = ", ".join(header.titles[column] for column in header.answer)
            self.paste.asides.append(Line(line.where, titles))
        unused = "".join(f"; its column {quoted(title)} is not used" for title in header.unused)
        self.paste.notes.append(f"{line.where} is taken as a header{unused}")
        if self._option_applies_to_titles(header):
            self.paste.notes.append(
                f"{line.where} puts white first already, and --answers is applied after that"
            )
        return True

    def _took_table_row(self, where: str, text: str, whole: str) -> bool:
        header, reader = self._header, self._reader
        if header is None:
            return False
        try:
            # A # inside a cell starts no comment.
            cells = header.split(whole if header.fits(whole) and not header.fits(text) else text)
            guess, answer = (undressed(cell, reader.game.pegs, reader.finder.own) for cell in cells)
            words = reader.code(guess)
            written = reader.notation.scan(whole_numbers(cells[1])) or reader.answer(answer)
            if written is None or (len(header.answer) == 2 and len(written.numbers) != 2):
                written = self._labelled_answer(answer)
        except InputError:
            if self._is_outside_table(header, text):
                return False
            raise
        if any(holds_row(cell, reader) for cell in header.unused_cells(text)):
            raise InputError("a column that is not used holds a row: give it a line of its own")
        if self._option_applies_to_titles(header):
            written = replace(written, numbers=written.numbers[::-1])
        self._close()
        origin = header.origin(text)
        origin = origin._replace(player=origin.player or self._player)
        self.paste.rows.append(Entry(where, words, written, header.order, text=text, origin=origin))
        return True

    def _option_applies_to_titles(self, header: Header) -> bool:
        """Columns called white and black are like `2W1B`: the option says what those words mean."""
        return header.names_white_first and self._reader.notation.answers in ("swapped", "total")

    def _is_outside_table(self, header: Header, text: str) -> bool:
        """Whether a line is a new header, idle text, or a row that is written freely."""
        reader = self._reader
        if header.is_plain and not header.has_gap(text) and reader.readings(text):
            return True
        if read_header(text, reader.game):
            return True
        return not why_not_idle(text, reader, used_symbols(self.paste, self._reader), above=False)

    def _labelled_answer(self, cells: str) -> Written:
        """Cells that are not one number under each title must say what they are."""
        written = self._reader.notation.scan(cells)
        if written is None or written.numbers:
            raise InputError(self._reader.notation.complaint(cells))
        return written

    def _took_answer(self, text: str) -> bool:
        """Take a line as the answer to the guess above it, or as more of that answer."""
        if self._open is None or not text.strip():
            return False
        line, reading = self._open
        if len(reading.rest) + len(text) > LONGEST_BESIDE_GUESS:
            return False
        reader = self._reader
        text = undressed(text, reader.game.pegs, reader.finder.own)
        if reading.answer is None:
            if self._is_decoration(text) and text.strip(" ()") != "-":
                return False
        elif not re.match(r"\s*(?:and|but)\b", text):
            more = reader.notation.scan(text)
            if more is None or more.drawn or not more.counts:
                return False
        # A name, as in `Bob: 1A2B`, may happen to have a letter for each peg.
        rows = [row for row in reader.readings(text) if row.answer]
        if any(not text.lstrip().startswith("".join(row.guess).title() + ":") for row in rows):
            return False
        if any("".join(row.guess).isdecimal() for row in rows):
            return False
        rest = f"{reading.rest} {without_speaker(text)}"
        written = reader.answer(rest, lead_in_words=reading.guess[0].isdecimal())
        if written is None:
            return False
        self._open = line, reading._replace(rest=rest, answer=written)
        return True

    def _take_free_line(self, line: Line) -> None:
        self._close()
        text = without_secret(line.text, self._reader)
        if text != line.text:
            self.paste.notes.append(
                f"the secret on {line.where} is not used; --secret checks the rows with it"
            )
            if not words_in(without_row_number(text)):
                return
        if not self._take_rows(line.where, text, required=False):
            self.paste.add_unread(Line(line.where, text), None)
            self._player = one_player.player_heading(text) or self._player

    def _define_marks(self, lines: Sequence[Line]) -> None:
        """A legend holds for every row, wherever it stands."""
        for line in lines:
            defined = list(legend.definitions(line.text))
            if defined and not self._is_row(line.text):
                for name, side in defined:
                    self._reader.notation.define(name, side)

    def _take_rows(self, where: str, text: str, required: bool) -> bool:
        text = in_peg_order(text, self.paste.peg_names)
        readings = self._reader.readings(text)
        if required and not (readings and readings[-1].answer and readings[-1].number is None):
            raise InputError(self._reader.fault(text))
        for reading in readings:
            self._close()
            self._open = Line(where, text), reading
        if required:
            self._close()
        return bool(readings)

    def _close(self) -> None:
        if self._open is None:
            return
        (line, reading), self._open = self._open, None
        if reading.answer is None:
            self.paste.add_unread(line, reading.guess)
            return
        order = self._header.order if self._header else None
        entry = Entry(line.where, reading.guess, reading.answer, order, reading.number, line.text)
        player = one_player.player_in(reading.lead) or self._player
        entry.origin = one_player.Origin(player, one_player.game_in(reading.lead), reading.lead)
        self.paste.rows.append(entry)
        if reading.answer.remark:
            self.paste.notes.append(f"on {line.where}, {quoted(reading.answer.remark)} is not used")

    def _take_comment(self, where: str, comment: str, alone: bool) -> None:
        if not comment.strip():
            return
        if not holds_row(comment, self._reader):
            # Beside or below a row, a comment such as "close" is about that row alone.
            above = alone and not self.paste.rows and self._open is None
            if above or legend.order_in(comment) or (alone and legend.speaks_of_order(comment)):
                self.paste.asides.append(Line(where, comment))
        elif alone and is_bare_row(comment, self._reader):
            self.paste.commented_out.append(where)
            self.paste.notes.append(f"{where} is a comment, so its row is not used")
        else:
            raise InputError("the comment holds a row: give it a line without #, or delete it")


def _unpadded(text: str) -> str:
    """A spreadsheet may fill a line up with thousands of empty cells."""
    return text[: len(text.rstrip(",;\t ")) + _MOST_PADDING]
