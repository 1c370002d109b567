"""`keypeg.hint` with text, and with empty holes."""

import random
from collections import Counter

import pytest

import keypeg
from keypeg import Game, InputError
from keypeg.assist.evidence import gather
from keypeg.assist.integer_program import Program

ROWS = ["1122 1,0", "1344 BW", "3526 2A1B", "4613 1 black, 2 white"]


@pytest.mark.parametrize(
    "rows",
    [
        ROWS,
        iter(ROWS),
        "My game\n" + "\n".join(ROWS),
        [("1122", (1, 0)), ("1344", "BW"), ("3 5 2 6", [2, 1]), ("4613", "1A2B")],
    ],
)
def test_rows_as_text(rows):
    found = keypeg.hint("mastermind", rows)
    assert found.candidates == ((2, 5, 1, 3), (3, 2, 1, 5))
    assert list(map(found.format, found.candidates)) == ["3624", "4326"]
    assert repr(found) == "<Hint count=2 guess='3624' worst=2>"
    assert "the colours are read as 1 2 3 4 5 6" in found.notes


def test_clues_the_secret_and_the_options_as_text():
    assert keypeg.hint("mastermind", ROWS, clues=["1 is not 3"]).count == 1
    assert keypeg.hint("mastermind", ROWS, secret="3625").conflict == (2, 3, 4)
    assert keypeg.hint("mm:2x3", ["RG 2,0"], answers="total-first", symbols="RGB").guess == (1, 0)
    assert keypeg.hint("mm:2x3", ["12 OO"], marks="XO").guess == (1, 0)
    found = keypeg.hint("perm:3", ["A B C 1"], clues=["Dan is A"], peg_names=["Dan", "Eve", "Flo"])
    assert found.candidates == ((0, 2, 1),)


def test_words_as_strings():
    words = ["crane", "slate", "crate", "trace"]
    for game in "mmb", "mmb:5x26":
        found = keypeg.hint(game, ["crane 4"], words=words)
        assert (found.count, found.format(found.guess)) == (1, "crate")
    assert keypeg.hint("mmb", [((2, 17, 0, 13, 4), 4)], words=words).guess == (2, 17, 0, 19, 4)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"rows": ["1122 1,0", ((0, 0, 1, 1), (1, 0))]}, "all as text or all as numbers"),
        ({"rows": ["1122 1,0"], "clues": [(0, 1, True)]}, "all as numbers"),
        ({"rows": ["1122 1,0"], "secret": (1, 2, 3, 4)}, "all as numbers"),
        ({"rows": [((0, 0, 1, 1), (1, 0))], "secret": "1234"}, "all as numbers"),
        ({"rows": ["1122 1,0", "112 1,0"]}, "row 2: '112' has 3 of 4 pegs"),
        ({"rows": ["1122 1,0"], "answers": "backwards"}, "answers is one of"),
        ({"rows": [((0, 0, 1, 6), (1, 0))]}, "outside 0 to 5"),
        ({"rows": [((0, None, None, None), (1, 1))]}, "2 key pegs for a guess of 1"),
        ({"words": "words.txt"}, "a list of words"),
    ],
)
def test_bad_text(arguments, message):
    with pytest.raises(InputError, match=message):
        keypeg.hint("mastermind", **arguments)


def test_a_repr_is_short_whatever_the_game():
    assert len(repr(keypeg.hint("mm:200x10", time_limit=0.01))) < 120
    slip = keypeg.hint("mm:2x3", ["12 0,0", "33 0,0"])
    assert repr(slip) == "<Hint count=0 conflict=(1, 2) repairs=3>"


def score(game, guess, code):
    black = sum(color == held for color, held in zip(guess, code, strict=True))
    if not game.whites:
        return black, None
    common = (Counter(guess) & Counter(code)).total()
    return black, (sum(c in code for c in guess) if game.family == "mmp" else common) - black


@pytest.mark.parametrize("name", ["mm:3x4", "mmp:3x4", "mmb:3x4", "ab:3x5", "perm:4"])
@pytest.mark.parametrize("seed", range(4))
def test_holes_in_counting_advice_and_diagnosis(name, seed):
    game = Game.parse(name)
    rng = random.Random(seed)
    codes = list(game.codes())
    secret = rng.choice(codes)
    guesses = [[*rng.choice(codes)[1:], None] for _ in range(2)]
    rng.shuffle(guesses[0])
    rows = [(guess, score(game, guess, secret)) for guess in guesses]
    fitting = [code for code in codes if all(score(game, g, code) == answer for g, answer in rows)]

    found = keypeg.hint(game, rows)
    assert (found.count, found.candidates) == (len(fitting), tuple(fitting[:20]))
    assert found.best.largest == max(Counter(score(game, found.guess, c) for c in fitting).values())
    assert keypeg.hint(game, rows, words=codes).count == len(fitting)
    assert Program(gather(game, rows)).next_code(float("inf")) in fitting

    wrong = next(a for code in codes if (a := score(game, guesses[0], code)) != rows[0][1])
    slip = keypeg.hint(game, [*rows, (guesses[0], wrong)])
    assert slip.count == 0
    assert 3 not in slip.conflict or (3, rows[0][1], len(fitting)) in slip.repairs
    assert keypeg.hint(game, [*rows, (guesses[0], wrong)], secret=secret).conflict == (3,)
