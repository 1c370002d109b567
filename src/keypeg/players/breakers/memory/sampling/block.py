"""One block of the sampling strategies: what its samples say, and the contents that fit them.

A block is asked first with each colour throughout (the references), then with random contents.
"""

from functools import lru_cache
from math import comb

import numpy as np
from numpy.typing import NDArray

from keypeg.game.arrays import Pegs
from keypeg.referee.roles import Contradiction


def next_sample(colors: int, size: int, asked: int, rng: np.random.Generator) -> Pegs:
    """The contents to ask after `asked` others."""
    return np.full(size, asked) if asked < colors else rng.integers(colors, size=size)


def outside_score(colors: int, size: int, scores: NDArray[np.int64]) -> int:
    """What every score gets from outside the block. The references hit each peg in it once."""
    outside, rest = divmod(int(scores[:colors].sum()) - size, colors)
    if rest:
        raise Contradiction
    return outside


def draw_consistent(
    colors: int, samples: Pegs, hits: NDArray[np.int64], rng: np.random.Generator
) -> Pegs:
    """Contents drawn uniformly from those that agree with each row of `samples` in `hits` pegs.

    A random 64-bit combination turns the samples' equations into one, which is solved by listing
    the two halves of the block and joining them. Whatever fits the samples fits the combination;
    the rare converse failure costs one wrong guess, and nothing wrong is ever kept.
    """
    count, size = samples.shape
    factors = np.frombuffer(rng.bytes(8 * count), np.uint64)
    weights = np.zeros((size, colors), np.uint64)
    np.add.at(weights, (np.arange(size), samples), factors[:, None])
    left, right = _all_sums(weights[: size // 2]), _all_sums(weights[size // 2 :])
    wanted = factors @ hits.astype(np.uint64) - left
    ordered, sought = np.sort(right), np.sort(wanted)
    partners = np.searchsorted(ordered, sought, "right") - np.searchsorted(ordered, sought)
    if not partners.any():
        raise Contradiction
    key = rng.choice(sought, p=partners / partners.sum())
    first, second = (int(rng.choice(np.flatnonzero(half == key))) for half in (wanted, right))
    return np.array(np.unravel_index(first * len(right) + second, (colors,) * size))


def _all_sums(weights: NDArray[np.uint64]) -> NDArray[np.uint64]:
    """For each way to colour these pegs, in order, the sum of its weights."""
    sums = np.zeros(1, np.uint64)
    for peg in weights[::-1]:
        sums = np.add.outer(peg, sums).ravel()
    return sums


def expected_consistent(colors: int, size: int, samples: int) -> float:
    """How many contents fit the references and the samples, on average over secrets and samples."""
    return sum(
        comb(size, wrong) * _rearrangements(colors, wrong) * _unnoticed(colors, wrong) ** samples
        for wrong in range(size + 1)
    )


@lru_cache(maxsize=256)
def _unnoticed(colors: int, wrong: int) -> float:
    """The chance that a sample scores the same on two contents that differ in `wrong` pegs."""
    return sum(
        comb(wrong, 2 * each) * comb(2 * each, each) * (colors - 2) ** (wrong - 2 * each)
        for each in range(wrong // 2 + 1)
    ) / int(colors**wrong)


@lru_cache(maxsize=256)
def _rearrangements(colors: int, size: int) -> float:
    """In how many ways, on average, random contents can be reordered so that every peg changes."""
    # alike[n]: the ordered pairs of n-peg contents with equal colour counts, a colour at a time.
    alike = [1] + [0] * size
    for _ in range(colors):
        alike = [sum(comb(n, j) ** 2 * alike[j] for j in range(n + 1)) for n in range(size + 1)]
    pairs: int = sum(
        comb(size, same) * (-colors) ** same * alike[size - same] for same in range(size + 1)
    )
    return pairs / int(colors**size)
