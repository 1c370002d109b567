"""The core's parts, each against plain Python, and its behaviour under threads and limits."""

import random
import threading
from itertools import permutations

import pytest
from naive import Naive, random_position, score

from keypeg import Game, Position, solve, verify
from keypeg.search.engine import COMPLETE, Engine
from keypeg.search.limits import GREEDY_RULES

# Every unrolled peg count and the general loop, two-colour answers, and many colours.
SHAPES = [
    *("mm:1x200", "mm:2x40", "ab:3x12", "mm:4x7", "ab:4x9", "mm:5x5", "mmp:5x4", "ab:5x7"),
    *("mm:6x4", "ab:7x7", "mm:8x3", "mm:12x2", "mmp:10x2", "mmb:11x2", "abb:6x7", "mmb:4x6"),
]


def sample(engine, size, seed=0):
    return sorted(random.Random(seed).sample(engine.secrets, min(size, len(engine.secrets))))


@pytest.mark.parametrize("portable", [False, True])
@pytest.mark.parametrize("name", [*SHAPES, "mm:17x2"])
def test_split_agrees_with_plain_scoring(name, portable):
    game = Game.parse(name)
    engine = Engine(Position(game), portable=portable)
    for seed, size in enumerate([1, 31, 32, 33, 300]):
        secrets, [guess] = sample(engine, size, seed), sample(engine, 1, seed + 9)
        expected = {}
        for secret in secrets:
            if secret != guess:
                answer = score(game.family, engine.code(guess), engine.code(secret))
                expected.setdefault(answer, []).append(secret)
        assert engine.split(guess, secrets) == expected


@pytest.mark.parametrize("name", SHAPES)
def test_the_kernels_agree(name):
    """The sizes take each width of counter that a scan can use, short of 32 bits."""
    fast, portable = (
        Engine(Position(Game.parse(name)), portable=p, threads=1) for p in (False, True)
    )
    assert portable.core.kernel == "portable"
    for size in 5, 12, 40, 255, 256, 1200:
        secrets = sample(fast, size, size)
        for rule in GREEDY_RULES:
            assert fast.greedy_guess(secrets, rule) == portable.greedy_guess(secrets, rule)
        assert (
            fast.core.total(secrets, None, 0, None)[0]
            == portable.core.total(secrets, None, 0, None)[0]
        )


@pytest.mark.parametrize("portable", [False, True])
def test_parts_past_sixteen_bits(portable):
    engine = Engine(Position(Game.parse("mm:3x48")), portable=portable)
    guess = engine.greedy_guess(engine.secrets, "minimax")
    assert engine.code(guess) == (0, 1, 2)
    assert max(map(len, engine.split(guess, engine.secrets).values())) == 45**3


@pytest.mark.parametrize(
    "name",
    ["mm:4x7", "ab:4x9", "mm:5x5", "mmp:5x4", "ab:5x7", "mm:3x9", "mmb:4x4", "abb:4x6", "perm:6"],
)
def test_pruning_by_colour_sets_and_symmetry_changes_no_value(name):
    """A listed pool gets neither, so it is a second opinion at sizes past the naive recursion."""
    game = Game.parse(name)
    pruned, plain = Engine(Position(game)), Engine(Position(game, pool=game.codes()))
    rng = random.Random(name)
    for most in [12, 20, 30, 45, 60, 90, 140] * 3:
        secrets = pruned.secrets
        while len(secrets) > most:
            parts = pruned.split(rng.choice(pruned.secrets), secrets)
            secrets = rng.choice(list(parts.values())[:3])
        for within in (2, 3) if game.whites else (3, 4):
            verdicts = [e.core.wins(secrets, within, COMPLETE, None)[0] for e in (pruned, plain)]
            assert verdicts[0] == verdicts[1]
        for rule in GREEDY_RULES:
            assert pruned.greedy_guess(secrets, rule) == plain.greedy_guess(secrets, rule)
        if most <= (45 if game.whites else 30):
            totals = [e.core.total(secrets, None, 10**6, None)[:2] for e in (pruned, plain)]
            assert totals[0] == totals[1]


@pytest.mark.parametrize("portable", [False, True])
@pytest.mark.parametrize("name", ["abb:3x18", "mmb:2x40", "mmb:4x7", "abb:5x7", "mmb:8x3"])
def test_moments_rule_out_no_guess_that_the_sieve_would_pass(name, portable):
    """These have more colours than one look-up holds, and moments too large for a byte."""
    game = Game.parse(name)
    filtered = Engine(Position(game), portable=portable)
    plain = Engine(Position(game, pool=game.codes()))

    def shapes(engine, secrets, within):
        guesses = engine.core.worst_candidates(secrets, within, None)
        parts = (engine.split(guess, secrets).items() for guess in guesses)
        return {frozenset((answer, len(part)) for answer, part in each) for each in parts}

    rng = random.Random(name)
    for size in 8, 20, 50, 150, 400:
        favourite = filtered.code(rng.choice(filtered.secrets))
        weights = [3 ** game.score(favourite, code).black for code in game.codes()]
        secrets = sorted(set(rng.choices(filtered.secrets, weights, k=size)))
        within = 3
        while not (expected := shapes(plain, secrets, within)):
            assert not shapes(filtered, secrets, within)
            within += 1
        assert shapes(filtered, secrets, within) == expected


@pytest.mark.parametrize(
    ("name", "opening"),
    [("ab:4x10", (3, 1, 7, 2)), ("mm:5x6", (0, 4, 1, 1, 0)), ("abb:4x9", (3, 1, 7, 2))],
)
def test_greedy_on_large_symmetric_sets(name, opening):
    game = Game.parse(name)
    engine, plain = Engine(Position(game)), Engine(Position(game, pool=game.codes()))
    [guess] = engine.indices([opening])
    for part in list(engine.split(guess, engine.secrets).values())[:3]:
        for rule in GREEDY_RULES:
            assert engine.greedy_guess(part, rule) == plain.greedy_guess(part, rule)


def renamed(code, pegs, colors):
    image = dict(zip(pegs, code, strict=True))
    return tuple(colors[image[peg]] for peg in range(len(code)))


def test_standard_forms_and_generators():
    met = []
    for seed in range(150):
        position = random_position(seed, 40)
        if position.pool or position.guesses == "hard":
            continue
        game, rng = position.game, random.Random(seed)
        engine = Engine(position)
        form, to_form, generators, _ = engine.core.symmetry(engine.secrets)

        def image(renaming, game=game, engine=engine, position=position):
            pegs, colors = renaming[: game.pegs], [c - game.pegs for c in renaming[game.pegs :]]
            return sorted(engine.indices(renamed(code, pegs, colors) for code in position.secrets))

        assert image(to_form) == form
        assert all(image(generator) == engine.secrets for generator in generators)
        pegs = rng.choice(list(permutations(range(game.pegs))))
        colors = rng.sample(range(game.pegs, game.pegs + game.colors), game.colors)
        met.append(engine.core.symmetry(image([*pegs, *colors]))[0] == form)
    # A missed meeting costs time, never a wrong value.
    assert sum(met) >= 0.95 * len(met)


@pytest.mark.parametrize(
    "question", [{}, {"goal": "average"}, {"goal": "average", "within": 5}, {"greedy": "entropy"}]
)
def test_threads_change_no_value_and_one_thread_no_tree(question):
    first, again, shared = (solve("mm:4x6", threads=n, **question) for n in (1, 1, 5))
    assert (first.strategy, first.nodes) == (again.strategy, again.nodes)
    assert (shared.status, shared.lower, shared.upper) == (first.status, first.lower, first.upper)
    assert verify(shared.strategy)


def test_a_refutation_on_many_threads():
    assert solve("ab:4x10", within=6, threads=7).status == "impossible"


def test_a_full_table_forgets_without_changing_values():
    engine = Engine(Position(Game.parse("mm:4x6")), table_mb=0.02)
    assert engine.core.total(engine.secrets, None, 10**6, None)[:2] == (5625, 5625)
    _, found = engine.core.average_tree(engine.secrets, None, True, None)
    assert sum(length * count for length, count in enumerate(found, 1)) == 5625


def test_an_interrupted_search_leaves_the_table_sound():
    engine = Engine(Position(Game.parse("mm:4x6")), threads=3)
    bounds, work = None, 1 << 15
    while bounds is None:
        with engine.budget(work := work * 5 // 4):
            bounds = engine.core.total(engine.secrets, None, 10**6, None)
    assert work > 1 << 17
    assert bounds[:2] == (5625, 5625)


def test_python_runs_during_a_search_and_poll_stops_it():
    started, answered = threading.Event(), threading.Event()

    def poll():
        started.set()
        if answered.is_set():
            raise TimeoutError

    def second_search():
        started.wait()
        try:
            engine.greedy_guess(engine.secrets)
        except RuntimeError:
            answered.set()

    engine = Engine(Position(Game.parse("mm:5x9")), poll=poll)
    other = threading.Thread(target=second_search)
    other.start()
    with pytest.raises(TimeoutError):
        engine.core.total(engine.secrets, None, 10**9, poll)
    other.join()


def test_a_poll_may_start_another_search():
    def poll():
        if len(totals) < 20:
            totals.append(solve("mm:5x3", goal="average", threads=1).total)

    totals, game = [], Game.parse("mm:6x5")
    plain, nested = (Engine(Position(game), threads=1) for _ in range(2))
    tree = plain.core.greedy_tree(plain.secrets, 2, None)
    assert nested.core.greedy_tree(plain.secrets, 2, poll) == tree
    assert len(totals) > 1 == len(set(totals))


def test_short_searches_are_polled_too():
    def poll():
        raise TimeoutError

    engine = Engine(Position(Game.parse("mm:2x3")))
    with pytest.raises(TimeoutError):
        for _ in range(10**6):
            engine.core.wins([0, 1], 2, COMPLETE, poll)


@pytest.mark.parametrize("secrets", [[], [3, 3], [4, 2], [36], [10**9]])
def test_the_core_refuses_malformed_sets(secrets):
    with pytest.raises(ValueError, match="secrets"):
        Engine(Position(Game.parse("mm:2x6"))).core.wins(secrets, 3, COMPLETE, None)


def test_a_word_list_needs_no_symmetric_pool():
    words = ["terminal", "terrible", "tropical", "criminal", "surgical", "vertical", "original"]
    codes = [[ord(letter) - ord("a") for letter in word] for word in words]
    for rule in {"pool": codes}, {"guesses": "consistent"}:
        position = Position(Game.parse("mmb:8x26"), secrets=codes, **rule)
        assert solve(position).worst == Naive(position).worst()
