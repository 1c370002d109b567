"""What `keypeg play` draws is read back as the same rows."""

import random
from string import ascii_lowercase

import pytest
from pasting import record, rows

from keypeg import Game
from keypeg.cli.play.board import Board
from keypeg.cli.play.spelling import Spelling
from keypeg.game.clues import Row
from keypeg.notation.answer_text import Notation
from keypeg.notation.named_pegs import color_names_for
from keypeg.notation.symbols import Symbols
from keypeg.render.vocabulary import vocabulary_for


@pytest.mark.parametrize("width", [120, 40, 30, 24, 20, 16])
@pytest.mark.parametrize(
    ("name", "names"),
    [
        ("mm:4x6", None),
        ("mm:4x6", "in colours"),
        ("mm:5x8", "in colours"),
        ("mm:4x6", "red,white,black,blue,green,pink"),
        ("mm:4x4", "BWRK"),
        ("mm:3x3", "🔴🟢🔵"),
        ("mm:2x3", None),
        ("mm:4x12", None),
        ("mm:14x2", None),
        ("ab:4x10", None),
        ("ab:3x10", None),
        ("mmb:4x6", None),
        ("mmw:4x6", None),
        ("mmw:3x26", ascii_lowercase),
        ("mmt:3x26", ascii_lowercase),
        ("abt:4x10", None),
        ("mmy:4x6", None),
        ("perm:3", "Ann,Bo,Cleo"),
    ],
)
def test_each_form_of_the_board(name, names, width, capsys, monkeypatch):
    game = Game.parse(name)
    symbols = Symbols.for_colors(game.colors, None if names == "in colours" else names)
    spelling = Spelling(game, symbols, color_names_for(game), Notation(game))
    if names == "in colours":
        spelling.show_colors()
    monkeypatch.setattr("keypeg.cli.play.board.terminal_width", lambda _: width)
    monkeypatch.setenv("FORCE_COLOR", "1")
    rng = random.Random(width)
    secret, *guesses = rng.choices(list(game.codes()), k=12)
    played = [Row(guess, game.score(guess, secret)) for guess in [*guesses, secret]]
    for shown in played[:1], played:
        Board(spelling, vocabulary_for(game, symbols)).draw(shown)
        drawn = capsys.readouterr().out
        read = record(drawn, name)
        spelled = [([read.symbols.names[c] for c in guess], answer) for guess, answer in read.rows]
        meant = [([spelling.shown.names[c] for c in guess], answer) for guess, answer in shown]
        assert spelled == meant, drawn


@pytest.mark.parametrize(
    ("game", "drawn", "meant"),
    [
        ("mm:4x6", "  1   1  1  2  2   ●○..  1 black, 1 white", "1122 1,1"),
        ("mm:4x6", "  2   6  5  4  3   ....  0 black, 0 white", "6543 0,0"),
        ("mm:4x6", " 10   1  1  2  2   WW..  0 black, 2 white", "1122 0,2"),
        ("ab:4x10", "  1   0  1  2  3   BBBB  4 black, 0 white", "0123 4,0"),
        ("mmb:4x26", "  1   h  i  n  t   ●●●.  3 black", "hint 3"),
        ("mm:2x3", "  1   red  white     ●.  1 black, 0 white", "red white 1,0"),
    ],
)
def test_the_board_of_the_first_release(game, drawn, meant):
    assert rows(drawn, game) == [meant]
