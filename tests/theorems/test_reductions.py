from fractions import Fraction
from itertools import permutations, product
from math import factorial
from random import Random

import pytest

from keypeg import Game, solve
from keypeg.theorems.ab_2012 import reductions, sequences, states
from keypeg.theorems.least_answers import LeastAnswers
from keypeg.theorems.memory_2012 import expected_consistent
from keypeg.theorems.permutation_2013 import shrink_factor
from keypeg.theorems.shift_bounds import awkward_secrets


def test_the_auxiliary_games_from_the_command_line(cli):
    assert cli("solve", "ab:3x8", "--spare", "--json").json["worst"] == 6
    assert cli("solve", "ab:2x6", "--opening", 12, "--opening", 34, "--json").json["worst"] == 4
    assert reductions.with_blocks(2, 6, 2).opening == ((0, 1), (2, 3))


def test_inequalities_10_and_11():
    assert reductions.lower_bound(3, 100, base_colors=8, spare_value=6) == 36
    assert reductions.upper_bound(3, 100, {14: 8, 15: 8, 16: 8}) == 36
    with pytest.raises(ValueError, match="at least"):
        reductions.lower_bound(3, 7, base_colors=8, spare_value=6)


def test_figure_1():
    state = states.reduce_state([range(4), range(4, 9), range(9, 13)], 4)
    assert states.possible_colors(state, 3) == [[0, 1, 2, 3]] * 3


def test_the_three_states_are_those_of_figure_2():
    figure = ["01234 01234 01234", "01234 01235 01245", "01234 01256 03456"]
    drawn = [states.reduce_state([map(int, r) for r in f.split()], 5) for f in figure]
    assert drawn == states.non_reducible_states(3, 5)


@pytest.mark.parametrize(("pegs", "size"), [(2, 2), (3, 5), (4, 5)])
def test_every_state_reduces_to_a_listed_one(pegs, size):
    rng = Random(pegs)
    reached = {
        states.reduce_state(
            [rng.sample(range(colors), rng.randint(size, size + 1)) for _ in range(pegs)], size
        )
        for colors in range(size + 1, size + 6)
        for _ in range(300)
    }
    assert reached == set(states.non_reducible_states(pegs, size))


def test_the_rules_never_make_an_end_game_harder():
    rng, eased = Random(0), 0
    for _ in range(60):
        rows = [rng.sample(range(7), rng.randint(3, 4)) for _ in range(3)]
        reduced = states.possible_colors(states.reduce_state(rows, 3), 3)
        before, after = (solve(states.end_game(state)).worst for state in (rows, reduced))
        assert after <= before, rows
        eased += after < before
    assert eased


def test_the_sequences_are_those_that_secrets_give():
    model = sequences.model_of(Game.parse("abb:3x9"))
    given = {
        tuple(model.game.score(guess, secret).black for guess in model.opening())
        for secret in model.game.codes()
    }
    rotated = {hits for hits in given if 3 not in hits and (hits[0] or not any(hits))}
    assert sorted(sequences.answer_sequences(model)) == sorted(rotated)


def test_the_sequences_of_figure_8_all_differ():
    figure = (
        "0000000 1000000 2000000 1100000 1010000 1001000 1000010 1000001 1110000 "
        "1101000 1100100 1010100 1010010 1001001 2100000 2010000 2001000"
    )
    drawn = [tuple(map(int, word)) for word in figure.split()]
    assert sequences.count_classes(sequences.model_of(Game.parse("abb:3x9")), drawn) == (17, 17)


def test_the_shrink_factor_against_all_pairs_of_guesses():
    game = Game.parse("perm:5")
    codes = list(game.codes())

    def parts(guess, secrets):
        answers = [game.score(guess, secret).black for secret in secrets]
        return [[s for s, a in zip(secrets, answers, strict=True) if a == b] for b in set(answers)]

    left = max(
        min(max(map(len, parts(second, part))) for second in permutations(range(5)))
        for part in parts(codes[7], codes)
    )
    assert shrink_factor(5, 2) == Fraction(factorial(5), left)


def test_the_expected_number_of_consistent_codes_by_enumeration():
    game = Game.parse("mmb:2x3")
    codes = list(game.codes())
    fits = sum(
        all(game.score(guess, code) == game.score(guess, codes[0]) for guess in guesses)
        for guesses in product(codes, repeat=2)
        for code in codes
    )
    assert expected_consistent(2, 3, 2) == Fraction(fits, len(codes) ** 2)


def test_least_answers_cannot_put_off_the_end_for_ever():
    assert list(LeastAnswers(Game.parse("abb:2x3")).most_blacks(3)) == [0, 1, 2]


def test_the_awkward_secrets_reach_both_extremes_of_the_shifts():
    secrets = list(awkward_secrets(Game.parse("perm:11")))
    assert all(sorted(secret) == list(range(11)) for secret in secrets)
    shifts_hit = [len({(peg - color) % 11 for peg, color in enumerate(s)}) for s in secrets]
    assert shifts_hit == [1] * 3 + [3] * 3 + [11] * 6
