from collections import Counter
from itertools import product

import numpy as np
import pytest
from memory_helpers import memories, random_secret

from keypeg import Game, InputError, play
from keypeg.players.breakers.memory import digits, linear
from keypeg.players.breakers.memory.sampling import size_one, size_two
from keypeg.players.breakers.memory.sampling.block import draw_consistent, expected_consistent
from keypeg.players.breakers.memory.sampling.plan import answer_width

NAMES = ["sampling-memory1", "sampling-memory2"]
SIX_AND_FOUR = {"block": 6, "samples": 4}
SETUPS = [
    ("onemax:200", SIX_AND_FOUR),
    ("onemax:400", {}),
    ("mmb:300x3", {}),
    ("mm:300x5", {"block": 3}),
    ("mmb:300x3", {"samples": 0}),
]


def block_numbers(game, secret, settings):
    """For Algorithm 4: the sample and the storage's block number, before each guess."""
    for memory in memories(game, size_two.breaker(game, **settings), secret)[2:]:
        sample, storage = sorted(memory, key=lambda pair: pair.guess[-1])
        yield sample.guess, digits.read(storage.guess[: answer_width(game)], 2)


@pytest.mark.parametrize(("game", "settings"), SETUPS)
def test_two_cells_solve_every_block_by_sampling(game, settings):
    game = Game.parse(game)
    secret, layout = random_secret(game, 1), size_two.layout_for(game, **settings)
    numbers = set()
    for sample, number in block_numbers(game, secret, settings):
        solved = max(number - 1, 0) * layout.block_size
        assert tuple(sample[:solved]) == secret[:solved]
        numbers.add(number)
    assert numbers == set(range(layout.block_count + 1))
    assert layout.block_count * layout.block_size >= game.pegs - 1


@pytest.mark.parametrize(("game", "settings"), SETUPS)
def test_one_cell_solves_most_pegs_by_sampling_and_never_scans_them(game, settings):
    game = Game.parse(game)
    secret, layout = random_secret(game, 1), size_one.layout_for(game, **settings)
    numbers, scanned = set(), set()
    for (stored,) in memories(game, size_one.breaker(game, **settings), secret)[1:]:
        if linear.is_marked(stored):
            number = digits.read(stored.guess[layout.number_field], 2)
            numbers.add(number)
            solved = slice(layout.head_width, layout.head_width + (number - 1) * layout.block_size)
            assert tuple(stored.guess[solved]) == secret[solved]
        else:
            length = linear.solved_pegs(stored)
            scanned.add(length)
            assert tuple(stored.guess[:length]) == secret[:length]
    assert numbers == set(range(1, layout.block_count + 2))
    assert layout.block_count * layout.block_size > game.pegs / 2
    # Every tail number up to the head's end has a branch (line 5), and the head comes back from
    # the right place (line 15), so the scan resumes just after the last block.
    assert scanned == {
        *range(layout.head_width + 1),
        *range(layout.head_copy.start, max(scanned) + 1),
    }
    assert layout.head_copy.start in scanned


@pytest.mark.parametrize("name", NAMES)
def test_the_defaults_beat_the_linear_strategy(name):
    assert play(Game.parse("onemax:1024"), name, seed=1).guesses < 1.7 * 1024


@pytest.mark.parametrize("pegs", range(121, 127))
def test_algorithm_4_samples_its_last_block_however_short(pegs):
    # As printed, lines 8 and 23 skip the last block, and q(x) miscounts its shorter records.
    game = Game("mmb", pegs, 2)
    *_, (sample, number) = block_numbers(game, (1,) * pegs, SIX_AND_FOUR)
    assert number == -(-(pegs - 1) // 6)
    assert sample.tolist() == [1] * (pegs - 1) + [0]


def test_algorithm_4_calls_no_block_solved_before_its_references_are_stored():
    game = Game.parse("onemax:200")
    secret = (0,) * 190 + (1,) * 10  # the first reference is right in 31 blocks
    turns = Counter(number for _, number in block_numbers(game, secret, SIX_AND_FOUR))
    assert min(turns[number] for number in range(1, 31)) >= 4


def test_contents_are_drawn_evenly_from_exactly_those_that_fit():
    samples, hits = np.array([[0, 1, 2, 0, 1], [2, 2, 0, 1, 1]]), np.array([3, 2])
    fitting = {
        code for code in product(range(3), repeat=5) if ((samples == code).sum(1) == hits).all()
    }
    rng = np.random.default_rng(1)
    draws = 60 * len(fitting)
    drawn = Counter(tuple(draw_consistent(3, samples, hits, rng)) for _ in range(draws))
    assert set(drawn) == fitting
    assert 35 < min(drawn.values()) <= max(drawn.values()) < 90


@pytest.mark.parametrize(("colors", "size"), [(2, 5), (3, 3), (4, 2)])
def test_the_expected_number_that_fit_agrees_with_counting(colors, size):
    codes = np.array(list(product(range(colors), repeat=size)))
    scores = (codes[:, None] == codes).sum(axis=2)
    unnoticed = (scores[:, None] == scores).mean(axis=2)
    alike = (np.sort(codes)[:, None] == np.sort(codes)).all(axis=2)
    for samples in range(3):
        counted = (alike * unnoticed**samples).sum() / len(codes)
        assert expected_consistent(colors, size, samples) == pytest.approx(counted)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(
    ("game", "settings", "message"),
    [
        ("onemax:200", {"block": 0}, "block must be 1 to 40"),
        ("onemax:40000", {"block": 200}, "block must be 1 to 40"),
        ("mmb:900x3", {"block": 25}, "block must be 1 to 24"),
        ("onemax:200", {"samples": -1}, "samples must be 0 or more"),
        ("onemax:200", {"samples": 10**30}, "too few pegs"),
        ("onemax:50", SIX_AND_FOUR, "too few pegs"),
        ("onemax:900", {"block": 30, "samples": 1}, "the limit is 10,000"),
        ("onemax:200", {"block": "six"}, "not a value for block"),
    ],
)
def test_parameters_that_cannot_run_are_refused(name, game, settings, message):
    with pytest.raises(InputError, match=message):
        play(Game.parse(game), name, settings=settings)
