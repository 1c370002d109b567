"""The next guess, against a plain recursion over every guess."""

import random
from collections import defaultdict
from functools import cache
from itertools import product

import pytest

import keypeg
from keypeg import Game
from keypeg.assist import advice
from keypeg.assist.evidence import gather
from keypeg.assist.review import review

AMPLE = 100


class Naive:
    def __init__(self, game, rule):
        self.game, self.rule, self.score = game, rule, cache(game.score)
        free = product(range(game.colors), repeat=game.pegs)
        self.pool = list(free if rule == "free" else game.codes())
        self.value = cache(self.value)

    def parts(self, guess, secrets):
        parts = defaultdict(list)
        for secret in secrets:
            parts[self.score(guess, secret)].append(secret)
        return [tuple(part) for part in parts.values()]

    def after(self, guess, secrets):
        parts = [part for part in self.parts(guess, secrets) if part != (guess,)]
        return 1 + max(map(self.value, parts), default=0)

    def value(self, secrets):
        if len(secrets) < 3:
            return len(secrets)
        guesses = secrets if self.rule == "consistent" else self.pool
        return min(self.after(g, secrets) for g in guesses if len(self.parts(g, secrets)) > 1)


def positions(game, seeds):
    codes = list(game.codes())
    for seed in range(seeds):
        secret, *guesses = random.Random(seed).sample(codes, 2 + seed % 2)
        rows = [(guess, game.score(guess, secret)) for guess in guesses]
        yield rows, tuple(c for c in codes if all(game.score(g, c) == a for g, a in rows))


@pytest.mark.parametrize(
    ("name", "rule"),
    [
        *[(name, "any") for name in ("mm:3x4", "mm:2x6", "mmb:3x3", "ab:3x5", "perm:4", "mmp:3x3")],
        ("mm:3x4", "consistent"),
        ("abb:2x5", "free"),
    ],
)
def test_the_guess_is_the_best_and_a_possible_one_is_preferred(name, rule):
    game = Game.parse(name)
    naive = Naive(game, rule)
    for rows, secrets in positions(game, 16):
        found = keypeg.hint(game, rows, guesses=rule, time_limit=AMPLE)
        best, other = found.best, found.alternative
        assert best.exact and best.worst == naive.value(secrets) == naive.after(best.guess, secrets)
        assert best.largest == max(map(len, naive.parts(best.guess, secrets)))
        by_a_secret = min(naive.after(secret, secrets) for secret in secrets)
        assert best.possible == (best.guess in secrets) == (by_a_secret == best.worst)
        assert (other is None) == best.possible
        if other:
            assert other.exact and other.guess in secrets
            assert other.worst == by_a_secret == naive.after(other.guess, secrets)


def test_too_few_turns_give_the_best_chance():
    game = Game.parse("mm:3x4")
    naive = Naive(game, "any")
    for rows, secrets in positions(game, 16):
        for within in 1, 2, 3:
            found = keypeg.hint(game, rows, within=within, time_limit=AMPLE)
            assert found.in_time == (naive.value(secrets) <= within)
            if not found.in_time and within == 1:
                assert found.guess in secrets and found.wins_in_time == 1
            if not found.in_time and within == 2:
                most = max(len(naive.parts(guess, secrets)) for guess in naive.pool)
                assert found.wins_in_time == len(naive.parts(found.guess, secrets)) == most


def test_the_review_judges_each_move():
    game = Game.parse("mm:2x5")
    naive, secrets = Naive(game, "any"), tuple(game.codes())
    rows = [(guess, game.score(guess, (3, 4))) for guess in [(0, 0), (0, 1), (2, 2), (3, 4)]]
    moves = review(gather(game, rows), "any", AMPLE)
    for (guess, answer), move in zip(rows, moves, strict=True):
        assert (move.played.worst, move.best.worst) == (
            naive.after(guess, secrets),
            naive.value(secrets),
        )
        assert move.played.exact and move.before == len(secrets)
        secrets = tuple(code for code in secrets if game.score(guess, code) == answer)
        assert move.after == len(secrets)


def test_a_search_over_some_guesses_claims_nothing_exact(monkeypatch):
    monkeypatch.setattr(advice, "_GUESSES_A_SECOND", 0)
    game = Game.parse("mm:2x7")
    naive = Naive(game, "any")
    rows, secrets = [((0, 0), (0, 0))], tuple(product(range(1, 7), repeat=2))
    found = keypeg.hint(game, rows, within=4, time_limit=AMPLE)
    assert not found.best.exact and found.in_time is None
    assert found.best.worst >= naive.after(found.guess, secrets) > 4


def test_a_guess_that_cannot_be_the_secret_is_explained(cli):
    rows = ["--row", "1111 3,0", "--row", "1112 3,0", "--row", "1113 3,0", "--time-limit", AMPLE]
    out = cli("hint", "mm:4x6", *rows).out
    assert "3 secrets fit: 1114, 1115, 1116" in out and "It wins within 2 more" in out
    assert "It cannot be the secret, but its answer tells more: it saves a guess" in out
    assert "can be the secret: 1114\n  It wins within 3 more" in out
    last = cli("hint", "mm:4x6", *rows, "--within", 1)
    assert last.status == 1 and "Next guess: 1114" in last.out and "1 of the 3" in last.out
    assert cli("hint", "mm:4x6", *rows, "--within", 2).status == 0


def test_with_no_time_the_guess_is_greedy_and_says_so(cli):
    out = cli("hint", "mm:4x6", "--row", "1122 1,0", "--time-limit", 1e-6).out
    assert "256 secrets fit" in out and "(greedy" in out and "(exact" not in out


@pytest.mark.parametrize(
    "name", ["mm:1x1", "mm:1x300", "mm:16x2", "perm:30", "onemax:40", "ab:9x40"]
)
def test_a_new_game_of_any_shape_gets_a_legal_guess(name):
    game = Game.parse(name)
    found = keypeg.hint(game, time_limit=0.05)
    assert found.count == game.size and keypeg.Position(game).allows(found.guess)
