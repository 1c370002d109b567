"""Doerr and Winzen 2012: constant memory. Its results are asymptotic, so a finite run can only
show that they behave as stated over a range; each claim names the constant that it is held to."""

from fractions import Fraction
from functools import partial
from itertools import pairwise, product
from math import ceil, comb, log2
from statistics import mean

from keypeg.game.rules import Game
from keypeg.players.breakers.memory.sampling import block
from keypeg.theorems.claim import Claim, Finding, Scope, listed, no_exception
from keypeg.theorems.measures import sampled_lengths
from keypeg.theorems.sampled_blocks import play_blocks

_MAKERS = ("random", "devil")
# By colours: blocks so long that the references alone leave hundreds of contents.
_SAMPLING = {2: {"block": 12, "samples": 8}, 3: {"block": 8, "samples": 7}}
_LEAST_SAVING = 10


def expected_consistent(pegs: int, colors: int, samples: int) -> Fraction:
    """The mean number of codes that fit the black counts of so many uniformly random guesses.

    A code that differs from the secret in d pegs fits a guess that hits both equally often there.
    """
    total = Fraction(0)
    for d in range(pegs + 1):
        ties = sum(
            comb(d, 2 * i) * comb(2 * i, i) * (colors - 2) ** (d - 2 * i) for i in range(d // 2 + 1)
        )
        total += comb(pegs, d) * (colors - 1) ** d * Fraction(ties, colors**d) ** samples
    return total


def _theorem_3(scope: Scope) -> Finding:
    most = scope.pick(full=64, quick=40)

    def holds(n: int, k: int) -> bool:
        samples = ceil(2 * n * (1 + 2 * log2(k)) / log2(n / k))
        return expected_consistent(n, k, samples) <= 1 + Fraction(1, n)

    sizes = [(n, k) for k in (2, 3, 4) for n in range(2 * k, most + 1)]
    return no_exception(
        "at most 1 + 1/n codes are expected to fit",
        ((size, holds(*size)) for size in sizes),
        f"the exact mean, at the theorem's sample count with ε = 0: k = 2 3 4, n = 2k to {most}",
    )


def _lemma_4(scope: Scope) -> Finding:
    """The lemma names no constant. A peg waits about k turns for each change that matters to it,
    and the devil forces about three of those with three colours, so 4k leaves some room."""
    sizes = scope.pick(full=(100, 400), quick=(100,))
    rates = {}
    for k, n, maker in product((2, 3, 5), sizes, _MAKERS):
        lengths = sampled_lengths(Game("mmb", n, k), "linear-memory1", trials=3, maker=maker)
        rates[k, n, maker] = mean(lengths) / n
    return Finding(
        holds=all(rate <= 4 * k for (k, *_), rate in rates.items()),
        paper="a constant, held here to 4k",
        ours=listed(f"{rate:.2f}" for rate in rates.values()),
        covers=f"k = 2 3 5, each with n = {listed(sizes)}: 3 random secrets, then 3 devils",
        sampled=True,
    )


def _algorithm(size: int, scope: Scope) -> Finding:
    sizes = scope.pick(full=(250, 1000), quick=(250,))
    solved, tries, without_samples = [], [], []
    for colors, settings in _SAMPLING.items():
        blocks = [
            record
            for n in sizes
            for maker in _MAKERS
            for record in play_blocks(Game("mmb", n, colors), maker, memory=size, **settings)
        ]
        solved += [record.is_solved_by_samples(colors) for record in blocks]
        tries.append(mean(len(record.tries) for record in blocks))
        without_samples.append(block.expected_consistent(colors, settings["block"], samples=0))
    samples_pay = all(
        _LEAST_SAVING * taken <= spared
        for taken, spared in zip(tries, without_samples, strict=True)
    )
    finding = Finding(
        holds=all(solved) and samples_pay,
        paper="wins, also against a devil, and samples solve each block; "
        f"held here to {_LEAST_SAVING} times fewer tries than without them",
        ours=f"samples solve {sum(solved)} of {len(solved)} blocks, with "
        f"{listed(f'{taken:.1f}' for taken in tries)} tries a block, where the references alone "
        f"leave {listed(map(round, without_samples))}",
        covers=f"k = {listed(_SAMPLING)} with blocks of "
        f"{listed(settings['block'] for settings in _SAMPLING.values())}, n = {listed(sizes)}: "
        "a random secret and the devil each",
        sampled=True,
    )
    fault = (
        "no branch takes a tail number equal to the prefix length, and the prefix is restored "
        "from the wrong pegs"
        if size == 1
        else "the last block is never sampled, and a block's score is used before it is known"
    )
    return finding.corrected(
        f"As printed, {fault}. The mended algorithm wins, with blocks small enough to run."
    )


def _rate(size: int, scope: Scope) -> Finding:
    """A ceiling alone would let in a linear strategy with a small constant. But the guesses of
    any such strategy, counted in units of n/log2 n, rise with n."""
    sizes = scope.pick(full=(1024, 4096, 16384), quick=(1024, 4096))

    def units(n: int, k: int) -> float:
        game = Game("mmb", n, k)
        lengths = [sampled_lengths(game, f"weighing-memory{size}", maker=m)[0] for m in _MAKERS]
        return max(lengths) / (n / log2(n))

    rates = {k: [units(n, k) for n in sizes] for k in (2, 3)}
    falling = all(later <= earlier for row in rates.values() for earlier, later in pairwise(row))
    return Finding(
        holds=falling and all(max(row) <= 3 * k for k, row in rates.items()),
        paper="O(n/log n) guesses, held here to c n/log2 n with a c ≤ 3k that never rises with n",
        ours="; ".join(
            f"c = {listed(f'{rate:.2f}' for rate in row)} for k = {k}" for k, row in rates.items()
        ),
        covers=f"weighing-memory{size}, n = {listed(sizes)}: the longer game of a random secret "
        "and the devil",
        sampled=True,
    )


CLAIMS = [
    Claim("theorem-1", "Theorem 1: a memory of size one", partial(_rate, 1)),
    Claim("theorem-2", "Theorem 2: a memory of size two", partial(_rate, 2)),
    Claim("theorem-3", "Theorem 3, cited: random guessing", _theorem_3),
    Claim("lemma-4", "Lemma 4: LinAlg's guesses for each peg", _lemma_4),
    Claim("algorithm-4", "Algorithm 4: sampling with size two", partial(_algorithm, 2)),
    Claim("algorithm-6", "Algorithm 6: sampling with size one", partial(_algorithm, 1)),
]
