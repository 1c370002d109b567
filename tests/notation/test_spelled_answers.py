"""Marks, the number in common, yes or no, and Word500's three counts."""

import pytest
from pasting import record, refusal, rows

from keypeg import Game
from keypeg.notation.answer_text import Notation
from keypeg.notation.text import numbered_lines

TWO_ROWS = ["crane BYGBB", "sharp BBGGB"]


@pytest.mark.parametrize(
    "text",
    [
        "crane BYGBB\nsharp BBGGB",
        "crane bygbb\nsharp Bbggb",
        "crane 01200\nsharp 00220",
        "crane:01200\nsharp:00220",
        "crane -YG--\nsharp --GG-",
        "crane .YG..\nsharp ..GG.",
        "crane ⬛🟨🟩⬛⬛\nsharp ⬛⬛🟩🟩⬛",
        "crane⬜️🟨🟩⬜️⬜️\nsharp⬜️⬜️🟩🟩⬜️",
        "crane ⬛🟦🟧⬛⬛\nsharp ⬛⬛🟧🟧⬛",
        "crane grey yellow green grey grey\nsharp gray, gray, green, green, gray",
        "crane [0, 1, 2, 0, 0]\nsharp [0, 0, 2, 2, 0]",
        "1. c r a n e -> B Y G B B\n2. s h a r p -> B B G G B",
        "crane BYGBB, sharp BBGGB",
        "crane\nBYGBB\nsharp\nBBGGB",
        "Guess: crane\nResult: BYGBB\nGuess: sharp\nResult: BBGGB",
        "Guess,Result\ncrane,BYGBB\nsharp,BBGGB",
        "turn;marks;word\n1;01200;crane\n2;00220;sharp",
        "0 = grey, 1 = yellow, 2 = green\ncrane 01200\nsharp 00220",
        "Wordle 1,234 X/6*\n\n⬛🟨🟩⬛⬛ crane\n⬛⬛🟩🟩⬛ ||sharp||",
        "Wordle 567 4/6\n\n⬛🟨🟩⬛⬛\n⬛⬛🟩🟩⬛\n\ncrane\nsharp",
        "crane, sharp\nWordle 1.234 4/6\n⬛🟨🟩⬛⬛\n⬛⬛🟩🟩⬛",
        "crane :black_large_square::large_yellow_square::large_green_square:"
        ":black_large_square::black_large_square:\nsharp BBGGB",
    ],
)
def test_marks_are_read(text):
    assert rows(text, "wordle") == TWO_ROWS


def test_a_word_with_a_capital_is_no_speaker():
    assert rows("Crane: BYGBB", "wordle") == ["CRANE BYGBB"]


@pytest.mark.parametrize("marks", ["xyg", "123", "021", "gyG", "-+*", "_?!", "GYV", "❌🟡✅"])
def test_the_users_own_marks_come_first(marks):
    own = str.maketrans("BYG", marks)
    text = "\n".join(row.translate(own) for row in TWO_ROWS)
    assert rows(text, "wordle", marks=marks) == TWO_ROWS


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("crane gYGgg", "one may be grey"),
        ("crane ggygg\nsharp GGGGG", "one may be grey"),
        ("crane ⬛🟧🟩⬛⬛", "not an answer"),
        ("crane ⬛🟧⬛⬛⬛\nsharp ⬛⬛🟩🟩⬛", "orange and blue"),
        ("crane XYGXX", "--marks"),
        ("crane 12311", "--marks"),
        ("crane 1200", "write 01200"),
        ("crane BYGB", "4 of 5 marks"),
        ("marks | BBBBG\nright | BYGXBB", "line 2"),
        ("Guess,Result\ncrane,BYGB", "line 2: 'BYGB'"),
        ("crane 1,2", "not an answer"),
        ("crane slate BYGBB", "line 1"),
        ("G = grey, Y = yellow\ncrane GYYGG", "another meaning"),
        ("# 1 green, 2 yellow\ncrane 01200", "another meaning"),
        ("crane 01200 # 1 is green", "another meaning"),
        ("Wordle 567 2/6\n⬛🟨🟩⬛⬛\n🟩🟩🟩🟩🟩", "each guess beside its marks"),
        ("crane\n⬛🟨🟩⬛⬛\n🟩🟩🟩🟩🟩", "each guess beside its marks"),
        ("Wordle 1 X/6\ncrane BYGBB\nWordle 2 X/6\nsharp BBGGB", "one game at a time"),
    ],
)
def test_marks_in_doubt_are_refused(text, cause):
    assert cause in refusal(text, "wordle")


def test_marks_that_spell_a_word_are_refused():
    words = numbered_lines("bobby\ncrane")
    assert "next guess" in refusal("crane\nbobby", "wordle", marks="boy", words=words)
    assert "next guess" in refusal("crane bobby", "wordle", marks="boy", words=words)
    assert rows("crane bobbo", "wordle", marks="boy", words=words) == ["crane BYBBY"]


def test_a_note_says_how_marks_were_read():
    note = "line 1 is read as crane with grey, yellow, green, grey, grey"
    assert note in record("crane 01200", "wordle").notes


@pytest.mark.parametrize(
    ("game", "text", "answer"),
    [
        ("wordle", "GGGGG", "GGGGG"),
        ("wordle", "win", "GGGGG"),
        ("jotto", "5", "5"),
        ("jotto", "two letters in common", "2"),
        ("jotto", "2/5", "2"),
        ("jotto", "You win!", "win"),
        ("aby:4x6", "Yes", "1"),
        ("aby:4x6", "0", "0"),
        ("aby:4x6", "win", "win"),
        ("mm:5x26", "2 0 3", "2,0"),
    ],
)
def test_one_answer(game, text, answer):
    assert str(Notation(Game.parse(game)).parse(text)) == answer


@pytest.mark.parametrize(
    ("game", "text"),
    [
        ("jotto", "crane 6"),
        ("jotto", "crane 1,2"),
        ("jotto", "crane 2 black"),
        ("jotto", "crane 2 in place"),
        ("mmy:4x6", "1122 2"),
        ("mmy:4x6", "1122 4"),
        ("mmy:4x6", "0 = yes, 1 = no\n1122 0"),
    ],
)
def test_another_kinds_answer_is_refused(game, text):
    assert "line " in refusal(text, game)


def test_three_counts_add_up_to_the_pegs():
    assert rows("crane 2 0 3\nsharp 1,2,2", "mm:5x26") == ["crane 2,0", "sharp 1,2"]
    assert rows("Word,Green,Yellow,Red\ncrane,2,0,3", "mm:5x26") == ["crane 2,0"]
    assert "add up to the 5 pegs" in refusal("crane 2 0 2", "mm:5x26")
    assert "line 1" in refusal("word yellow green red\ncrane 2 0 3", "mm:5x26")


def test_a_rows_number_does_not_make_three_counts():
    assert rows("1 1 1 2 2 1 1\n2 1 3 4 1 1 2") == ["1122 1,1", "1341 1,2"]
