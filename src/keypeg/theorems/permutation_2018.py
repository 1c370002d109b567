"""El Ouali, Glazik, Sauerland and Srivastav 2018: black pegs and no repeats."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import product

import numpy as np

from keypeg.game.arrays import list_secrets
from keypeg.game.position import Position
from keypeg.game.rules import Code, Game, score_codes
from keypeg.players.breakers.shift_search import ShiftBoard, find_next
from keypeg.referee.roles import Asking
from keypeg.theorems.claim import Claim, Finding, Scope, listed, no_exception, same_values
from keypeg.theorems.measures import cannot_win, sampled_lengths
from keypeg.theorems.shift_bounds import ceil_log2, on_every_secret, on_samples, permutation_bound


def _more_colors_bound(n: int, k: int) -> float:
    return (n - 2) * ceil_log2(n) + k + 1


def _permutations(scope: Scope) -> Finding:
    paper = "less than (n-3)⌈log2 n⌉ + 5n/2 - 1"
    return on_every_secret(scope, paper, permutation_bound, permutations=True).corrected(
        "As printed, Algorithm 1 never ends on (1,2,4,3). The mended one keeps "
        "the bound, also below the n = 10 from which §2.1 states it."
    )


def _more_colors(scope: Scope) -> Finding:
    paper = "less than (n-2)⌈log2 n⌉ + k + 1"
    return on_every_secret(scope, paper, _more_colors_bound, permutations=False).corrected(
        'Read "at most". As printed, Algorithm 4 repeats a colour on k = 4 and the secret '
        "(1,4,2); the mended algorithm keeps the bound."
    )


def _example(scope: Scope) -> Finding:
    game, secret = Game("abb", 8, 8), (6, 0, 3, 2, 1, 7, 4, 5)
    board = ShiftBoard(game)

    def guesses_of(steps: Asking[object]) -> list[str]:
        asked, guess = [], next(steps)
        with suppress(StopIteration):
            while True:
                asked.append("".join(str(color + 1) for color in guess))
                guess = steps.send(score_codes(game, list(guess), secret))
        return asked

    guesses_of(board.ask_shifts())
    hits = "".join(map(str, board.open_hits))
    for peg in 4, 6, 7:
        board.fix(peg, (peg - secret[peg]) % 8)
    return same_values(
        ["02310011", "02100011", "27813456", "78213456", "72813456"],
        [hits, "".join(map(str, board.open_hits)), *guesses_of(find_next(board, 2, color=1))],
        "the columns n1 and n3 of the shifts, and FINDNEXT's three guesses",
    )


def _lemma_1(scope: Scope) -> Finding:
    def always_misses(game: Game) -> bool:
        secrets, board = list_secrets(Position(game)), ShiftBoard(game)
        hit = [(secrets == board.shift(j)[:, None]).any(axis=0) for j in range(game.colors)]
        return not np.all(hit, axis=0).any()

    games = [Game("abb", n, k) for k in range(2, 9) for n in range(1, k)]
    cases = ((game, always_misses(game)) for game in games)
    return no_exception("some shift has no blacks", cases, "every secret, n < k ≤ 8")


def most_least_answers(game: Game, turns: int) -> Iterator[int]:
    """For each turn, the most blacks that any guesses, with repeats, get from least answers."""
    secrets: list[Code] = list(game.codes())
    levels = []  # for each guess and each answer, the secrets that give it, as bits
    for guess in product(range(game.colors), repeat=game.pegs):
        masks = [0] * (game.pegs + 1)
        for bit, secret in enumerate(secrets):
            masks[score_codes(game, guess, secret).black] |= 1 << bit
        levels.append(masks)
    states = {(1 << len(secrets)) - 1}
    for _ in range(turns):
        replies = {
            next((black, mask & state) for black, mask in enumerate(masks) if mask & state)
            for state in states
            for masks in levels
        }
        states = {state for _, state in replies}
        yield max(black for black, _ in replies)


def _lemma_2(scope: Scope) -> Finding:
    cases = (
        (f"n={n}/m={m}", black <= m)
        for n in (2, 3, 4)
        for m, black in enumerate(most_least_answers(Game("abb", n, n), n - 1), 1)
    )
    return no_exception("b_m ≤ m for m < n", cases, "every sequence of guesses, n = 2 to 4")


def _lemma_3(scope: Scope) -> Finding:
    games = [Game("abb", n, k) for n, k in ((2, 3), (2, 4), (2, 5), (3, 4))]
    cases = ((game, max(most_least_answers(game, game.colors - 1)) < game.pegs) for game in games)
    return no_exception("b_m < n for m < k", cases, f"every sequence of guesses in {listed(games)}")


def _lower_bound(scope: Scope) -> Finding:
    games = [Game("abb", n, k) for k in range(2, 7) for n in range(1, k + 1)]
    return no_exception(
        "at least k guesses, even with repeats",
        ((game, cannot_win(Position(game, "free"), game.colors - 1)) for game in games),
        "complete search, n ≤ k ≤ 6",
    )


def _lower_bound_large(scope: Scope) -> Finding:
    games = [Game("abb", n, k) for n, k in ((16, 16), (64, 64), (20, 45), (3, 200))]
    lengths = [sampled_lengths(game, "packed-search", 1, "least-black")[0] for game in games]
    return Finding(
        holds=all(game.colors <= n < np.inf for game, n in zip(games, lengths, strict=True)),
        paper=listed(f"≥{game.colors}" for game in games),
        ours=listed(lengths),
        covers=f"least-black against packed-search in {listed(games)}",
        sampled=True,
    )


CLAIMS = [
    Claim("upper-bound", "§2.1: guesses for a permutation", _permutations),
    Claim(
        "upper-bound-large",
        "The corrected bound, for long codes",
        partial(on_samples, bound=permutation_bound, permutations=True),
    ),
    Claim("more-colours", "§2.2: guesses with more colours than pegs", _more_colors),
    Claim(
        "more-colours-large",
        "The corrected bound, for long codes",
        partial(on_samples, bound=_more_colors_bound, permutations=False),
    ),
    Claim("example-1", "Example 1 and Figure 1", _example),
    Claim("lemma-1", "Lemma 1", _lemma_1),
    Claim("lemma-2", "Lemma 2: the least answers for a permutation", _lemma_2),
    Claim("lemma-3", "Lemma 3: the least answers with more colours", _lemma_3),
    Claim("lower-bound", "§3: the lower bound", _lower_bound),
    Claim("lower-bound-large", "The same, forced by the codemaker", _lower_bound_large),
]
