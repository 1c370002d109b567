"""`keypeg hint`."""

import os
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from keypeg.cli.options import game_argument, json_option
from keypeg.cli.output import Exit, print_json, print_lines
from keypeg.cli.row_options import answers_option, row_options
from keypeg.cli.word_options import load_lexicon
from keypeg.game.errors import InputError, quoted

if TYPE_CHECKING:
    from keypeg.assist.hint import Hint
    from keypeg.game.rules import Game
    from keypeg.notation.game_record import Record


@dataclass(frozen=True)
class _Options:
    game_name: str
    file: str | None
    rows: tuple[str, ...]
    clues: tuple[str, ...]
    within: int | None
    secret: str | None
    odds: bool
    answers: str | None
    peg_names: str | None
    words: str | None
    allowed: str | None
    guesses: str
    symbols: str | None
    marks: str | None
    encoding: str | None
    time_limit: float | None
    as_json: bool


@click.command("hint", context_settings={"allow_extra_args": True})
@game_argument
@click.argument("file", required=False)
@click.option("--row", "rows", multiple=True, metavar='"GUESS ANSWER"', help="A row; repeatable.")
@click.option("--clue", "clues", multiple=True, metavar="TEXT", help='Such as "3 is not red".')
@click.option("--within", type=click.IntRange(1), metavar="Q", help="The number of turns left.")
@click.option("--secret", metavar="CODE", help="The revealed secret, to check the rows against.")
@click.option("--odds", is_flag=True, help="Show the chance of each colour at each peg.")
@click.option("--peg-names", metavar="LIST", help='Names for the pegs, for "Dan is not Ana".')
@answers_option
@row_options
@json_option
@click.pass_context
def command(context: click.Context, /, **given: Any) -> Exit:
    """Give the best next guess, or find the row that is wrong.

    Rows such as "1122 1,0" come from FILE, from --row, or from standard input (FILE -, or a pipe).
    """
    from keypeg.assist.hint import ImpossibleRow, hint
    from keypeg.cli.hint_report import HintReport, rule_advice

    options = _Options(**given)
    _refuse_unquoted(options, context.args)
    game, record, read = _read(options)
    remedy = partial(_remedy, record, read)
    try:
        found = hint(
            game,
            record.rows_with_holes(),
            clues=record.clues,
            words=record.words,
            allowed=record.pool,
            secret=record.secret,
            within=options.within,
            guesses=options.guesses,
            odds=options.odds,
            time_limit=options.time_limit,
        )
    except ImpossibleRow as error:
        advice = "".join(f"; the rows fit {rule_advice(rule, remedy)}" for rule in error.rules)
        raise InputError(f"{record.places[error.row - 1]}: {error.reason}{advice}") from None
    report = HintReport(game, record, found, options.within, remedy)
    if options.as_json:
        print_json(report.as_json())
    else:
        print_lines(report.lines(options.odds))
    return _status(found)


def _refuse_unquoted(options: _Options, extra: list[str]) -> None:
    """Without quotes, the shell makes the second word of a row or a clue the FILE."""
    file = options.file
    if file is None:
        return
    if file == "-":
        is_stray = any(row.isalnum() for row in options.rows)
    else:
        is_stray = not os.path.lexists(file) and not Path(file).suffix[1:2].isalpha()
    if not is_stray and not extra:
        return
    for flag, values in ("--row", options.rows), ("--clue", options.clues):
        for value in values:
            if " " not in value:
                whole = " ".join([value, file, *extra] if len(values) == 1 else [value, file])
                raise InputError(f'{flag} takes one argument, so put it in quotes: "{whole}"')
    if extra:
        raise InputError(
            f"there is one FILE, so {quoted(extra[0])} is too much: "
            'give each row in quotes, as --row "1122 1,0"'
        )
    if " " in file:
        raise InputError(f"there is no file {quoted(file)}: if that is a row, put --row before it")


def _read(options: _Options) -> "tuple[Game, Record, Callable[..., Record]]":
    """The game, its record, and a way to read that again with other `answers`."""
    from keypeg.assist.evidence import require_size
    from keypeg.assist.row_checks import hard_mode_breaks
    from keypeg.game.position import Position
    from keypeg.notation.clue_text import parse_peg_names
    from keypeg.notation.game_record import read_record
    from keypeg.notation.text import Line, read_lines

    file = options.file
    takes_input = "-" in (options.words, options.allowed)
    if file == "-" and takes_input:
        raise InputError("the rows and the words cannot both come from standard input")
    notes: list[str] = []
    lexicon = load_lexicon(
        options.game_name,
        notes,
        words=options.words,
        allowed=options.allowed,
        symbols=options.symbols,
        encoding=options.encoding,
    )
    game = lexicon.game
    require_size(game)
    Position(game, options.guesses)  # refuses a rule that the game does not have
    is_piped = sys.stdin is not None and not sys.stdin.isatty()
    if file is None and is_piped and not options.rows and not takes_input:
        file = "-"
    given = [Line(f"--row {number}", text) for number, text in enumerate(options.rows, 1)]
    given += [Line(f"--clue {number}", text) for number, text in enumerate(options.clues, 1)]
    names = options.peg_names
    read = partial(
        read_record,
        game,
        read_lines(file, options.encoding, notes) if file is not None else [],
        given,
        symbols=None if options.symbols is None else lexicon.symbols,
        marks=options.marks,
        peg_names=() if names is None else parse_peg_names(names, game.pegs),
        lexicon=lexicon,
        secret=options.secret,
    )
    record = read(answers=options.answers)
    if options.answers not in (None, "black-first"):
        record.notes.append(
            f"answers are read as {options.answers}, but are written below as black,white"
        )
    record.notes[:0] = notes + _remarks(game, record)
    if options.guesses == "hard":
        record.notes += hard_mode_breaks(record.rows, record.symbols)
    return game, record, read


def _remedy(record: "Record", read: "Callable[..., Record]", reading: str) -> str:
    """The option that gives a reading. That depends on the text, so each is tried on it."""
    from keypeg.assist.diagnosis import READINGS
    from keypeg.notation.answer_text import ORDERS

    meant = [READINGS[reading](black, white or 0) for _, (black, white) in record.rows]
    for answers in reading, *ORDERS, None:
        with suppress(InputError):
            if [row.answer for row in read(answers=answers).rows] == meant:
                return f"--answers {answers}" if answers else "leave out --answers"
    return "no --answers says that, so rewrite the answers"


def _remarks(game: "Game", record: "Record") -> list[str]:
    """Guesses that the rules would not allow are scored all the same, but may be slips."""
    remarks = [] if record.rows or record.clues else ["there are no rows, so this is a new game"]
    words = record.pool or ()
    for where, (guess, _) in zip(record.places, record.rows, strict=True):
        filled = [color for color in guess if color != game.colors]
        if not game.repeats and len(set(filled)) < len(filled) and guess not in words:
            remarks.append(f"the guess on {where} repeats a colour, which no secret of {game} does")
        elif words and guess not in words:
            remarks.append(f"the guess on {where} is not in the list of words")
    return remarks


def _status(found: "Hint") -> Exit:
    if found.conflict or found.conflict_clues or found.in_time is False:
        return Exit.NO
    return Exit.DONE if found.count or found.complete else Exit.LIMIT
