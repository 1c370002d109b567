import re
import tracemalloc

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from keypeg import Answer, Game, InputError, PlayError, play
from keypeg.game import arrays
from keypeg.players import registry
from keypeg.referee.log import RowLog
from keypeg.referee.roles import Maker


def asking(*guesses):
    return lambda game: (guess for guess in guesses)


def every_code(game):
    for code in game.codes():  # noqa: UP028
        yield code


def test_the_winning_guess_counts_and_ends_the_game():
    outcome = play(Game.parse("mm:2x3"), every_code, (1, 0), transcript=True)
    assert (outcome.solved, outcome.guesses, outcome.secret) == (True, 4, (1, 0))
    assert outcome.rows[1:] == (((0, 1), (0, 2)), ((0, 2), (0, 1)), ((1, 0), (2, 0)))
    assert play(Game.parse("mm:2x3"), every_code, (1, 0)).rows is None


def test_a_breaker_that_stops_or_runs_out_has_not_solved():
    game = Game.parse("mm:2x3")
    assert not play(game, asking((0, 0)), (2, 2)).solved
    outcome = play(game, every_code, lambda guess: game.score(guess, (2, 2)), max_guesses=5)
    assert (outcome.solved, outcome.guesses, outcome.secret) == (False, 5, None)


@pytest.mark.parametrize("form", [tuple, np.array])
@pytest.mark.parametrize(
    ("guess", "fault"),
    [
        ((0, 1), "2 pegs"),
        ((0, 1, 4), "outside"),
        ((0, 1, 258), "outside"),
        ((0, 1, -1), "outside"),
        ((0, 1, 1), "repeats"),
        ((0, 1, 2.0), "integers"),
        (("0", "1", "2"), "integers"),
    ],
)
def test_an_illegal_guess_is_refused_by_number(guess, fault, form):
    with pytest.raises(PlayError, match=f"guess 2 is illegal.*{fault}"):
        play(Game.parse("ab:3x4"), asking((1, 2, 3), form(guess)), (0, 1, 2))


def test_free_guesses_may_repeat_colours():
    outcome = play(Game.parse("perm:3"), asking((1, 1, 1), (0, 1, 2)), (0, 1, 2), guesses="free")
    assert (outcome.solved, outcome.guesses) == (True, 2)


@pytest.mark.parametrize("reply", [None, "1", 1.0, (1, 0), -1, 4, ()])
def test_a_function_must_give_an_answer_that_can_occur(reply):
    with pytest.raises(PlayError, match=r"at guess 1 \(0,0,0\)"):
        play(Game.parse("onemax:3"), every_code, lambda guess: reply)


def test_a_false_win_is_caught_and_the_guess_that_it_contradicts_is_named():
    replies = iter([1, 2, 2])
    with pytest.raises(PlayError, match=r"guess 2 \(1,1,1\) got 2.*gives it 0"):
        breaker = asking((0, 1, 1), (1, 1, 1), (0, 0, 0))
        play(Game.parse("mmb:3x3"), breaker, lambda guess: next(replies) + (guess == (0, 0, 0)))


@pytest.mark.parametrize(("name", "second"), [("onemax:99", 40), ("mmb:99x3", 42)])
def test_an_answer_too_far_from_the_last_is_caught_at_once(name, second):
    replies = iter([40, second])
    with pytest.raises(PlayError, match=r"up to guess 2$"):
        play(Game.parse(name), every_code, lambda guess: next(replies))


def test_in_a_small_game_the_first_impossible_answer_is_named():
    with pytest.raises(PlayError, match=r"no secret fits them all up to guess 3$"):
        play(Game.parse("mmb:4x3"), every_code, lambda guess: 0)


@pytest.mark.parametrize(("shown", "fault"), [((0, 1), "contradict"), ((1, 1), "illegal secret")])
def test_an_adversary_must_show_a_legal_secret_that_fits(shown, fault):
    class Cheat(Maker):
        def answer(self, guess):
            return 0

        def reveal(self):
            return shown

    with pytest.raises(PlayError, match=fault):
        play(Game.parse("abb:2x3"), asking((0, 1)), Cheat())


LIED_TO = [
    ("shift-search", "perm:12"),
    ("shift-search", "abb:9x13"),
    ("packed-search", "perm:12"),
    ("packed-search", "abb:9x13"),
    ("weighing", "onemax:40"),
    ("weighing", "mmb:20x4"),
    ("weighing", "mmb:12x9"),
    ("sifting", "mm:4x50"),
    ("sifting", "ab:4x50"),
    ("random-guessing", "onemax:24"),
    ("consistent", "mm:4x4"),
    (None, "mm:3x4"),
]


@pytest.mark.parametrize(("breaker", "name"), LIED_TO)
@pytest.mark.parametrize("seeds", [15, pytest.param(300, marks=pytest.mark.slow)])
def test_a_liar_gets_an_error_or_a_secret_that_fits_every_lie(breaker, name, seeds):
    game, caught = Game.parse(name), 0
    for seed in range(seeds):
        rng, told = np.random.default_rng(seed), []
        secret = arrays.random_code(game, rng).tolist()

        def liar(guess, rng=rng, secret=secret, told=told, seed=seed):
            honest = rng.random() > [0.05, 0.2, 1][seed % 3]
            answer = game.score(guess, secret if honest else arrays.random_code(game, rng).tolist())
            told.append((guess, answer))
            return answer

        try:
            outcome = play(game, breaker, liar, seed=seed)
        except PlayError as error:
            assert re.search(r"contradict.*guess \d+", str(error))
            caught += 1
        else:
            assert outcome.solved
            assert all(game.score(guess, outcome.secret) == answer for guess, answer in told)
    assert caught


@given(st.sampled_from([(3, 4), (300, 2), (200, 300), (70, 70_000)]), st.integers(0, 99))
def test_the_log_gives_back_what_it_was_given(size, seed):
    game, rng = Game("mm", *size), np.random.default_rng(seed)
    log, rows = RowLog(game), []
    guess = np.zeros(game.pegs, arrays.color_type(game))
    for number in range(6):
        changed = slice(*rng.integers(game.pegs + 1, size=2))
        guess[changed] = arrays.random_code(game, rng)[changed]
        rows.append((guess.tolist(), Answer(number, number or None)))
        log.add(guess, rows[-1][1])
    assert [(guess.tolist(), answer) for guess, answer in log] == rows
    log.close()


@pytest.mark.parametrize("maker", ["random", "balanced"])
def test_memory_does_not_grow_with_the_guesses(maker):
    def breaker(game):
        rng = np.random.default_rng(0)
        while True:
            yield rng.integers(200, size=game.pegs, dtype=np.uint8)

    game = Game("mmb", 10_000, 200)
    play(game, breaker, maker, max_guesses=1)
    tracemalloc.start()
    play(game, breaker, maker, max_guesses=600)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 600 * game.pegs / 2


def test_a_seed_fixes_the_game_and_the_secret_whoever_plays():
    game = Game.parse("perm:20")
    first, again = (play(game, "packed-search", seed=5, transcript=True) for _ in range(2))
    assert first == again
    assert play(game, "shift-search", seed=5).secret == first.secret != play(game, seed=6).secret


@pytest.mark.parametrize(
    ("arguments", "fault"),
    [
        ({"breaker": "nobody"}, "no codebreaker 'nobody'"),
        ({"breaker": lambda game: [(0, 0)]}, "must be a generator"),
        ({"breaker": 7}, "a codebreaker is"),
        ({"maker": "nobody"}, "no codemaker"),
        ({"maker": (0, 5)}, "outside"),
        ({"seed": -1}, "seed"),
        ({"max_guesses": 0}, "max_guesses"),
        ({"guesses": "consistent"}, "any, free or hard"),
        ({"breaker": every_code, "settings": {"block": 1}}, "only a named"),
    ],
)
def test_bad_arguments(arguments, fault):
    with pytest.raises(InputError, match=fault):
        play(Game.parse("mm:2x3"), **arguments)


def test_every_named_player_loads():
    entries = registry.BREAKERS + registry.MAKERS
    assert all(callable(entry.load()) for entry in entries)
    assert len({entry.name for entry in entries}) == len(entries)
