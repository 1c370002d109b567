"""Advice for marks, totals and yes or no, against trying every strategy."""

import random
from functools import cache

import pytest

from keypeg import Game, InputError, hint
from keypeg.assist.against_codemaker import AgainstCodemaker
from keypeg.assist.setup import setup_for
from keypeg.game.hard_mode import hard_mode_rule
from keypeg.game.rules import partition, winning_answer
from keypeg.notation.lexicon import read_lexicon

ATCH = ["batch", "catch", "hatch", "latch", "match", "patch", "watch"]


def worst_after(game, guess, secrets, pool, hard):
    parts = partition(game, guess, secrets)
    parts.pop(winning_answer(game), None)
    later = [0]
    for answer, part in parts.items():
        legal = tuple(filter(hard_mode_rule(guess, answer), pool)) if hard else pool
        later.append(least_worst(game, tuple(part), legal, hard))
    return 1 + max(later)


@cache
def least_worst(game, secrets, pool, hard):
    if len(secrets) <= 2:
        return len(secrets)
    useful = [guess for guess in pool if len(partition(game, guess, secrets)) > 1]
    return min(worst_after(game, guess, secrets, pool, hard) for guess in useful)


@pytest.mark.parametrize("listed", [False, True])
@pytest.mark.parametrize(
    ("name", "rule"),
    [
        ("mmw:3x4", "any"),
        ("mmw:3x4", "hard"),
        ("mmw:2x7", "hard"),
        ("abw:3x5", "hard"),
        ("mmt:3x3", "any"),
        ("abt:2x5", "any"),
        ("mmy:2x3", "any"),
        ("aby:3x4", "any"),
    ],
)
def test_the_advice_is_legal_and_its_guarantee_the_best(name, rule, listed):
    game = Game.parse(name)
    codes = list(game.codes())
    hard = rule == "hard"
    for seed in range(6):
        rng = random.Random(seed)
        words = rng.sample(codes, 2 * len(codes) // 3) if listed else None
        allowed = rng.sample(codes, 3) if listed else None
        secret, first = rng.sample(words or codes, 2)
        answer = game.score(first, secret)
        secrets = tuple(code for code in words or codes if game.score(first, code) == answer)
        pool = sorted({*words, *allowed}) if listed else codes
        pool = tuple(filter(hard_mode_rule(first, answer), pool) if hard else pool)
        rows = [(first, answer)]
        found = hint(game, rows, words=words, allowed=allowed, guesses=rule, time_limit=60)
        assert found.count == len(secrets)
        assert (found.best.worst, found.best.exact) == (
            least_worst(game, secrets, pool, hard),
            True,
        )
        for choice in filter(None, [found.best, found.alternative]):
            assert choice.guess in pool
            assert worst_after(game, choice.guess, secrets, pool, hard) <= choice.worst


def test_an_allowed_word_is_advised_unless_hard_mode_forbids_it():
    terms = {"words": ATCH, "allowed": ["clamp", "whelp"], "time_limit": 60}
    easy = hint("wordle", ["batch BGGGG"], **terms)
    hard = hint("wordle", ["batch BGGGG"], guesses="hard", **terms)
    assert (easy.count, easy.best.worst, hard.best.worst) == (6, 3, 6)
    assert hard.format(hard.guess) in ATCH


def test_hard_advice_is_legal_where_the_guesses_are_too_many_to_try():
    game = Game.parse("mmw:7x26")
    row = (0, 1, 2, 3, 4, 5, 6), "GYBBYBB"
    found = hint(game, [row], guesses="hard")
    assert found.count_exact and hard_mode_rule(*row)(found.guess)


def test_a_row_that_breaks_hard_mode_counts_and_is_pointed_out():
    found = hint("wordle", ["batch BGGGG", "clamp YBYYB"], words=ATCH, guesses="hard")
    assert [found.format(code) for code in found.candidates] == ["match"]
    assert "row 2 is taken, although hard mode keeps the green a" in found.notes[-1]


def test_one_mistyped_mark_is_the_first_mend():
    found = hint("wordle", ["clamp YBYYB", "whelp BYBBY"], words=["match", "crane", "slate"])
    assert [(fix.row, str(fix.answer)) for fix in found.repairs] == [(2, "BYBBB")]


def test_a_secret_that_is_only_allowed_is_found():
    found = hint("wordle", ["batch BBBBB"], words=ATCH, allowed=["sound"])
    ((name, _, (word,), _),) = found.other_rules
    assert (name, found.format(word)) == ("allowed", "sound")


def test_all_in_common_is_no_win():
    words = ["least", "slate", "stale", "crane"]
    assert hint("jotto", ["slate 5"], words=words).count == 2
    assert hint("jotto", ["slate win"], words=words).best.worst == 0
    assert str(hint("jotto", ["crane 5"], words=words).repairs[0].answer) == "win"
    assert hint("mmt:5x26", ["slate 5"]).count == 119


def test_large_games_are_counted():
    assert hint("mmy:30x2", [((0,) * 30, 1)]).count == 2**30 - 2
    assert hint("mmw:50x3", [((0,) * 50, "B" * 50)]).count == 2**50


@pytest.mark.parametrize(
    ("row", "cause"), [("speed BBBYB", "goes to the first"), ("crane GGYGG", "no other place")]
)
def test_marks_that_never_occur_are_bad_input(row, cause):
    with pytest.raises(InputError, match=cause):
        hint("mmw:5x26", [row])


def test_a_correction_may_not_make_a_later_guess_illegal():
    lexicon = read_lexicon("wordle", [], words="batch", allowed="sound\ncatch\nwhelp")
    play = AgainstCodemaker(setup_for(lexicon, named=False, guesses="hard"))
    sound, whelp, catch = (play.setup.read_code(word) for word in ("sound", "whelp", "catch"))
    play.set_guess(0, sound)
    play.set_guess(1, whelp)
    with pytest.raises(InputError, match="row 2 would then be illegal"):
        play.set_guess(0, catch)
    assert [row.guess for row in play.rows] == [sound, whelp]
