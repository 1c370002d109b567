"""Every public door takes whole numbers, NumPy's too, and nothing that only looks like one."""

import json
import pickle

import numpy as np
import pytest

import keypeg
from keypeg import Answer, BoundedMemory, Game, InputError, Node, Position, Strategy

GAME = Game("mm", 2, 3)
NO_CODES = [(0, 0.5), (0, 1.0), "01", ("0", "1"), (0, None), np.array([0.0, 1.0]), {0, 1}, 7]
OUTSIDE = [(0, -1), (0, 4), (0, 10**5000), (0,), (0, 1, 2)]
DOORS = {
    "guess": lambda code: GAME.score(code, (0, 0)),
    "secret": lambda code: GAME.score((0, 0), code),
    "secrets": lambda code: Position(GAME, secrets=[code]),
    "pool": lambda code: Position(GAME, secrets=[(0, 0)], pool=[(0, 0), code]),
    "opening": lambda code: keypeg.solve(GAME, opening=code),
    "maker": lambda code: keypeg.play(GAME, maker=code),
    "words": lambda code: keypeg.hint(GAME, words=[(0, 0), code]),
}
COUNTS = {
    "pegs": lambda n: Game("mm", n, 3),
    "colors": lambda n: Game("mm", 2, n),
    "worst": lambda n: Strategy(Position(GAME), Node((0, 0)), worst=n),
    "within": lambda n: keypeg.solve("mm:1x1", within=n).status,
    "threads": lambda n: keypeg.solve(GAME, threads=n).worst,
    "table_mb": lambda n: keypeg.solve(GAME, table_mb=n).worst,
    "memory": lambda n: keypeg.solve(GAME, memory=n).strategy,
    "turns": lambda n: keypeg.hint(GAME, within=n).in_time,
    "cells": lambda n: BoundedMemory(n, min, max),
    "seed": lambda n: keypeg.play(GAME, seed=n).secret,
    "max_guesses": lambda n: keypeg.play(GAME, maker=(2, 2), max_guesses=n),
}


@pytest.mark.parametrize("door", DOORS)
def test_codes(door):
    for code in NO_CODES + OUTSIDE:
        with pytest.raises(InputError):
            DOORS[door](code)
    assert DOORS[door](np.array([0, 1], np.uint8)) is not None


@pytest.mark.parametrize("door", COUNTS)
def test_counts(door):
    for count in 1.0, 1.5, "1", np.float64(1), [1]:
        with pytest.raises(InputError):
            COUNTS[door](count)
    for count in np.int64(1), np.uint8(1):
        assert repr(COUNTS[door](count)) == repr(COUNTS[door](1))


def test_a_small_numpy_type_does_not_overflow():
    assert Game("mm", np.uint8(4), np.uint8(200)).size == 200**4


def test_only_a_guess_may_hold_the_spare_colour():
    assert GAME.score((3, 0), (0, 1)) == (0, 1)
    with pytest.raises(InputError, match="outside 0 to 2"):
        GAME.score((0, 1), (3, 0))
    for spare in 2, 0.5, "no":
        with pytest.raises(InputError, match="True or False"):
            Position(GAME, spare=spare)


def test_answers():
    for counts in (0.5,), (1, 0.0), ("1", "0"), (None,):
        with pytest.raises(InputError):
            Answer(*counts)
    answer = Answer(np.int8(1), white=np.int64(2))
    assert (json.dumps(answer), repr(answer)) == ("[1, 2]", "Answer(black=1, white=2)")
    assert pickle.loads(pickle.dumps(answer)) == answer._replace(black=1) == (1, 2)


def test_nodes_and_legal_guesses():
    for code in NO_CODES:
        with pytest.raises(InputError):
            Node(code)
    assert not any(map(Position(GAME).allows, NO_CODES + OUTSIDE))
    assert json.dumps(Node(np.array([0, 1])).guess) == "[0, 1]"


@pytest.mark.parametrize("guess", [(0, 0.5), (0, 1.0), "01", (0, 3)])
def test_a_node_that_was_changed_later(guess, tmp_path):
    strategy = keypeg.solve(GAME).strategy
    next(iter(strategy.tree.next.values())).guess = guess
    with pytest.raises(InputError):
        keypeg.save_strategy(strategy, tmp_path / "s.json")
    assert not list(tmp_path.iterdir())
    if guess == (0, 3):
        assert "not a legal guess" in keypeg.verify(strategy).reason
    else:
        with pytest.raises(InputError, match="colours are integers"):
            keypeg.verify(strategy)


def test_a_tree_of_arrays_and_plain_pairs_is_saved_readably(tmp_path):
    tree = Node(np.array([0]), {(np.int64(0), 0): Node([np.uint8(1)])})
    strategy = Strategy(Position("mm:1x2"), tree, worst=np.int64(2))
    keypeg.save_strategy(strategy, tmp_path / "s.json")
    assert keypeg.load_strategy(tmp_path / "s.json") == strategy
    assert keypeg.verify(tmp_path / "s.json").total == 3


def test_what_is_no_tree():
    position, loop = Position("mm:1x2"), Node((0,))
    for arguments in ("mm:1x2", loop), (position, (0,)), (position, Node((0,), [loop])):
        with pytest.raises(InputError):
            Strategy(*arguments)
    loop.next[Answer(0, 0)] = loop
    assert "the strategy loops" in keypeg.verify(Strategy(position, loop)).reason
    loop.next[Answer(0, 0)] = (1,)
    with pytest.raises(InputError, match="after answers 0,0 must be a Node"):
        keypeg.verify(Strategy(position, loop))
