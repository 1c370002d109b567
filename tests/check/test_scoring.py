"""The checker's arithmetic, against scoring one pair at a time."""

import random
from collections import Counter

import numpy as np
import pytest
from naive import as_scored, demands, obeys, score
from proofs import game_of

from keypeg import Game, Position
from keypeg.check.proof import Count, State, Unreadable
from keypeg.game.rules import kind_of

NAMES = (
    *("mm:4x5", "mmp:4x4", "mmb:4x4", "perm:5", "mm:1x1", "ab:4x7", "mmw:5x3", "mmw:7x2"),
    *("abw:3x6", "mmt:4x4", "abt:4x6", "mmy:3x4", "aby:3x5", "mmy:1x3", "mmt:1x3"),
)
POSITIONS = [
    *map(Position, NAMES),
    Position("ab:3x5", "free", spare=True),
    Position("ab:3x6", spare=True),
    Position("mm:2x200", "consistent", secrets=np.arange(200).reshape(-1, 2) * 7 % 200),
    Position("mm:20x2", "consistent", secrets=np.random.default_rng(0).integers(2, size=(40, 20))),
    Position("mm:30x9", "consistent", secrets=np.random.default_rng(0).integers(9, size=(40, 30))),
]
each_position = pytest.mark.parametrize("position", POSITIONS, ids=lambda p: str(p.game))


def some_of(numbers, share, rng):
    return np.array(sorted(rng.sample(numbers.tolist(), max(1, int(len(numbers) * share)))))


def plain_sizes(position, guess, secrets):
    answers = (score(position.game.family, guess, code) for code in secrets if code != guess)
    return sorted(Counter(answers).values())


@each_position
def test_answers_and_parts_agree_with_plain_scoring(position):
    game, codes, rng = game_of(position), list(position.all_guesses()), random.Random(1)
    kind, pegs = kind_of(position.game), position.game.pegs
    assert list(map(tuple, game.codes.tolist())) == codes
    assert [codes[number] for number in game.start.secrets] == list(position.all_secrets())
    for secret_share, guess_share in (0.01, 1), (1, 0.03), (0.1, 0.2):
        secrets = some_of(game.start.secrets, secret_share, rng)
        guesses = some_of(game.start.legal, guess_share, rng)
        held = [codes[number] for number in secrets]
        answers = game.score(secrets, guesses)
        sizes = game.part_sizes(answers)
        for column, guess in enumerate(guesses):
            given = [as_scored(kind.of_number(int(n), pegs)) for n in answers[:, column]]
            assert given == [score(position.game.family, codes[guess], code) for code in held]
            expected = plain_sizes(position, codes[guess], held)
            assert sorted(filter(None, sizes[:, column])) == expected


@each_position
def test_groups_change_no_count(position):
    game, codes, rng = game_of(position), list(position.all_guesses()), random.Random(2)
    for size in 3, 9, 40:
        secrets = some_of(game.start.secrets, min(1, size / len(game.start.secrets)), rng)
        held = [codes[number] for number in secrets]
        sizes = [plain_sizes(position, guess, held) for guess in codes]
        count = Count(game, State(secrets, game.start.legal))
        for most in 1, 2, 5:
            excess = [sum(max(size - most, 0) for size in parts) for parts in sizes]
            assert count.least_excess(most) == min(excess)
            passing = [
                guess
                for guess, parts in enumerate(sizes)
                if not excess[guess] and len(held) not in parts
            ]
            assert count.passing(most).tolist() == passing


def test_hard_mode_narrows_the_legal_guesses_row_by_row():
    position, rng = Position("mmw:4x4", "hard"), random.Random(3)
    game, codes = game_of(position), list(position.all_guesses())
    for _ in range(40):
        secret, rows, legal = rng.choice(codes), (), codes
        for guess in rng.sample([code for code in codes if code != secret], 3):
            answer = position.game.score(guess, secret)
            rows += ((codes.index(guess), kind_of(position.game).number(answer, 4)),)
            legal = [code for code in legal if obeys(code, *demands(guess, str(answer)))]
            assert [codes[number] for number in game.after(rows).legal] == legal


def test_a_renaming_says_where_each_peg_goes_and_keeps_the_spare_colour():
    code = np.array([[0, 1, 3]], np.uint8)
    assert game_of(Position("ab:3x3", spare=True)).renamed(code, [1, 2, 0, 2, 0, 1]).tolist() == [
        [3, 2, 0]
    ]
    by_peg = [1, 2, 0, *(1, 0, 2), *(0, 2, 1), *(2, 1, 0)]
    assert game_of(Position("mmb:3x3", spare=True)).renamed(code, by_peg).tolist() == [[3, 1, 2]]


def test_a_class_is_an_orbit_of_guesses_with_dead_colours_alike():
    game = game_of(Position("mm:2x5", secrets=[[0, 1], [1, 2], [2, 0]]))
    leaders = game.classes(*game.start, [[0, 1, 1, 2, 0, 3, 4]])
    classes = {
        tuple(game.codes[leader]): size for leader, size in Counter(leaders.tolist()).items()
    }
    assert classes == {(0, 0): 3, (0, 1): 3, (0, 2): 3, (0, 3): 6, (3, 0): 6, (3, 3): 4}


@pytest.mark.parametrize(
    "position",
    [
        Position(Game("mm", 7, 9)),
        Position(Game("abb", 9, 9), spare=True),
        Position(Game("ab", 8, 8), "free"),
        Position(Game("mm", 1, 256)),
        Position(Game("mmw", 11, 2)),
        Position(Game("abb", 10**6, 10**6)),
    ],
)
def test_large_positions_are_refused(position):
    with pytest.raises(Unreadable, match="limit"):
        game_of(position)
