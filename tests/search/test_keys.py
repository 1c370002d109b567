"""The keys of large sets, which the table compresses."""

from random import Random

import pytest

from keypeg import Position
from keypeg.search.engine import Engine

WORST = 0


@pytest.fixture
def engine():
    """A listed pool has no symmetry, so a key holds its set as it is."""
    position = Position("mmb:5x10")
    codes = [tuple(map(int, f"{number:05}")) for number in range(1, 10**5)]
    return Engine(Position(position.game, secrets=codes, pool=codes), threads=1)


def large_sets():
    random = Random(0)
    noise = sorted(random.sample(range(99_000), 70_000))
    pattern = sorted(random.sample(range(1000), 300))
    yield from (list(range(size)) for size in range(250, 275))
    yield list(range(99_000))
    yield list(range(0, 99_000, 128))
    yield noise
    yield pattern + noise[1000:] + [99_000 + code for code in pattern[:-9]]  # too far back to use
    yield [start + code for start in range(0, 90_000, 3000) for code in pattern]


def test_a_key_gives_its_set_back(engine):
    core = engine.core
    for secrets in large_sets():
        core.learn(WORST, secrets, 3, 1 << 30, None, 20, 0)
    core.keep_journal(0)
    core.absorb(core.dearest_facts(1 << 30), journaled=True)
    assert sorted(fact[1] for fact in core.take_journal()) == sorted(large_sets())


def test_sets_that_differ_in_one_secret_are_not_confused(engine):
    secrets = [code for code in range(1500) if code % 10 < 4]
    engine.core.learn(WORST, secrets, 3, 1 << 30, None, 20, 0)
    assert engine.core.known(WORST, secrets)[0] == 3
    for place in range(len(secrets)):
        assert engine.core.known(WORST, secrets[:place] + secrets[place + 1 :])[0] == 0


def test_a_regular_set_has_a_short_key(engine):
    secrets = [code for code in range(10_000) if code % 10 < 4]
    engine.core.learn(WORST, secrets, 3, 1 << 30, None, 20, 0)
    assert 0 < len(engine.core.dearest_facts(1 << 20)) < len(secrets) / 10
