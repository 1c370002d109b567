import pytest
from hypothesis import given
from hypothesis import strategies as st
from naive import score

import keypeg
from keypeg import Answer, Game, InputError, Position


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("mastermind", "mm:4x6"),
        ("Super-Mastermind", "mm:5x8"),
        (" Bulls-And-Cows ", "ab:4x10"),
        ("MM(4, 6)", "mm:4x6"),
        ("abb(4,7)", "abb:4x7"),
        ("MMB:4X6", "mmb:4x6"),
        ("perm:7", "abb:7x7"),
        ("onemax:65536", "mmb:65536x2"),
    ],
)
def test_names(text, name):
    assert str(Game.parse(text)) == name


@pytest.mark.parametrize(
    "text", ["", "mm", "mm:4x", "mm:-4x6", "mm:4x6x2", "mm:4 4x6", "perm:0", "mm:" + "9" * 5000]
)
def test_malformed_names(text):
    with pytest.raises(InputError):
        Game.parse(text)


def test_answers():
    assert Game.parse("ab:4x10").score((0, 1, 2, 3), (0, 2, 7, 8)) == Answer(black=1, white=1)
    answers = [Game(f, 4, 6).score((0, 0, 0, 1), (1, 2, 0, 3)) for f in ("mm", "mmb", "mmp")]
    assert list(map(str, answers)) == ["1,1", "1", "1,3"]


@given(st.sampled_from(["mm", "mmb", "mmp"]), st.integers(1, 40), st.integers(1, 9), st.data())
def test_scoring(family, pegs, colors, data):
    codes = st.tuples(*[st.integers(0, colors - 1)] * pegs)
    guess, secret = data.draw(codes), data.draw(codes)
    assert Game(family, pegs, colors).score(guess, secret) == score(family, guess, secret)


@pytest.mark.parametrize(
    ("options", "count"),
    [({}, 24), ({"guesses": "free"}, 64), ({"spare": True}, 73), ({"guesses": "consistent"}, 24)],
)
def test_legal_guesses(options, count):
    position = Position(Game.parse("ab:3x4"), **options)
    allowed = [code for code in Game.parse("mm:3x6").codes() if position.allows(code)]
    assert list(position.all_guesses()) == allowed
    assert len(allowed) == count


def test_every_public_name_loads():
    assert [getattr(keypeg, name).__name__ for name in keypeg.__all__] == keypeg.__all__


def test_a_long_name_is_refused_not_cut():
    with pytest.raises(InputError, match="200 characters"):
        Game.parse("mm:4x" + " " * 194 + "60")
    assert Game.parse(" " * 300 + "mm:4x60").colors == 60
