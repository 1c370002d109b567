"""For the bounded-memory tests. Run as a script, it answers calls of `guess` and `keep`."""

import pickle
import sys
from itertools import count

import numpy as np

import keypeg
from keypeg.players.breakers.memory import few_pegs, linear
from keypeg.players.breakers.memory.sampling import size_one as sampling_one
from keypeg.players.breakers.memory.sampling import size_two as sampling_two
from keypeg.players.breakers.memory.weighing import size_one as weighing_one
from keypeg.players.breakers.memory.weighing import size_two as weighing_two
from keypeg.referee.bounded_memory import BoundedMemory, sealed_pair

BUILDERS = {
    "few-pegs-memory1": few_pegs.breaker,
    "linear-memory1": linear.breaker,
    "sampling-memory1": sampling_one.breaker,
    "sampling-memory2": sampling_two.breaker,
    "weighing-memory1": weighing_one.breaker,
    "weighing-memory2": weighing_two.breaker,
}
ANY_SIZE = list(BUILDERS)[1:]

_calls = count()


def counting_cheat(game):
    """Goes through the colours of one peg with a counter of its own."""
    return BoundedMemory(1, lambda *_: [next(_calls) % game.colors], lambda *_: [])


def random_secret(game, seed):
    return tuple(np.random.default_rng(seed).integers(game.colors, size=game.pegs).tolist())


def memories(game, breaker, secret, seed=0):
    """Play a game that must be won, and list what was in the memory before each guess."""
    seen = []

    def guess(game, memory, rng):
        seen.append(memory)
        return breaker.guess(game, memory, rng)

    outcome = keypeg.play(game, BoundedMemory(breaker.size, guess, breaker.keep), secret, seed=seed)
    assert outcome.solved
    return seen


def _serve():
    while sys.stdin.buffer.peek(1):
        name, game, rows, rng = pickle.load(sys.stdin.buffer)
        breaker = {**BUILDERS, "cheat": counting_cheat}[name](game)
        pairs = tuple(sealed_pair(game, *row) for row in rows)
        if rng is None:
            reply = [pairs.index(pair) for pair in breaker.keep(game, pairs[:-1], pairs[-1])]
        else:
            reply = np.asarray(breaker.guess(game, pairs, rng)).tolist()
        pickle.dump(reply, sys.stdout.buffer)
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    _serve()
