"""A breaker in a fresh process, given only the pairs, plays on exactly as the old one would."""

import pickle
import random
import subprocess
import sys
from contextlib import ExitStack

import memory_helpers
import pytest
from memory_helpers import BUILDERS, counting_cheat, random_secret

from keypeg import BoundedMemory, Game, play

CASES = [
    ("few-pegs-memory1", "mm:2x31"),
    ("few-pegs-memory1", "mmb:3x20"),
    ("linear-memory1", "mmb:12x3"),
    ("sampling-memory1", "onemax:150"),
    ("sampling-memory2", "mmb:100x3"),
    ("weighing-memory1", "mmb:150x3"),
    ("weighing-memory2", "onemax:200"),
]


class Relay(ExitStack):
    """Passes each call to a worker process, and replaces the worker before the given calls."""

    def __init__(self, name, hand_overs):
        super().__init__()
        self._name, self._hand_overs, self._calls = name, {0, *hand_overs}, 0

    def guess(self, game, memory, rng):
        return self._call(game, memory, rng)

    def keep(self, game, memory, new):
        pairs = (*memory, new)
        return [pairs[index] for index in self._call(game, pairs, None)]

    def _call(self, game, pairs, rng):
        if self._calls in self._hand_overs:
            self.close()
            command = [sys.executable, memory_helpers.__file__]
            worker = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
            self._worker = self.enter_context(worker)
        self._calls += 1
        rows = [(pair.guess.tolist(), pair.answer) for pair in pairs]
        pickle.dump((self._name, game, rows, rng), self._worker.stdin)
        self._worker.stdin.flush()
        return pickle.load(self._worker.stdout)


def relayed_rows(name, game, size, secret, calls, hand_overs):
    chosen = random.Random(f"{name} {game}").sample(range(1, calls), min(hand_overs, calls - 1))
    with Relay(name, chosen) as relay:
        breaker = BoundedMemory(size, relay.guess, relay.keep)
        return play(game, breaker, secret, seed=5, transcript=True, max_guesses=calls).rows


@pytest.mark.parametrize("hand_overs", [1, pytest.param(12, marks=pytest.mark.slow)])
@pytest.mark.parametrize(("name", "game"), CASES)
def test_handing_over_at_random_turns_changes_no_guess(name, game, hand_overs):
    game = Game.parse(game)
    secret = random_secret(game, 3)
    rows = play(game, name, secret, seed=5, transcript=True).rows
    assert rows[-1][0] == secret
    size = BUILDERS[name](game).size
    assert size == int(name[-1])
    assert relayed_rows(name, game, size, secret, 2 * len(rows) - 1, hand_overs) == rows


def test_handing_over_exposes_a_hidden_counter():
    game = Game.parse("mmb:1x30")
    rows = play(game, counting_cheat(game), [29], transcript=True).rows
    assert relayed_rows("cheat", game, 1, [29], 2 * len(rows) - 1, 1) != rows


@pytest.mark.parametrize(("name", "game"), CASES)
def test_every_turn_can_be_played_out_of_order_with_the_cells_swapped(name, game):
    game = Game.parse(game)
    breaker, turns = BUILDERS[name](game), []

    def guess(game, memory, rng):
        turns.append([memory, pickle.dumps(rng)])
        return breaker.guess(game, memory, rng)

    def keep(game, memory, new):
        turns[-1] += [new, breaker.keep(game, memory, new)]
        return turns[-1][-1]

    assert play(game, BoundedMemory(breaker.size, guess, keep), seed=2).solved
    turns.pop()
    random.Random(1).shuffle(turns)
    with Relay(name, []) as relay:
        for memory, rng, new, kept in turns:
            assert relay.guess(game, memory[::-1], pickle.loads(rng)) == new.guess.tolist()
            assert set(relay.keep(game, memory[::-1], new)) == set(kept)
