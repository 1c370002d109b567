"""Reads a paste, for the tests of notation."""

import pytest

from keypeg import Game, InputError
from keypeg.notation.game_record import read_record
from keypeg.notation.symbols import Symbols
from keypeg.notation.text import numbered_lines


def record(text, game="mm:4x6", symbols=None, **options):
    game = Game.parse(game)
    names = symbols and Symbols.for_colors(game.colors, symbols)
    return read_record(game, numbered_lines(text), symbols=names, **options)


def rows(text, game="mm:4x6", **options):
    read = record(text, game, **options)
    return [f"{read.symbols.with_hole().format(guess)} {answer}" for guess, answer in read.rows]


def refusal(text, game="mm:4x6", **options):
    with pytest.raises(InputError) as raised:
        pytest.fail(f"it is read as {rows(text, game, **options)}")
    return str(raised.value)
