"""A game in progress, with no front end."""

import pickle
from dataclasses import replace

import pytest

from keypeg import Answer, InputError
from keypeg.assist.against_codemaker import AgainstCodemaker
from keypeg.assist.game_in_progress import GameInProgress
from keypeg.assist.pasting import paste
from keypeg.assist.setup import setup_for as setup_of
from keypeg.game.clues import Row
from keypeg.notation.lexicon import read_lexicon
from keypeg.notation.text import numbered_lines


def setup_for(game="mm:4x6", symbols=None, **terms):
    lexicon = read_lexicon(game, [], symbols=symbols)
    return replace(setup_of(lexicon, named=bool(symbols)), time_limit=0.05, **terms)


def pasted(text, play=None, **options):
    play = play or GameInProgress(setup_for())
    paste(play, numbered_lines(text), **options)
    return play


def shown(play):
    symbols = play.setup.symbols.with_hole()
    return [f"{symbols.format(guess)} {answer}" for guess, answer in play.rows]


def test_each_change_is_one_step_of_undo():
    play = pasted("1122 1,0\n1344 1,1\n2 is not 5")
    states = [play.state]
    for change in (
        lambda: play.set_row(0, Row((0, 0, 0, 0), Answer(0, 0))),
        lambda: play.remove_row(1),
        lambda: play.remove_clue(0),
        play.new_game,
    ):
        change()
        assert play.state != states[-1]
        states.append(play.state)
    for state in reversed(states):
        assert play.state == state
        play.undo()
    assert not play.can_undo and not play.rows


def test_a_win_in_an_earlier_row_ends_the_game_there():
    play = pasted("1122 1,0\n1344 1,1")
    play.set_row(0, Row((0, 0, 1, 1), Answer(4, 0)))
    assert shown(play) == ["1122 4,0"] and play.won
    with pytest.raises(InputError, match="the game is over"):
        play.set_row(1, Row((0, 0, 1, 1), Answer(0, 0)))


@pytest.mark.parametrize(
    ("text", "rows", "symbols"),
    [
        ("1122 1,0", ["1122 1,0"], "123456"),
        ("RRGG 1,0", ["RRGG 1,0"], "RGBYOP"),
        ("red red green purple 1,0", ["RRGP 1,0"], "RGBYOP"),
        ("0011 1,0\n2345 0,2", ["0011 1,0", "2345 0,2"], "012345"),
        ("AABF 1,0", ["AABF 1,0"], "ABCDEF"),
        ("11_2 1,0", ["11_2 1,0"], "123456"),
    ],
)
def test_an_empty_board_takes_the_symbols_of_a_paste(text, rows, symbols):
    play = pasted(text)
    assert shown(play) == rows and "".join(play.setup.symbols.names) == symbols
    assert play.hint().count > 0
    play.undo()
    assert play.setup == setup_for()


def test_a_board_with_rows_keeps_its_symbols():
    play = pasted("1344 1,1", pasted("RRGG 1,0"))
    assert shown(play) == ["RRGG 1,0", "RBYY 1,1"]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("0011 1,0", "seems to have the colours 0 1 2 3 4 5"),
        ("1344 1,1\n1355 3,1", "line 2: the answer 3,1 is impossible"),
        ("1344 4,0\n1355 1,1", "line 2 comes after the row that won"),
        ("1344 1,1\n1355 1,1\n1366 1,1", "line 3 is past the limit of 3 rows"),
        ("1344 1,1\n1357 1,1", "line 2"),
        ("1357 1,1\n2 is red", "line 1"),
        ("1344 1,1\nRRGG 1,0", "line"),
        ("1344 1,1\n2 is red", "line"),
        ("", "no row and no clue"),
    ],
)
def test_a_refused_paste_adds_nothing(text, reason):
    play = pasted("1122 1,0", GameInProgress(setup_for(turns=3)))
    with pytest.raises(InputError, match=reason):
        pasted(text, play)
    assert shown(play) == ["1122 1,0"]


def test_a_players_own_symbols_are_never_replaced():
    with pytest.raises(InputError):
        pasted("1122 1,0", GameInProgress(setup_for(symbols="ABCDEF")))


@pytest.mark.parametrize(
    ("game", "text", "rule", "then"),
    [
        ("mm:4x6", "1111 0,2", "swapped", ("mm:4x6", ["1111 2,0"])),
        ("mm:4x6", "1111 1,3", "per-peg", ("mmp:4x6", ["1111 1,3"])),
        ("ab:4x6", "1234 0,0", "repeats", ("mm:4x6", ["1234 0,0"])),
    ],
)
def test_a_neighbouring_rule_can_be_adopted_and_undone(game, text, rule, then):
    play = pasted(text, GameInProgress(setup_for(game)))
    play.adopt(next(other for other in play.hint().other_rules if other.name == rule))
    assert (str(play.game), shown(play)) == then and play.hint().count > 0
    play.undo()
    assert str(play.game) == game and play.hint().count == 0


@pytest.mark.parametrize("devil", [False, True])
def test_a_copy_of_a_game_has_the_same_codemaker(devil):
    play = AgainstCodemaker(setup_for(devil=devil))
    for at, guess in enumerate([(0, 0, 1, 1), (2, 2, 3, 3)]):
        play.set_guess(at, guess)
    secret = pickle.loads(pickle.dumps(play)).secret()
    assert secret == play.secret()
    assert all(play.game.score(guess, secret) == answer for guess, answer in play.rows)


def test_an_opponent_that_cannot_play_leaves_the_game_as_it_is():
    play = AgainstCodemaker(setup_for("ab:8x20"))
    with pytest.raises(InputError, match="devil cannot play"):
        play.change_opponent(devil=True)
    assert not play.can_undo
