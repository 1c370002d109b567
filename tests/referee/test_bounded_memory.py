"""The referee's side: what a bounded-memory codebreaker is given, and what it may not do."""

import dataclasses
from itertools import repeat

import numpy as np
import pytest
from memory_helpers import memories

from keypeg import Answer, BoundedMemory, Game, InputError, Pair, PlayError, play

GAME = Game.parse("mmb:1x60")


def next_color(game, memory, rng):
    return [max((int(pair.guess[0]) + 1 for pair in memory), default=0)]


def newest(game, memory, new):
    return [new]


def two_highest(game, memory, new):
    return sorted([*memory, new], key=lambda pair: pair.guess[0])[-2:]


def test_a_users_two_functions_play_and_see_only_what_they_kept():
    seen = memories(GAME, BoundedMemory(1, next_color, newest), [3])
    shown = [[(pair.guess.tolist(), pair.answer) for pair in memory] for memory in seen]
    assert shown == [[], [([0], Answer(0))], [([1], Answer(0))], [([2], Answer(0))]]


def test_the_order_of_the_cells_cannot_be_chosen():
    seen = memories(GAME, BoundedMemory(2, next_color, two_highest), [59])
    rising = sum(first.guess[0] < second.guess[0] for first, second in seen[2:])
    assert 15 < rising < 43


def test_the_random_generator_carries_nothing_to_the_next_turn():
    draws, spawn_keys = [], set()

    def guess(game, memory, rng):
        draws.append(rng.random())
        spawn_keys.add(rng.bit_generator.seed_seq.spawn_key)
        rng.bit_generator.state = np.random.default_rng(7).bit_generator.state
        return next_color(game, memory, rng)

    play(GAME, BoundedMemory(1, guess, newest), [20], seed=1)
    assert len(set(draws)) == 21
    assert spawn_keys == {()}


def test_a_stored_pair_cannot_be_changed():
    mine = np.zeros(1, np.uint8)

    def guess(game, memory, rng):
        mine[:] = next_color(game, memory, rng)
        return mine

    pair = memories(GAME, BoundedMemory(1, guess, newest), [9])[1][0]
    assert pair.guess.tolist() == [0]
    with pytest.raises(ValueError, match="read-only"):
        pair.guess[0] = 5
    with pytest.raises(ValueError, match="WRITEABLE"):
        pair.guess.flags.writeable = True
    with pytest.raises(dataclasses.FrozenInstanceError):
        pair.answer = Answer(1)


@pytest.mark.parametrize("form", [list, tuple, bytes, iter, np.array])
def test_a_guess_may_be_any_sequence(form):
    breaker = BoundedMemory(1, lambda *given: form(next_color(*given)), newest)
    assert play(GAME, breaker, [4]).guesses == 5


@pytest.mark.parametrize(
    ("size", "keep", "message"),
    [
        (1, lambda game, memory, new: [*memory, new], "more pairs than a memory of size 1"),
        (2, lambda game, memory, new: repeat(new), "more pairs than a memory of size 2"),
        (2, lambda game, memory, new: [new, new], "each at most once"),
        (1, lambda game, memory, new: [Pair(new.guess, Answer(1))], "only the pairs"),
        (1, lambda game, memory, new: [0], "only the pairs"),
        (1, lambda game, memory, new: new, "a list of pairs"),
        (1, lambda game, memory, new: None, "a list of pairs"),
    ],
)
def test_keep_cannot_enlarge_or_forge_the_memory(size, keep, message):
    with pytest.raises(PlayError, match=message):
        play(GAME, BoundedMemory(size, next_color, keep), [9])


def test_a_dropped_pair_cannot_come_back():
    hoard = []

    def keep(game, memory, new):
        hoard.append(new)
        return [hoard[0] if len(hoard) == 3 else new]

    with pytest.raises(PlayError, match="only the pairs"):
        play(GAME, BoundedMemory(1, next_color, keep), [9])


@pytest.mark.parametrize("guess", [[60], [0, 0], [-1], None, "0"])
def test_an_illegal_guess_is_refused(guess):
    with pytest.raises(PlayError, match="guess 1 is illegal"):
        play(GAME, BoundedMemory(1, lambda *_: guess, newest), [9])


@pytest.mark.parametrize(
    "parts", [(0, next_color, newest), (1.0, next_color, newest), (1, next_color, None)]
)
def test_a_malformed_breaker_is_refused(parts):
    with pytest.raises(InputError):
        BoundedMemory(*parts)
