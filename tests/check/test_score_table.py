"""The checker's arithmetic, against scoring one pair at a time."""

import random
from collections import Counter

import numpy as np
import pytest
from naive import score

from keypeg import Game, InputError, Position
from keypeg.check import score_table
from keypeg.check.score_table import ScoreTable

POSITIONS = [
    *(Position(Game.parse(name)) for name in ("mm:4x5", "mmp:4x4", "mmb:4x4", "perm:5", "mm:1x1")),
    Position(Game.parse("ab:3x5"), "free", spare=True),
    Position(Game.parse("ab:3x6"), spare=True),
    Position(Game.parse("mm:2x200"), "consistent", secrets=np.arange(200).reshape(-1, 2) * 7 % 200),
    Position(
        Game.parse("mm:20x2"),
        "consistent",
        secrets=np.random.default_rng(0).integers(2, size=(40, 20)),
    ),
]


def answer_number(game, guess, secret):
    black, white = score(game.family, guess, secret)
    return black if white is None else black * (game.pegs + 1) + white


@pytest.mark.parametrize("kept", [0, 2**20])
@pytest.mark.parametrize("position", POSITIONS, ids=lambda position: str(position.game))
def test_parts_agree_with_plain_scoring(position, kept, monkeypatch):
    monkeypatch.setattr(score_table, "_MOST_KEPT", kept)
    table, codes, rng = ScoreTable(position), list(position.all_guesses()), random.Random(1)
    assert [codes[number] for number in table.secrets] == list(position.all_secrets())
    for secret_share, guess_share in (0.01, 1), (1, 0.03), (0.02, 0.7), (0.1, 0.2):
        secrets, guesses = (
            np.array(sorted(rng.sample(numbers.tolist(), max(1, int(len(numbers) * share)))))
            for numbers, share in ((table.secrets, secret_share), (table.guesses, guess_share))
        )
        sizes = table.part_sizes(secrets, guesses)
        together = table.keep_together(secrets[:2], guesses)
        for column, guess in enumerate(guesses):
            answers = [answer_number(position.game, codes[guess], codes[s]) for s in secrets]
            parts = Counter(a for a, s in zip(answers, secrets, strict=True) if s != guess)
            assert sorted(filter(None, sizes[:, column])) == sorted(parts.values())
            assert together[column] == (len(set(answers[:2])) == 1 and guess not in secrets[:2])
            part = secrets[np.equal(answers, answers[-1])]
            assert table.part(secrets, guess, answers[-1]).tolist() == part.tolist()


def test_renaming_follows_the_order_of_codes_with_many_colours():
    position = Position(Game("mm", 2, 200))
    table, codes = ScoreTable(position), list(position.all_guesses())
    colors = random.Random(0).sample(range(200), 200)
    images = [(colors[second], colors[first]) for first, second in codes]
    renaming = [1, 0, *colors]
    assert table.not_lowered(renaming).tolist() == list(map(tuple.__ge__, images, codes))
    numbers = table.numbers(table.rename(np.arange(0, len(codes), 7), renaming))
    assert [codes[number] for number in numbers] == sorted(images[::7])


def test_a_renaming_says_where_each_peg_goes_and_keeps_the_spare_colour():
    table = ScoreTable(Position(Game("ab", 3, 3), spare=True))
    code = table.numbers(np.array([[0, 1, 3]], np.uint8))
    assert table.rename(code, [1, 2, 0, 2, 0, 1]).tolist() == [[3, 2, 0]]
    assert table.numbers(np.array([[0, 0, 1]], np.uint8)).tolist() == [-1]


@pytest.mark.parametrize(
    "position",
    [
        Position(Game("mm", 7, 9)),
        Position(Game("abb", 9, 9), spare=True),
        Position(Game("ab", 8, 8), "free"),
        Position(Game("mm", 1, 256)),
        Position(Game("abb", 10**6, 10**6)),
    ],
)
def test_large_positions_are_refused(position):
    with pytest.raises(InputError, match="limit"):
        ScoreTable(position)
