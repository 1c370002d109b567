"""Reads a paste, for the tests of notation."""

import pytest

from keypeg import Game, InputError
from keypeg.notation.game_record import read_record
from keypeg.notation.lexicon import read_lexicon
from keypeg.notation.symbols import Symbols
from keypeg.notation.text import numbered_lines


def record(text, game="mm:4x6", symbols=None, words=None, **options):
    notes = []
    lexicon = read_lexicon(game, notes, words=words, symbols=symbols) if words else None
    game = lexicon.game if lexicon else Game.parse(game)
    names = symbols and Symbols.for_colors(game.colors, symbols)
    read = read_record(game, numbered_lines(text), symbols=names, lexicon=lexicon, **options)
    read.notes[:0] = notes
    return read


def rows(text, game="mm:4x6", **options):
    read = record(text, game, **options)
    return [f"{read.symbols.with_hole().format(guess)} {answer}" for guess, answer in read.rows]


def refusal(text, game="mm:4x6", **options):
    with pytest.raises(InputError) as raised:
        pytest.fail(f"it is read as {rows(text, game, **options)}")
    return str(raised.value)
