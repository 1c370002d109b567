import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from keypeg import Game, play
from keypeg.players.breakers import weighing, weighing_halves
from keypeg.players.breakers.detecting_matrix import (
    DetectingMatrix,
    columns_for,
    rows_for,
    uniform_matrix,
)


def row_sums(matrix, digits):
    return np.array([matrix.row(index) @ np.array(digits, int) for index in range(matrix.rows)])


@given(st.lists(st.tuples(st.integers(2, 9), st.integers(0, 1000)), max_size=60), st.integers(0, 9))
def test_the_matrix_decodes_digits_of_mixed_ranges(columns, offset):
    matrix = DetectingMatrix(radix for radix, _ in columns)
    digits = [number % radix for radix, number in columns]
    assert matrix.decode(row_sums(matrix, digits) + offset).tolist() == digits


def test_bits_decode_from_sums_known_only_to_a_modulus():
    matrix = uniform_matrix(columns_for(100))
    bits = np.random.default_rng(0).integers(2, size=matrix.columns)
    assert matrix.rows == 100
    assert row_sums(matrix, bits).max() >= 64
    assert (matrix.decode((row_sums(matrix, bits) + 99) % 128, 128) == bits).all()


@pytest.mark.parametrize("radix", [2, 3, 5])
def test_the_size_formulas_agree_with_the_matrix(radix):
    for columns in range(70):
        rows = rows_for(columns, radix)
        assert rows == uniform_matrix(columns, radix).rows
        assert columns_for(rows, radix) >= columns
    assert columns_for(2**6) == 6 * 2**5


@pytest.mark.parametrize(
    "name", ["mmb:1x1", "mmb:3x1", "onemax:8", "mmb:5x3", "mmb:3x4", "mmb:2x7"]
)
@pytest.mark.parametrize(
    ("find", "bound"),
    [
        (weighing.find_by_color_pairs, weighing.color_pairs_bound),
        (weighing_halves.find_by_halves, weighing_halves.bound),
    ],
)
def test_both_methods_find_every_secret_within_their_bounds(name, find, bound):
    def breaker(game):
        yield (yield from find(game))

    game = Game.parse(name)
    for secret in game.codes():
        outcome = play(game, breaker, secret)
        assert outcome.solved
        assert outcome.guesses <= bound(game)


@pytest.mark.parametrize(
    ("name", "guesses_a_peg"),
    [
        ("onemax:4096", 0.22),
        ("onemax:65536", 0.16),
        ("mmb:4096x3", 0.35),
        ("mmb:500x6", 1),
        ("mmb:300x300", 7),
        ("mm:40x255", 12),
    ],
)
def test_guesses_a_peg(cli, name, guesses_a_peg):
    report = cli("run", name, "--breaker", "weighing", "--json").json
    assert report["solved"] == 1
    assert report["worst"] <= min(guesses_a_peg * report["pegs"], report["bound"])
