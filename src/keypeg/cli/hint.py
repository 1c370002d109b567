"""`keypeg hint`."""

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from keypeg.cli.options import game_argument, json_option
from keypeg.cli.output import Exit, print_json
from keypeg.cli.row_options import game_and_words, row_options
from keypeg.game.errors import InputError, quoted

if TYPE_CHECKING:
    from keypeg.assist.hint import Hint
    from keypeg.game.rules import Game
    from keypeg.notation.game_record import Record


@click.command("hint")
@game_argument
@click.argument("file", required=False)
@click.option("--row", "rows", multiple=True, metavar='"GUESS ANSWER"', help="A row; repeatable.")
@click.option("--clue", "clues", multiple=True, metavar="TEXT", help='Such as "3 is not red".')
@click.option("--within", type=click.IntRange(1), metavar="Q", help="The number of turns left.")
@click.option("--secret", metavar="CODE", help="The revealed secret, to check the rows against.")
@click.option("--odds", is_flag=True, help="Show the chance of each colour at each peg.")
@click.option(
    "--answers",
    "reading",
    type=click.Choice(["swapped", "total"], case_sensitive=False),
    help="The two numbers are white,black (swapped), or the second includes the blacks (total).",
)
@row_options
@json_option
def command(
    game_name: str,
    file: str | None,
    rows: tuple[str, ...],
    clues: tuple[str, ...],
    within: int | None,
    secret: str | None,
    odds: bool,
    reading: str | None,
    words: str | None,
    guesses: str,
    symbols: str | None,
    marks: str | None,
    encoding: str | None,
    time_limit: float | None,
    as_json: bool,
) -> Exit:
    """Give the best next guess, or find the row that is wrong.

    Rows such as "1122 1,0" come from FILE, from --row, or from standard input (FILE -, or a pipe).
    """
    from keypeg.assist.hint import ImpossibleRow, hint
    from keypeg.cli.hint_report import Report, rule_advice
    from keypeg.notation.game_record import read_record
    from keypeg.notation.symbols import Symbols
    from keypeg.notation.text import Line, read_lines

    notes: list[str] = []
    if file == words == "-":
        raise InputError("the rows and the words cannot both come from standard input")
    if file is not None and " " in file and not Path(file).suffix and not os.path.lexists(file):
        raise InputError(f"there is no file {quoted(file)}: if that is a row, put --row before it")
    game, word_lines = game_and_words(game_name, words, encoding, notes)
    if file is None and not (rows or words == "-") and sys.stdin and not sys.stdin.isatty():
        file = "-"
    given = [Line(f"--row {number}", text) for number, text in enumerate(rows, 1)]
    given += [Line(f"--clue {number}", text) for number, text in enumerate(clues, 1)]
    record = read_record(
        game,
        read_lines(file, encoding, notes) if file is not None else [],
        given,
        symbols=None if symbols is None else Symbols.for_colors(game.colors, symbols),
        marks=marks,
        words=word_lines,
        secret=secret,
    )
    if reading:
        _reread(game, record, reading)
    record.notes[:0] = notes + _remarks(game, record)
    try:
        found = hint(
            game,
            record.rows,
            clues=record.clues,
            words=record.words,
            secret=record.secret,
            within=within,
            guesses=guesses,
            odds=odds,
            time_limit=time_limit,
        )
    except ImpossibleRow as error:
        advice = "".join(f"; the rows fit {rule_advice(rule)}" for rule in error.rules)
        raise InputError(f"{record.places[error.row - 1]}: {error.reason}{advice}") from None
    report = Report(game, record, found, within)
    if as_json:
        print_json(report.as_json())
    else:
        print("\n".join(report.lines(odds)))
    return _status(found)


def _reread(game: "Game", record: "Record", reading: str) -> None:
    from keypeg.assist.diagnosis import READINGS

    if not game.whites:
        raise InputError(f"--answers is for games with two numbers, but {game} has one")
    for at, row in enumerate(record.rows):
        answer = READINGS[reading](row.answer.black, row.answer.white or 0)
        if (answer.white or 0) < 0:
            raise InputError(f"{record.places[at]}: in {row.answer} the total is below the blacks")
        record.rows[at] = row._replace(answer=answer)
    record.notes.append(f"answers are read as {reading}, but are written below as black,white")


def _remarks(game: "Game", record: "Record") -> list[str]:
    """Guesses that the rules would not allow are scored all the same, but may be slips."""
    remarks = [] if record.rows or record.clues else ["there are no rows, so this is a new game"]
    words = set(record.words or ())
    for where, (guess, _) in zip(record.places, record.rows, strict=True):
        if not game.repeats and len(set(guess)) < game.pegs:
            remarks.append(f"the guess on {where} repeats a colour, which no secret of {game} does")
        elif words and guess not in words:
            remarks.append(f"the guess on {where} is not in the list of words")
    return remarks


def _status(found: "Hint") -> Exit:
    if found.conflict or found.conflict_clues or found.in_time is False:
        return Exit.NO
    return Exit.DONE if found.count or found.complete else Exit.LIMIT
