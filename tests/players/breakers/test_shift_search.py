import numpy as np
import pytest

from keypeg import Game, play
from keypeg.players.breakers import shift_search
from keypeg.players.breakers.shift_search import ShiftBoard


def from_one(*colors):
    return tuple(color - 1 for color in colors)


def drive(steps, game, secret):
    """Runs a sub-routine against a secret; gives its guesses and its result."""
    asked, answer = [], None
    try:
        while True:
            asked.append(tuple(steps.send(answer).tolist()))
            answer = game.score(asked[-1], secret)
    except StopIteration as stop:
        return asked, stop.value


def papers_bound(n, k):
    depth = np.ceil(np.log2(n))
    return (n - 3) * depth + 5 * n / 2 - 1 if n == k else (n - 2) * depth + k + 1


SMALL = [(n, n) for n in range(1, 8)] + [(n, k) for n in range(1, 5) for k in range(n + 1, 8)]
LARGER = [pytest.param(n, k, marks=pytest.mark.slow) for n, k in [(8, 8), (5, 8), (6, 7)]]


@pytest.mark.parametrize(("n", "k"), [*SMALL, (5, 6), *LARGER])
def test_every_secret_falls_within_the_papers_bound(cli, n, k):
    report = cli("run", f"abb:{n}x{k}", "--breaker", "shift-search", "--all", "--json").json
    assert report["solved"] == report["games"] == Game("abb", n, k).size
    assert report["worst"] <= report["bound"] == int(papers_bound(n, k))


def test_example_one_of_the_paper():
    game, secret = Game.parse("perm:8"), from_one(7, 1, 4, 3, 2, 8, 5, 6)
    board = ShiftBoard(game)
    shifts, _ = drive(board.ask_shifts(), game, secret)
    assert shifts[2] == from_one(7, 8, 1, 2, 3, 4, 5, 6)
    assert board.open_hits == [0, 2, 3, 1, 0, 0, 1, 1]
    for peg in 4, 6, 7:
        board.fix(peg, (peg - secret[peg]) % 8)
    assert board.open_hits == [0, 2, 1, 0, 0, 0, 1, 1]
    asked, peg = drive(shift_search.find_next(board, 2, color=1), game, secret)
    assert asked == [
        from_one(2, 7, 8, 1, 3, 4, 5, 6),
        from_one(7, 8, 2, 1, 3, 4, 5, 6),
        from_one(7, 2, 8, 1, 3, 4, 5, 6),
    ]
    assert peg == 0


@pytest.mark.parametrize(
    ("colors", "secret"),
    [
        pytest.param(4, (1, 2, 4, 3), id="FINDFIRST as printed never ends"),
        pytest.param(4, (1, 4, 2), id="Algorithm 4 as printed repeats a colour"),
        pytest.param(7, (3, 2, 4, 5, 1, 6, 7), id="two blind last guesses pass the bound"),
        pytest.param(4, (1, 3), id="the left shifts of 2013 fail"),
    ],
)
def test_the_counterexamples_to_the_printed_algorithms(colors, secret):
    outcome = play(Game("abb", len(secret), colors), "shift-search", from_one(*secret))
    assert outcome.solved
    assert outcome.guesses <= papers_bound(len(secret), colors)


def test_find_first_gives_the_leftmost_hit_of_every_active_shift():
    game, searches = Game.parse("perm:5"), 0
    for secret in game.codes():
        board = ShiftBoard(game)
        hits = [np.flatnonzero(board.shift(number) == secret) for number in range(6)]
        for number in range(5):
            if len(hits[number]) and not len(hits[number + 1]):
                asked, peg = drive(shift_search.find_first(board, number), game, secret)
                assert peg == hits[number][0]
                assert len(asked) <= 6
                searches += 1
    assert searches > 100


@pytest.mark.parametrize("offset", [0, 1, 2, 33, 64])
def test_when_every_shift_scores_one(offset):
    secret = [(2 * peg + offset) % 65 for peg in range(65)]
    outcome = play(Game.parse("perm:65"), "shift-search", secret, transcript=True)
    assert {answer.black for _, answer in outcome.rows[:64]} == {1}
    assert outcome.solved
    assert outcome.guesses <= papers_bound(65, 65)


@pytest.mark.parametrize("name", ["perm:9", "perm:11", "perm:17", "perm:256", "abb:100x200"])
def test_larger_games(cli, name):
    trials = 2 if len(name) > 7 else 50
    report = cli("run", name, "--breaker", "shift-search", "--trials", trials, "--json").json
    assert report["solved"] == trials
    assert report["worst"] <= report["bound"]
