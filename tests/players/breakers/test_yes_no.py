"""The codebreakers for yes or no, and each step of the proof in docs/long-codes/yes-or-no.md."""

import math
from functools import partial
from itertools import combinations, permutations

import numpy as np
import pytest

from keypeg import Game, PlayError, Position, play
from keypeg.game.rules import score_codes
from keypeg.players.breakers.yes_no import blank, shifts
from keypeg.players.breakers.yes_no.halving import halvings, last_yes
from keypeg.players.lineup import pick_breaker
from keypeg.players.series import every_secret, play_series
from keypeg.theorems.shift_bounds import awkward_secrets

SMALL = [(n, k) for k in range(1, 7) for n in range(1, k + 1)]


def slow(*sizes):
    return [pytest.param(*size, marks=pytest.mark.slow) for size in sizes]


def lengths(game, breaker):
    player = pick_breaker(game, breaker, {})
    outcomes = list(play_series(player, every_secret(Position(game)), seed=0))
    assert all(outcome.solved for outcome in outcomes)
    return [outcome.guesses for outcome in outcomes]


def drive(steps, secret):
    """The result of part of the search and its guesses, which must be legal. A win is a yes."""
    game = Game("aby", len(secret) + 1, 1000)
    guesses = []
    answer = None
    while True:
        try:
            guess = steps.send(answer).tolist()
        except StopIteration as stop:
            return stop.value, guesses
        assert len(guess) == len(set(guess)) == len(secret)
        guesses.append(guess)
        answer = score_codes(game, [*guess, 998], [*secret, 999])


def hits(secret, shift, k):
    return [peg for peg, color in enumerate(secret) if (peg + shift) % k == color]


@pytest.mark.parametrize(("n", "k"), [*SMALL, (1, 30), (2, 17), (3, 9), *slow((7, 7), (6, 7))])
def test_every_secret_is_found_within_the_bound(n, k):
    game = Game("aby", n, k)
    assert k <= max(lengths(game, "yes-no-shifts")) <= shifts.bound(game)


@pytest.mark.parametrize(("n", "k"), [*SMALL, (8, 8), (9, 9), (5, 12)])
@pytest.mark.parametrize("maker", ["devil", "least-black"])
def test_an_adversary_forces_the_colours_but_not_the_bound(n, k, maker):
    game = Game("aby", n, k)
    outcome = play(game, "yes-no-shifts", maker)
    assert outcome.solved and k <= outcome.guesses <= shifts.bound(game)


@pytest.mark.parametrize(("n", "k"), [(15, 15), (16, 16), (17, 17), (33, 33), (16, 17), (9, 300)])
def test_awkward_secrets(n, k):
    game = Game("aby", n, k)
    for secret in awkward_secrets(game):
        outcome = play(game, "yes-no-shifts", secret)
        assert outcome.solved and outcome.guesses <= shifts.bound(game)


@pytest.mark.parametrize(
    ("k", "maker", "most"),
    [
        (1000, "random", 10_978),
        (2000, "random", 11_976),
        pytest.param(1000, range(999, -1, -1), 10_978, id="reversed"),
        pytest.param(1000, "least-black", 10_978, marks=pytest.mark.slow),
    ],
)
def test_a_thousand_pegs(k, maker, most):
    game = Game("aby", 1000, k)
    outcome = play(game, maker=maker, seed=1)
    assert outcome.solved and outcome.guesses <= shifts.bound(game) == most


def test_the_bound_in_closed_form():
    total = 0
    for n in range(1, 5000):
        total += math.ceil(math.log2(n))
        assert halvings(n) == total
        for k in n, n + 1:
            most = shifts.bound(Game("aby", n, k))
            assert most <= n * math.log2(n) + 0.09 * n + k + 2
            assert most <= n * math.log2(n) + 3 * k


@pytest.mark.parametrize("count", range(1, 11))
def test_halving_finds_a_yes_before_a_no_whatever_the_answers(count):
    def ask(place):
        asked.append(place)
        yield from ()
        return says[place]

    for inner in np.ndindex((2,) * (count - 1)):
        says, asked = [1, *inner, 0], []
        with pytest.raises(StopIteration) as stop:
            next(last_yes(count, ask))
        assert says[stop.value.value] and not says[stop.value.value + 1]
        assert len(asked) <= math.ceil(math.log2(count))


@pytest.mark.parametrize(("n", "k"), SMALL)
def test_step_1_a_splice_is_legal_and_holds_what_it_should(n, k):
    search = shifts.Search(Game("aby", n, k))
    for shift, start, anchor in np.ndindex(k, k, k):
        spliced = search._splice(shift, start, anchor=anchor).tolist()
        assert sorted(spliced) == list(range(k))
        stretch = {(start + step) % k for step in range((anchor - start) % k)}
        for place in set(range(k)) - {anchor}:
            assert spliced[place] == (place + shift - (place not in stretch)) % k


def states(n, k):
    """Every secret, set of found pegs and anchor, and each shift that follows a clean one."""
    for secret in permutations(range(k), n):
        for count in range(n == k, n - 1):
            for found in combinations(range(n), count):
                for anchor in found if n == k else [n]:
                    search = shifts.Search(Game("aby", n, k))
                    search.anchor = anchor
                    for peg in found:
                        search._fix(peg, secret[peg])
                    for shift in range(k):
                        if set(hits(secret, shift - 1, k)) <= set(found):
                            yield secret, search, shift, set(hits(secret, shift, k)) - set(found)


@pytest.mark.parametrize(
    ("n", "k"), [(3, 3), (4, 4), (2, 3), (3, 4), (3, 5), *slow((5, 5), (4, 5), (4, 6))]
)
def test_step_2_hiding_leaves_exactly_the_open_hits(n, k):
    for secret, search, shift, open_hits in states(n, k):
        candidates = search._candidates(shift)
        assert open_hits <= set(candidates.tolist())
        lone_anchor = n == k == search.open_pegs + 1 and search.anchor in hits(secret, shift, k)
        has_hit, guesses = drive(search.has_open_hit(shift, candidates), secret)
        assert has_hit == bool(open_hits)
        assert len(guesses) <= 1 + lone_anchor
        for place in range(lone_anchor, len(candidates)):
            has_hit, _ = drive(search._hit_from(shift, candidates, place), secret)
            assert has_hit == bool(open_hits.intersection(candidates[place:].tolist()))


@pytest.mark.parametrize("n", [3, 4, 5, *slow((6,))])
def test_step_3_one_guess_settles_a_swap(n):
    wrong = np.arange(n)  # any other guess is this one with the colours renamed
    for secret in permutations(range(n)):
        for first, second in permutations(range(n), 2):
            if not hits(secret, 0, n) and (secret[first] == second or secret[second] == first):
                search = shifts.Search(Game("aby", n, n))
                _, guesses = drive(search.settle_swap(wrong, first, second), secret)
                assert len(guesses) == 1
                assert search.found[search.anchor] == secret[search.anchor]


@pytest.mark.parametrize("n", [3, 4, 5, 6, *slow((7,))])
def test_step_4_the_first_peg_beside_a_clean_shift(n):
    for secret in permutations(range(n)):
        for shift in range(n):
            if hits(secret, shift, n) and not hits(secret, shift - 1, n):
                search = shifts.Search(Game("aby", n, n))
                _, guesses = drive(search.find_first_peg(shift), secret)
                assert len(guesses) <= math.ceil(math.log2(n - 1)) + 1
                assert search.found[search.anchor] == secret[search.anchor]


@pytest.mark.parametrize("n", range(2, 9))
def test_step_5_the_first_peg_when_every_shift_has_a_hit(n):
    secrets = [
        secret
        for secret in permutations(range(n))
        if len({(color - peg) % n for peg, color in enumerate(secret)}) == n
    ]
    assert bool(secrets) == (n % 2 == 1)
    for secret in secrets:
        search = shifts.Search(Game("aby", n, n))
        _, guesses = drive(search.find_lone_hit(), secret)
        assert len(guesses) <= (n + 1) // 2
        assert hits(secret, 0, n) == [search.anchor]
        outcome = play(Game("aby", n, n), "yes-no-shifts", secret)
        assert outcome.guesses <= n + (n + 1) // 2 + halvings(n - 1) + 1


@pytest.mark.parametrize(("n", "k"), [size for size in SMALL if size[0] > 2])
def test_step_6_each_kind_of_guess_keeps_to_its_share(n, k):
    """Guesses are told apart by the routine that is waiting for the answer."""
    game = Game("aby", n, k)
    for secret in game.codes():
        turns = shifts.Search(game).play()
        asked = {"yes": 0, "no": 0, "halving": 0, "first peg": 0}
        answer = None
        while (guess := tuple(turns.send(answer).tolist())) != secret:
            answer = score_codes(game, guess, secret)
            routines, inner = set(), turns
            while inner:
                routines.add(inner.__name__)
                inner = inner.gi_yieldfrom
            if routines & {"find_first_peg", "find_lone_hit"}:
                asked["first peg"] += 1
            elif "last_yes" in routines:
                asked["halving"] += 1
            elif routines == {"play", "clear"}:
                asked["no"] += 1  # a try at the last peg rules out its shift
            else:
                asked["yes" if answer.white else "no"] += 1
        every_shift_hits = all(hits(secret, shift, k) for shift in range(k))
        assert asked["halving"] <= halvings(n - (n == k))
        assert asked["yes"] + asked["no"] <= (n if every_shift_hits else n + k - 2 + (n == k))


@pytest.mark.parametrize(
    ("n", "k"),
    [(1, 1), (5, 1), (1, 4), (2, 2), (2, 5), (3, 3), (3, 4), (4, 5), (4, 4), (5, 3), (7, 2)],
)
def test_with_repeats_every_secret_is_found(n, k):
    game = Game("mmy", n, k)
    longest = max(lengths(game, "yes-no-blank"))
    assert longest <= blank.bound(game) if k > n else blank.bound(game) is None


@pytest.mark.parametrize("name", ["mmy:100x101", "mmy:100x100", "mmy:200x40"])
@pytest.mark.parametrize("maker", ["random", "balanced", "least-black"])
def test_with_repeats_long_codes_are_found(name, maker):
    game = Game.parse(name)
    outcome = play(game, maker=maker, seed=0)
    assert outcome.solved
    assert outcome.guesses <= (blank.bound(game) or 3 * halvings(game.pegs))


@pytest.mark.parametrize("name", ["aby:1x1", "aby:2x2", "aby:3x3", "aby:4x4", "aby:2x4", "mmy:2x3"])
def test_every_sequence_of_answers_ends_in_a_win_or_a_clear_message(name):
    def next_answer(left, guess):
        return left.pop()

    game = Game.parse(name)
    breaker = "yes-no-blank" if game.repeats else "yes-no-shifts"
    most = pick_breaker(game, breaker, {}).bound
    scripts = [[]]
    while scripts:
        script = scripts.pop()
        assert len(script) <= most + 2
        try:
            play(game, breaker, partial(next_answer, script[::-1]))
        except IndexError:
            scripts += [[*script, 0], [*script, 1]]
        except PlayError as error:
            assert "contradict" in str(error)
