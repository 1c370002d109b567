"""Holds the shift search to a bound. The papers of 2013 and 2018 both state theirs for it."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

from keypeg.game.rules import Game
from keypeg.theorems.claim import Finding, Scope, listed, no_exception
from keypeg.theorems.measures import longest_of_all, sampled_lengths

Bound = Callable[[int, int], float]  # of n pegs and k colours


def ceil_log2(pegs: int) -> int:
    return (pegs - 1).bit_length()


def permutation_bound(n: int, k: int) -> float:
    return (n - 3) * ceil_log2(n) + 5 * n / 2 - 1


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
    pegs = scope.pick(full=(10, 64, 256, 1000), quick=(10, 64, 256))
    sizes = [(n, n) if permutations else (n // 2, n) for n in pegs]
    longest = [_longest_sampled(Game("abb", *size)) for size in sizes]
    return Finding(
        holds=all(length <= bound(*size) for length, size in zip(longest, sizes, strict=True)),
        paper=listed(f"≤{int(bound(*size))}" for size in sizes),
        ours=listed(longest),
        covers=listed(f"{n}x{k}" for n, k in sizes) + ": the longest of 3 random games each",
        sampled=True,
    )


@cache  # the two papers bound the same games
def _longest(game: Game) -> float:
    return longest_of_all(game, "shift-search")


@cache
def _longest_sampled(game: Game) -> float:
    return max(sampled_lengths(game, "shift-search", 3))
