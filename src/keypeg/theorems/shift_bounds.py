"""Holds the shift search to a bound. The papers of 2013 and 2018 both state theirs for it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache

import numpy as np

from keypeg.game.rules import Game
from keypeg.theorems.claim import Finding, Scope, listed, no_exception
from keypeg.theorems.measures import SEED, longest_of_all, sampled_lengths

Bound = Callable[[int, int], float]  # of n pegs and k colours

# The bounds leave least room at powers of two, and only an odd n lets every shift score one.
_PERMUTATIONS = [(n, n) for n in (10, 11, 15, 16, 63, 64)]
_MORE_COLORS = [(5, 10), (10, 11), (16, 17), (32, 64)]
_RANDOM_GAMES = 3
_CLIMB_UP_TO_PEGS = 16


def ceil_log2(pegs: int) -> int:
    return (pegs - 1).bit_length()


def permutation_bound(n: int, k: int) -> float:
    return (n - 3) * ceil_log2(n) + 5 * n / 2 - 1


def more_colors_bound(n: int, k: int) -> float:
    """That of 2018."""
    return (n - 2) * ceil_log2(n) + k + 1


def on_every_secret(scope: Scope, paper: str, bound: Bound, *, permutations: bool) -> Finding:
    """`permutations` means as many colours as pegs."""
    most = scope.pick(full=7, quick=6)
    if permutations:
        sizes = [(n, n) for n in range(3, most + 1)]
        covers = f"n = k = 3 to {most}"
    else:
        sizes = [(n, k) for k in range(3, most + 1) for n in range(2, k)]
        covers = f"2 ≤ n < k ≤ {most}"
    slack = {Game("abb", *size): bound(*size) - _longest(Game("abb", *size)) for size in sizes}
    cases = ((game, left >= 0) for game, left in slack.items())
    finding = no_exception(paper, cases, f"every secret, {covers}")
    attained = sum(left == 0 for left in slack.values())
    return replace(finding, ours=f"{finding.ours}; the bound is attained in {attained}")


def on_samples(scope: Scope, bound: Bound, *, permutations: bool) -> Finding:
    return _sampled(scope, bound, _sample_sizes(scope, permutations), "abb", "shift-search")


def yes_or_no_on_samples(scope: Scope, bound: Bound) -> Finding:
    sizes = _sample_sizes(scope, permutations=True) + _sample_sizes(scope, permutations=False)
    return _sampled(scope, bound, sizes, "aby", "yes-no-shifts")


def _sample_sizes(scope: Scope, permutations: bool) -> list[tuple[int, int]]:
    long = scope.pick(full=(256, 1000), quick=())
    if permutations:
        return _PERMUTATIONS + [(k, k) for k in long]
    return _MORE_COLORS + [(k // 2, k) for k in long]


def _sampled(
    scope: Scope, bound: Bound, sizes: list[tuple[int, int]], family: str, breaker: str
) -> Finding:
    steps = scope.pick(full=500, quick=20)
    longest = [_longest_found(Game(family, *size), breaker, steps) for size in sizes]
    return Finding(
        holds=all(length <= bound(*size) for length, size in zip(longest, sizes, strict=True)),
        paper=listed(f"≤{int(bound(*size))}" for size in sizes),
        ours=listed(longest),
        covers=listed(f"{n}x{k}" for n, k in sizes)
        + f": the longest game against least-black, {_RANDOM_GAMES} random secrets and awkward "
        f"ones; up to n = {_CLIMB_UP_TO_PEGS}, also {steps} steps of climbing to a longer game",
        sampled=True,
    )


def awkward_secrets(game: Game) -> Iterator[list[int]]:
    """Orders of the colours that random secrets never come near, each in three rotations.

    They put all hits in one shift, in a few, or in as many as can be. With an odd n = k, the last
    two make every shift score one, and the rotations move the hit of shift 0 to the last pegs.
    """
    k = game.colors
    rising = list(range(k))
    swapped_pairs = sorted(rising, key=lambda color: color ^ 1)
    for order in rising, swapped_pairs, rising[::-1], rising[::2] + rising[1::2]:
        for rotation in range(3):
            yield [(color + rotation) % k for color in order[: game.pegs]]


@cache  # the two papers bound the same games
def _longest(game: Game) -> float:
    return longest_of_all(game, "shift-search")


@cache
def _longest_found(game: Game, breaker: str, steps: int) -> float:
    lengths = [
        *sampled_lengths(game, breaker, trials=_RANDOM_GAMES),
        *sampled_lengths(game, breaker, maker="least-black"),
        *(_length(game, breaker, secret) for secret in awkward_secrets(game)),
    ]
    if game.pegs <= _CLIMB_UP_TO_PEGS:
        lengths.append(_climb(game, breaker, steps))
    return max(lengths)


def _climb(game: Game, breaker: str, steps: int) -> float:
    """An adversary for this one codebreaker: swap two colours, unless the game gets shorter."""
    rng = np.random.default_rng(SEED)
    order = rng.permutation(game.colors)
    longest = 0.0
    for _ in range(steps):
        places = rng.choice(game.colors, 2, replace=False)
        swapped = order.copy()
        swapped[places] = order[places[::-1]]
        length = _length(game, breaker, swapped[: game.pegs].tolist())
        if length >= longest:
            order, longest = swapped, length
    return longest


def _length(game: Game, breaker: str, secret: list[int]) -> float:
    return max(sampled_lengths(game, breaker, maker=secret))
