"""El Ouali and Sauerland 2013: identifying a permutation."""

from fractions import Fraction
from functools import partial
from math import e

import numpy as np

from keypeg.game.arrays import Pegs, list_secrets
from keypeg.game.position import Position
from keypeg.game.rules import Game
from keypeg.theorems.claim import Claim, Finding, Scope, listed
from keypeg.theorems.shift_bounds import ceil_log2, on_every_secret, on_samples, permutation_bound

_SIZES = range(4, 10)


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


def _factors(guesses: int, limit: float, paper: str) -> Finding:
    factors = [shrink_factor(pegs, guesses) for pegs in _SIZES]
    ours = listed(f"{float(factor):.3f}" for factor in factors)
    return Finding(
        holds=max(factors) <= limit,
        paper=paper,
        ours=ours,
        covers=f"n = {_SIZES[0]} to {_SIZES[-1]}",
    )


def _one_guess(scope: Scope) -> Finding:
    return _factors(1, e, f"at most e = {e:.3f}")


def _two_guesses(scope: Scope) -> Finding:
    return _factors(2, 7.5, f"less than e² = {e**2:.3f}").corrected(
        "Read as n! over the most secrets left after the two best guesses, the factor passes e² "
        "at n = 6, 7 and 8. It is at most 7.5."
    )


def _more_colors_bound(n: int, k: int) -> float:
    return (n - 1) * ceil_log2(n) + k + n - 2


def _permutations(scope: Scope) -> Finding:
    paper = "at most (n-3)⌈log2 n⌉ + 5n/2 - 1"
    return on_every_secret(scope, paper, permutation_bound, permutations=True).corrected(
        "Two blind last guesses pass the bound at n = 7. It holds when the last two pegs are "
        "paired with the shifts that still have hits."
    )


def _theorem_2(scope: Scope) -> Finding:
    paper = "at most (n-1)⌈log2 n⌉ + k + n - 2"
    return on_every_secret(scope, paper, _more_colors_bound, permutations=False).corrected(
        "With the printed left shifts, FINDFIRST fails on k = 4 and the secret (1,3). The bound "
        "holds with right shifts and Algorithm 4 of the 2018 paper."
    )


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
        partial(on_samples, bound=_more_colors_bound, permutations=False),
    ),
    Claim("e", "§4, cited: the factor by which one guess shrinks the secrets", _one_guess),
    Claim("e-squared", "§4: the factor by which two guesses shrink the secrets", _two_guesses),
]
