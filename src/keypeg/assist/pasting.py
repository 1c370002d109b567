"""Rows pasted into a game that already has symbols for its colours."""

from collections.abc import Sequence
from dataclasses import replace

from keypeg.assist.game_in_progress import GameInProgress
from keypeg.assist.setup import Setup
from keypeg.game.errors import InputError
from keypeg.notation.game_record import Record, read_record
from keypeg.notation.named_pegs import initials
from keypeg.notation.symbols import Symbols
from keypeg.notation.text import Line


def paste(
    play: GameInProgress,
    lines: Sequence[Line],
    *,
    marks: str | None = None,
    answers: str | None = None,
) -> list[str]:
    """Add the rows and clues in `lines`, all or none, and return what was assumed.

    An empty board takes on the symbols of the text, unless the player has named its colours.
    """
    setup = play.setup
    is_free = not (setup.own_symbols or play.rows or play.clues)
    known = setup.spellings()
    readings: list[Record] = []
    errors: list[InputError] = []
    for symbols in known if setup.own_symbols else [*known, None]:
        try:
            record = read_record(play.game, lines, symbols=symbols, marks=marks, answers=answers)
            readings.append(record)
        except InputError as error:
            errors.append(error)
    if not readings:
        raise errors[-1]
    # In the wrong symbols, rows may pass for titles. Of equal readings, the board's own is first.
    record = max(readings, key=lambda reading: len(reading.rows) + len(reading.clues))
    if not (record.rows or record.clues):
        raise errors[-1] if errors else InputError("the text has no row and no clue")
    if is_free:
        setup = _showing(setup, record.symbols)
    elif record.symbols not in known:
        raise InputError(
            f"the text seems to have the colours {record.symbols}, but the board has "
            f"{setup.symbols}: mend the text, or paste it into a new game"
        )
    play.add_record(record, setup)
    return record.notes


def _showing(setup: Setup, symbols: Symbols) -> Setup:
    if symbols not in setup.spellings():
        return replace(setup, symbols=symbols, color_names=None)
    return replace(setup, symbols=initials(symbols) if symbols == setup.color_names else symbols)
