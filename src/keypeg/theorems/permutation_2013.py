"""El Ouali and Sauerland 2013: identifying a permutation."""

from dataclasses import replace
from fractions import Fraction
from functools import partial
from math import e

import numpy as np

from keypeg.game.arrays import Pegs, list_secrets
from keypeg.game.position import Position
from keypeg.game.rules import Game
from keypeg.theorems.claim import Claim, Finding, Scope, listed
from keypeg.theorems.shift_bounds import (
    ceil_log2,
    more_colors_bound,
    on_every_secret,
    on_samples,
    permutation_bound,
)

_SIZES = range(4, 10)
_COVERS = f"n = {_SIZES[0]} to {_SIZES[-1]}"
_TWO_GUESS_FACTORS = "6.000 6.667 7.500 7.434 7.400 7.385"  # our own measurement, on record


def shrink_factor(pegs: int, guesses: int) -> Fraction:
    """n! over the most secrets that one or two guesses leave, when they are chosen best.

    Renaming colours makes the first guess the identity. Renaming pegs and colours alike keeps it
    so, which leaves one second guess for each cycle type.
    """
    secrets = list_secrets(Position(Game("abb", pegs, pegs)))

    def blacks(guess: list[int]) -> Pegs:
        hits: Pegs = (secrets == np.array(guess)[:, None]).sum(axis=0)
        return hits

    first = blacks(list(range(pegs)))
    if guesses == 1:
        return Fraction(len(first), int(np.bincount(first).max()))
    sizes = [
        np.bincount(first * (pegs + 1) + blacks(second), minlength=(pegs + 1) ** 2)
        for second in _one_of_each_cycle_type(0, pegs, pegs)
    ]
    by_guess_and_answers = np.reshape(sizes, (-1, pegs + 1, pegs + 1))
    return Fraction(len(first), int(by_guess_and_answers.max(axis=2).min(axis=0).max()))


def _one_of_each_cycle_type(start: int, end: int, longest: int) -> list[list[int]]:
    if start == end:
        return [[]]
    return [
        [*range(start + 1, start + length), start, *rest]
        for length in range(1, min(longest, end - start) + 1)
        for rest in _one_of_each_cycle_type(start + length, end, length)
    ]


def _factors(guesses: int) -> list[Fraction]:
    return [shrink_factor(pegs, guesses) for pegs in _SIZES]


def _rounded(factors: list[Fraction]) -> str:
    return listed(f"{float(factor):.3f}" for factor in factors)


def _one_guess(scope: Scope) -> Finding:
    factors = _factors(1)
    return Finding(
        holds=max(factors) <= e,
        paper=f"at most e = {e:.3f}",
        ours=_rounded(factors),
        covers=_COVERS,
    )


def _two_guesses(scope: Scope) -> Finding:
    ours = _rounded(_factors(2))
    return Finding(
        holds=ours == _TWO_GUESS_FACTORS,
        paper=f"less than e² = {e**2:.3f}",
        ours=ours,
        covers=_COVERS,
        measurement=True,
        discrepancy="The paper does not define its factor. Read as n! over the most secrets left "
        "after the two best guesses, it passes e² at n = 6, 7 and 8. No bound is claimed.",
    )


def _bound_of_2013(n: int, k: int) -> float:
    return (n - 1) * ceil_log2(n) + k + n - 2


def _implied_by(claim: str, finding: Finding) -> Finding:
    """Theorem 2's own method is not run. The games keep the 2018 bound, which is no larger."""
    sizes = [(n, k) for n in range(2, 1001) for k in (n + 1, 2 * n)]
    implied = all(more_colors_bound(*size) <= _bound_of_2013(*size) for size in sizes)
    return replace(
        finding,
        holds=finding.holds and implied,
        paper=f"at most (n-1)⌈log2 n⌉ + k + n - 2; by the 2018 bound, {finding.paper}",
        ours=f"{finding.ours}; the 2018 bound is {'never' if implied else 'sometimes'} the larger",
        follows_from=claim,
    )


def _permutations(scope: Scope) -> Finding:
    paper = "at most (n-3)⌈log2 n⌉ + 5n/2 - 1"
    return on_every_secret(scope, paper, permutation_bound, permutations=True).corrected(
        "Two blind last guesses pass the bound at n = 7. It holds when the last two pegs are "
        "paired with the shifts that still have hits."
    )


def _theorem_2(scope: Scope) -> Finding:
    paper = "at most (n-2)⌈log2 n⌉ + k + 1"
    finding = on_every_secret(scope, paper, more_colors_bound, permutations=False)
    return _implied_by("perm2018.more-colours", finding).corrected(
        "With the printed left shifts, FINDFIRST fails on k = 4 and the secret (1,3). The theorem "
        "follows from the 2018 paper, whose Algorithm 4 is what is played."
    )


def _theorem_2_large(scope: Scope) -> Finding:
    finding = on_samples(scope, more_colors_bound, permutations=False)
    return _implied_by("perm2018.more-colours-large", finding)


CLAIMS = [
    Claim("upper-bound", "§2: guesses for a permutation", _permutations),
    Claim(
        "upper-bound-large",
        "§4: the corrected bound, tested up to n = 1000",
        partial(on_samples, bound=permutation_bound, permutations=True),
    ),
    Claim("theorem-2", "Theorem 2: guesses with more colours than pegs", _theorem_2),
    Claim(
        "theorem-2-large",
        "§4: the corrected bound, tested up to k = 1000",
        _theorem_2_large,
    ),
    Claim("e", "§4, cited: the factor by which one guess shrinks the secrets", _one_guess),
    Claim("e-squared", "§4: the factor by which two guesses shrink the secrets", _two_guesses),
]
